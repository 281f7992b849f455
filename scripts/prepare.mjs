// Builds the command for `npm install git+…`, where there is no pnpm and no workspace. esbuild finds
// the packages through the paths in tsconfig.json.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.mjs";

// pnpm runs this after its own install too, and the workspace has its own build.
const inWorkspace = existsSync(join(root, "packages/cli/node_modules/@hazely/core"));

if (!inWorkspace) {
  // With --global, npm passes the flag on to its own install in the clone, which then holds nothing.
  if (!existsSync(join(root, "node_modules/esbuild"))) {
    const flags = "--global=false --prefix=. --include=dev --ignore-scripts --no-save --no-audit";
    execSync(`npm install ${flags}`, { cwd: root, stdio: "inherit" });
  }
  const { buildCommand } = await import("../packages/cli/build.mjs");
  await buildCommand(join(root, "dist"));
}
