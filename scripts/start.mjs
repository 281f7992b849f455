// `npm start` gives a short tour; `npm start -- ARGS` runs `hazely ARGS`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBuilt } from "./ensure-built.mjs";
import { root } from "./workspace.mjs";

const TOUR = ["fit data/bearings.csv --at 50", "simulate studies/tour.yaml"];
const main = join(root, "packages/cli/dist/main.js");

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
