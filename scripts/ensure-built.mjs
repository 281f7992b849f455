// Installs and builds, unless nothing has changed since the last time. It needs only Node and npm.
// With --cli, it builds the command alone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, packagesIn, root } from "./workspace.mjs";

const { packageManager } = manifestOf(".");

export function pnpm(command) {
  // Through npx, which also puts pnpm on the path for turbo.
  const { status, stdout, stderr } = spawnSync(
    `npx --yes --loglevel=error ${packageManager} ${command}`,
    {
      cwd: root,
      shell: true,
      encoding: "utf8",
      env: { ...process.env, npm_config_loglevel: "error", TURBO_TELEMETRY_DISABLED: "1" },
    },
  );
  if (status === 0) return;
  console.error(`${stdout}${stderr}\npnpm ${command} failed.`);
  process.exit(1);
}

function fingerprint(paths) {
  const hash = createHash("sha1");
  const visit = (path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const name of readdirSync(path)) visit(join(path, name));
    else hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  };
  for (const path of paths) visit(join(root, path));
  return hash.digest("hex");
}

function step(name, message, paths, command) {
  const stamp = join(root, "node_modules", `.hazely-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(paths)) return;
  console.error(message);
  pnpm(command);
  writeFileSync(stamp, fingerprint(paths));
}

/** `cliOnly` skips what the command does not need: the libraries' own builds, and the apps. */
export function ensureBuilt(cliOnly) {
  const folders = packagesIn("packages", "plugins", "apps", "examples");
  const within = (...names) =>
    folders.flatMap((folder) => names.map((name) => `${folder}/${name}`));
  const manifests = [
    "package.json",
    "pnpm-lock.yaml",
    "pnpm-workspace.yaml",
    ...within("package.json"),
  ];
  step(
    "install",
    "Installing…",
    manifests,
    "install --frozen-lockfile --config.confirmModulesPurge=false",
  );

  const sources = [...manifests, "tsconfig.json", "tsup.config.ts", ...within("src", "build.mjs")];
  const bundled = ["data", "studies", ...within("vite.config.ts")];
  if (cliOnly)
    step("cli", "Building…", [...sources, "packages/cli/dist"], "--filter @hazely/cli build");
  else step("all", "Building…", [...sources, ...bundled, ...within("dist", "types")], "build");
}

if (process.argv[1] === import.meta.filename) ensureBuilt(process.argv.includes("--cli"));
