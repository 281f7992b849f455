// Rewrites release/ from a built checkout: this one, or the one that is named.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { ensureBuilt } from "../ensure-built.mjs";
import { parsePage } from "../markdown.mjs";
import { root } from "../workspace.mjs";
import { frozenInput, inputsOf } from "./inputs.mjs";

const named = process.argv[2];
if (!named) ensureBuilt(false);
const source = named ? resolve(process.env.INIT_CWD ?? ".", named) : root;
const target = join(root, "release");
const read = (path) => readFileSync(join(source, path), "utf8");
const blocksOf = (page) => parsePage(read(page)).blocks.filter(({ info }) => info === "ts");

const modules = readdirSync(join(source, "api")).map((report) => {
  const entry = report.replace(".api.md", "").replaceAll(".", "/");
  const code = blocksOf(`api/${report}`)[0]
    .code.replace(/^ *(\/\/.*|\/\*\*.*\*\/)?\n/gm, "")
    .replace(/^declare /gm, "");
  return `declare module "@hazely/${entry}" {\n${code}}\n`;
});
const inputs = [...(await inputsOf(source))].map(
  ([name, input]) => `  "${name}": ${JSON.stringify(frozenInput(input))}`,
);
const { version } = JSON.parse(read("package.json"));

rmSync(target, { recursive: true, force: true });
mkdirSync(join(target, "programs"), { recursive: true });
const write = (path, text) => writeFileSync(join(target, path), text);
const title = `// Hazely ${version}. Only \`npm run release:freeze\` may change this folder.\n`;
write("api.d.ts", [title, ...modules].join("\n"));
write("inputs.json", `{\n${inputs.join(",\n")}\n}\n`);
for (const [i, { code }] of blocksOf("README.md").entries())
  write(`programs/readme-${i + 1}.ts`, code);
write("programs/study.yaml", read("examples/study.yaml"));
for (const name of readdirSync(join(source, "examples"))) {
  const folder = join(source, "examples", name, "src");
  if (existsSync(folder)) cpSync(folder, join(target, "programs", name), { recursive: true });
}
console.log(`Froze Hazely ${version}: ${modules.length} entry points, ${inputs.length} inputs.`);
