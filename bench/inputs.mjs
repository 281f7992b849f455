// The files and programs that workloads need. Each is made when first asked for, and kept.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pnpm } from "../scripts/ensure-built.mjs";
import { root } from "../scripts/workspace.mjs";

const FIRST_RELEASE = "448fcf4";
const cache = join(root, "node_modules/.cache/bench");

function cached(name, make) {
  const path = join(cache, name);
  if (existsSync(path)) return path;
  mkdirSync(cache, { recursive: true });
  writeFileSync(`${path}.part`, make());
  renameSync(`${path}.part`, path);
  return path;
}

/** A CSV of `censored`, `fuzzy` or `stressed` rows, or of `interval` ones: the triangles' bases. */
export function rows(kind, count) {
  return cached(`${kind}-${count}.csv`, () =>
    kind === "interval"
      ? readFileSync(rows("fuzzy", count), "utf8")
          .replace(/,.*,/g, ",")
          .replace("low,high", "lower,upper")
      : execFileSync(process.execPath, [join(root, "bench/peers/make_rows.mjs"), kind, count], {
          maxBuffer: Infinity,
        }),
  );
}

/** The arguments that run `study` on the family of only-hazard.mjs. */
export function withOnlyHazard(study) {
  pnpm("--filter @hazely/core... build");
  const path = join(cache, "only-hazard.json");
  mkdirSync(cache, { recursive: true });
  writeFileSync(path, JSON.stringify({ ...study, distribution: "only-hazard" }));
  return [path, "--plugin", join(root, "bench/only-hazard.mjs")];
}

/** The command of the first release: from the checkout that $RELEASE names, or built from this one's history. */
export function firstRelease() {
  const folder = process.env.RELEASE ?? join(cache, FIRST_RELEASE);
  const main = join(folder, "packages/cli/dist/main.js");
  if (existsSync(main)) return main;
  if (!existsSync(folder)) {
    execFileSync("git", ["clone", "--quiet", "--no-checkout", root, folder]);
    execFileSync("git", ["checkout", "--quiet", FIRST_RELEASE], { cwd: folder });
  }
  execFileSync(process.execPath, ["scripts/ensure-built.mjs", "--cli"], { cwd: folder });
  return main;
}

/** $PYTHON, or the first that has SciPy. Debian's belongs to the system's Python. */
export function python() {
  const found = (name) =>
    spawnSync(name, ["-c", "import scipy, sys; print(sys.executable)"], { encoding: "utf8" });
  // The executable itself, since a version manager's shim would add to the peer's time.
  return process.env.PYTHON ?? (found("python3").stdout?.trim() || "/usr/bin/python3");
}
