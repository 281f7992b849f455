// Ruff on the Python that makes reference values and benchmarks, through its WebAssembly build.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { root } from "./workspace.mjs";

const ruff = new Workspace(
  { "line-length": 100, lint: { select: ["E4", "E7", "E9", "F", "W"] } },
  PositionEncoding.Utf16,
);
const files = execFileSync("git", ["ls-files", "*.py"], { cwd: root, encoding: "utf8" })
  .trim()
  .split("\n");

for (const file of files) {
  for (const { code, message, start_location } of ruff.check(
    readFileSync(join(root, file), "utf8"),
  )) {
    console.error(`${file}:${start_location.row}: ${code} ${message}`);
    process.exitCode = 1;
  }
}
console.log(`Ruff checked ${files.length} files.`);
