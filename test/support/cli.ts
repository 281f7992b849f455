import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./reference.js";

export const main = join(root, "packages/cli/dist/main.js");

/** Runs the built command, from the repository's root unless told otherwise. */
export function hazely(args, options = {}) {
  const settings = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], settings);
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder that lasts as long as the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hazely-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
