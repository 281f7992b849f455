import { existsSync, readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "tsup";

interface Manifest {
  exports?: Record<string, { default: string }>;
  bin?: Record<string, string>;
}

// Every package builds with this file; its own manifest says what the entry points are.
const { exports = {}, bin = {} }: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [...Object.values(exports).map((target) => target.default), ...Object.values(bin)];
// No import leads to a worker thread's entry: it is started by its path.
if (existsSync("src/worker.ts")) outputs.push("./dist/worker.js");

const entries = outputs.map((path) => path.replace("./dist/", "src/").replace(/\.js$/, ".ts"));
// A bundler cannot tell that building a schema has no side effect, but it can drop a whole file. As
// entries, the files of a library that build one stay files of their own.
const withSchemas = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((name) => `src/${name}`)
  .filter((path) => path.endsWith(".ts") && readFileSync(path, "utf8").includes('from "valibot"'));

export default defineConfig({
  entry: Object.keys(exports).length > 0 ? [...new Set([...entries, ...withSchemas])] : entries,
  format: "esm",
  target: "es2023",
  splitting: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
});
