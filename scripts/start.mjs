// `npm start` gives a short tour; `npm start -- ARGS` runs `hazely ARGS`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBuilt } from "./ensure-built.mjs";
import { root } from "./workspace.mjs";

const TOUR = ["fit data/bearings.csv --at 50", "simulate studies/tour.yaml"];
const main = join(root, "packages/cli/dist/main.js");

// Without the `--`, npm takes flags for itself and leaves only their trace in the environment.
const taken = [
  "dist",
  "method",
  "at",
  "fix",
  "interval",
  "defuzzify",
  "report",
  "replications",
  "out",
].find((flag) => process.env[`npm_config_${flag}`] !== undefined);
if (taken) {
  console.error(
    `error: npm took --${taken} for itself. Put -- first, as in: npm start -- fit FILE`,
  );
  process.exit(2);
}

ensureBuilt(true);
if (process.argv.length > 2) {
  // npm has moved to the root, but paths are relative to where the user typed them.
  if (process.env.npm_lifecycle_event === "start") process.chdir(process.env.INIT_CWD ?? ".");
  await import(pathToFileURL(main).href);
} else {
  for (const command of TOUR) {
    console.log(`\n$ hazely ${command}\n`);
    const { status } = spawnSync(process.execPath, [main, ...command.split(" ")], {
      cwd: root,
      stdio: "inherit",
    });
    if (status !== 0) process.exit(status ?? 1);
  }
  console.log("\nFit your own data with: npm start -- fit FILE");
}
