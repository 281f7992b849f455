// Bundles the command into one script, program.js, which src/launch.ts runs from V8's code cache.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
const { dependencies } = JSON.parse(readFileSync(join(here, "package.json"), "utf8"));

/** A script cannot import, so it reaches other modules through the functions that it is given. */
const withoutImports = {
  name: "without-imports",
  setup({ onResolve, onLoad }) {
    const installed = new RegExp(`^(${Object.keys(dependencies).join("|")})(/|$)`);
    const stub = (namespace, contentsOf) =>
      onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: contentsOf(JSON.stringify(path)),
      }));

    onResolve({ filter: /^node:/ }, ({ path, namespace }) =>
      namespace === "built-in" ? { external: true } : { path, namespace: "built-in" },
    );
    stub("built-in", (name) =>
      // Commander asks for this one at once, and needs it only for commands of a kind that we lack.
      name.includes("child_process")
        ? `module.exports = new Proxy({}, { get: (_, key) => require(${name})[key] });`
        : `module.exports = require(${name});`,
    );

    // Only a CommonJS stub may leave its names open, and only an ES one may wait: hence three.
    onResolve({ filter: installed }, ({ path, namespace, importer }) => ({
      path,
      namespace: namespace === "library" && importer === path ? "names" : "library",
    }));
    onResolve({ filter: /^await$/ }, ({ importer }) => ({ path: importer, namespace: "await" }));
    stub(
      "library",
      (name) => `import "await"; export * from ${name}; export default libraries[${name}].default;`,
    );
    stub("await", (name) => `libraries[${name}] = await importModule(${name});`);
    stub("names", (name) => `module.exports = libraries[${name}];`);

    onLoad({ filter: /runner.src.load\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("await import(", "await importModule("),
      loader: "ts",
    }));
  },
};

/** ASCII decodes several times faster. esbuild escapes strings, but not patterns and comments. */
function inAscii(code) {
  return code.replace(/String\.raw`[^`]*`|[\x80-\uffff]/g, (found) =>
    found.length > 1 ? found : `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export async function buildCommand(outdir) {
  rmSync(outdir, { recursive: true, force: true });
  const common = {
    absWorkingDir: join(here, "../.."),
    bundle: true,
    platform: "node",
    target: "es2023",
    logLevel: "warning",
  };
  const launch = join(here, "src/launch.ts");
  // As CommonJS, it starts without Node's loader of ES modules.
  await build({ ...common, format: "cjs", entryPoints: { main: launch, worker: launch }, outdir });
  writeFileSync(join(outdir, "package.json"), '{ "type": "commonjs" }\n');
  const { outputFiles } = await build({
    ...common,
    format: "esm",
    write: false,
    // This inlines the constants that it can. As variables, hot loops must load and check them.
    minifySyntax: true,
    stdin: {
      contents: 'await (onThread ? import("./worker.js") : import("./main.js"));',
      resolveDir: join(here, "src"),
    },
    banner: {
      js: '(async function (require, importModule, launcherUrl, onThread) { "use strict"; const libraries = {};',
    },
    footer: { js: "})" },
    define: { "import.meta.url": "launcherUrl" },
    plugins: [withoutImports],
  });
  writeFileSync(join(outdir, "program.js"), inAscii(outputFiles[0].text));
}

if (process.argv[1] === import.meta.filename) {
  await buildCommand(join(here, "dist"));
  // A first run of each fills its cache.
  for (const command of [
    "fit data/fans.csv --at 8000",
    "simulate studies/tour.yaml --replications 20",
  ]) {
    const args = [join(here, "dist/main.js"), ...command.split(" ")];
    spawnSync(process.execPath, args, { cwd: join(here, "../.."), stdio: "ignore" });
  }
}
