import { version as core } from "../../../core/package.json";
import { version as numerics } from "../../../numerics/package.json";
import { version as testkit } from "../../../testkit/package.json";
import { type Kind, type Names, sourceOf } from "./sources.js";

const FLAGS = {
  distribution: "--dist",
  combinator: "--dist",
  estimator: "--method",
  defuzzifier: "--defuzzify",
};

const TEST = `\
import { testPlugin } from "@hazely/testkit/vitest";
import plugin from "../src/index.js";

testPlugin(plugin);
`;

const TSCONFIG = {
  compilerOptions: {
    target: "ES2023",
    module: "Node16",
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

export function usageOf(kind: Kind, name: string): string {
  if (kind === "scheme") return "hazely simulate study.yaml";
  const argument = kind === "combinator" ? `"${name}(weibull)"` : name;
  return `hazely fit FILE --plugin . ${FLAGS[kind]} ${argument}`;
}

const studyOf = ({ name }: Names): string => `\
format: 1
plugins: [.]
distribution: weibull
params: [{ shape: 2, scale: 50 }]
sizes: [30]
observe: { scheme: "${name}" }
methods: [mle]
replications: 200
`;

function manifestOf(kind: Kind, { packageName }: Names): object {
  const major = Number.parseInt(core, 10);
  return {
    name: packageName,
    version: "0.1.0",
    keywords: ["hazely-plugin"],
    type: "module",
    sideEffects: false,
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: { build: "tsc", test: "vitest run", prepack: "tsc" },
    dependencies: ["distribution", "combinator"].includes(kind)
      ? { "@hazely/numerics": `^${numerics}` }
      : { valibot: "^1.6.0" },
    peerDependencies: { "@hazely/core": `>=${core} <${major + 1}` },
    devDependencies: {
      "@hazely/core": `^${core}`,
      "@hazely/testkit": `^${testkit}`,
      typescript: "~5.9.3",
      vitest: "^4.1.12",
    },
  };
}

/** The text of each file of a new package, by its path. */
export function filesOf(kind: Kind, names: Names): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const readme = `# ${names.packageName}

The ${kind} \`${names.name}\`, as a Hazely plugin. It is defined in \`src/index.ts\`.

\`\`\`sh
npm install
npm test        # every conformance law that applies to it
npm run build
${usageOf(kind, names.name)}
\`\`\`
`;
  return {
    "package.json": json(manifestOf(kind, names)),
    "tsconfig.json": json(TSCONFIG),
    ".gitignore": "node_modules/\ndist/\n",
    "README.md": readme,
    "src/index.ts": sourceOf(kind, names),
    "test/conformance.test.ts": TEST,
    ...(kind === "scheme" && { "study.yaml": studyOf(names) }),
  };
}
