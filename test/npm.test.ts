import { spawnSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "./support/cli.js";
import { root } from "./support/reference.js";

/** Runs npm with our settings. Our own `start` would rebuild the command under the other tests. */
function npm(...args) {
  const cwd = scratch();
  copyFileSync(join(root, ".npmrc"), join(cwd, ".npmrc"));
  writeFileSync(join(cwd, "package.json"), '{ "scripts": { "start": "node start.js" } }');
  writeFileSync(join(cwd, "start.js"), "console.log(JSON.stringify(process.argv.slice(2)))");
  const own = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
  const env = { ...Object.fromEntries(own), npm_config_update_notifier: "false" };
  return spawnSync("npm", args, { cwd, env, encoding: "utf8" });
}

test("npm start adds nothing to the command's JSON", () => {
  expect(JSON.parse(npm("start", "--", "fit", "--json").stdout)).toEqual(["fit", "--json"]);
});

test("npm says that a script is mistyped", () => {
  expect(npm("run", "strat").stderr).toContain('Missing script: "strat"');
});
