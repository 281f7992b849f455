import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { hazely, main, scratch } from "../../../test/support/cli.js";

/** A copy of the built command, with no cache yet. */
function installed() {
  const home = scratch();
  cpSync(dirname(main), join(home, "dist"), { recursive: true });
  const run = (...args) =>
    spawnSync(process.execPath, [join(home, "dist/main.js"), ...args], { encoding: "utf8" });
  return { home, run, folder: join(home, "node_modules/.cache/hazely") };
}

test("the code cache is made once, and again when it is cut short or the program changes", () => {
  const { home, run, folder } = installed();
  const { stdout } = run("plugins");
  const [name, ...others] = readdirSync(folder);
  expect(others).toEqual([]);
  const cache = join(folder, name);
  const { ino, size } = statSync(cache);
  expect([run("plugins").stdout, statSync(cache).ino]).toEqual([stdout, ino]);

  writeFileSync(cache, readFileSync(cache).subarray(0, size >> 1));
  expect(run("plugins").stdout).toBe(stdout);
  expect(statSync(cache).ino).not.toBe(ino);

  // A change that keeps the length is one that V8 would miss.
  const program = join(home, "dist/program.js");
  writeFileSync(program, readFileSync(program, "utf8").replace("fitted when", "FITTED WHEN"));
  expect(run("plugins").stdout).toContain("FITTED WHEN");
});

test("the command runs where no cache can be written", () => {
  const { home, run } = installed();
  writeFileSync(join(home, "node_modules"), "a file, so it can hold no folder");
  const { status, stdout, stderr } = run("--version");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^\d+\.\d+/);
});

test("a plugin that never finishes loading does not pass for success", () => {
  const plugin = join(scratch(), "stuck.mjs");
  writeFileSync(plugin, "await new Promise(() => {});");
  expect(hazely(["plugins", "--plugin", plugin]).status).toBe(13);
});
