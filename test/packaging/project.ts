import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { inject } from "vitest";
import { root } from "../../scripts/workspace.mjs";

export const outside = (...path) => join(inject("folder"), ...path);

export function tarball(name) {
  const pattern = new RegExp(`^hazely-${name}-\\d`);
  return outside(
    "tarballs",
    readdirSync(outside("tarballs")).find((file) => pattern.test(file)),
  );
}

/** A user's environment: without the checkout's tools, and the settings that `npm run` passes down. */
function environment() {
  const inherited =
    /^(npm_(package|lifecycle|config_(json|loglevel|local_prefix))|VITEST|NODE_(ENV|PATH))/;
  const path = process.env.PATH.split(delimiter).filter((each) => !each.endsWith(".bin"));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !inherited.test(key))),
    PATH: path.join(delimiter),
    NO_COLOR: "1",
    "npm_config_@hazely:registry": inject("registry"),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
  };
}

/** Runs a command and returns its output. If it fails, the error holds everything that it said. */
export function run(cwd, command, ...args) {
  const settings = { cwd, env: environment(), encoding: "utf8", maxBuffer: 1 << 28 };
  const { status, stdout, stderr, error } = spawnSync(command, args, settings);
  if (status === 0) return stdout;
  throw new Error(`${command} ${args.join(" ")} failed in ${cwd}:\n${error ?? stdout + stderr}`);
}

/** An empty npm project with these packages installed, and the ball-bearing data. */
export function projectWith(name, ...packages) {
  const folder = outside(name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  cpSync(join(root, "data/bearings.csv"), join(folder, "bearings.csv"));
  run(folder, "npm", "install", ...packages);
  return folder;
}

/** The command that is installed in `project`, as a function from arguments to its JSON. */
export function commandIn(project) {
  const bin = join(project, "node_modules/.bin/hazely");
  return (...args) => JSON.parse(run(project, bin, ...args, "--json"));
}
