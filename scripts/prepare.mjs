// Builds the command for `npm install git+…`, where there is no pnpm and no workspace. esbuild finds
// the packages through the paths in tsconfig.json.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, root } from "./workspace.mjs";

// pnpm runs this after its own install too, and the workspace has its own build.
const inWorkspace = existsSync(join(root, "packages/cli/node_modules/@hazely/core"));

if (!inWorkspace) {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: ["packages/cli/src/main.ts", "packages/cli/src/worker.ts"],
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    external: Object.keys(manifestOf(".").dependencies),
    logLevel: "warning",
  });
}
