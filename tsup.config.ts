import { existsSync, readFileSync } from "node:fs";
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

export default defineConfig({
  entry: outputs.map((path) => path.replace("./dist/", "src/").replace(/\.js$/, ".ts")),
  format: "esm",
  target: "es2023",
  splitting: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
});
