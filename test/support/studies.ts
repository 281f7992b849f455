import { spawn } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { plugins } from "@hazely/all";
import { Catalog, parseStudy, planSpec, simulate } from "@hazely/core";
import { onTestFinished, vi } from "vitest";
import { main, scratch } from "./cli.js";
import { root } from "./reference.js";
import waywardPlugin from "./wayward.mjs";

export const wayward = join(root, "test/support/wayward.mjs");

/** It has failures, intervals, infinite sums, and a last chunk that stops short. */
export const study = {
  seed: 7,
  replications: 1500,
  distribution: "exponential",
  params: { rate: [0.5, 2] },
  sizes: [4, 9],
  methods: [{ estimator: "mle", interval: "wald" }, "wayward"],
  targets: ["rate", "B10"],
};
export const firstParty = { ...study, methods: study.methods.slice(0, 1) };

/** What core alone gives on this thread, with no runner in between. */
export function inProcess(spec, options = {}) {
  return simulate(planSpec(parseStudy(spec), new Catalog([...plugins, waywardPlugin])), options);
}

export function studyFile(spec = study) {
  const path = join(scratch(), "study.json");
  writeFileSync(path, JSON.stringify(spec));
  return path;
}

/** Everything about a folder that a write to it would change. */
export function snapshot(folder) {
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  return { touched: statSync(folder).mtimeMs, files };
}

export function linesIn(path) {
  const exists = statSync(path, { throwIfNoEntry: false });
  return exists ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
}

export function until(condition) {
  return vi.waitUntil(condition, { timeout: 90_000, interval: 10 });
}

/** Starts the built command, and kills it with the test if it is still running then. */
export function start(args, env = {}) {
  const child = spawn(process.execPath, [main, ...args], { env: { ...process.env, ...env } });
  const run = {
    pid: child.pid,
    stdout: "",
    stderr: "",
    status: undefined,
    json: () => JSON.parse(run.stdout),
    said: (pattern) => until(() => pattern.test(run.stderr)),
    ended: new Promise((resolve) => {
      child.on("close", (status, signal) =>
        resolve(Object.assign(run, { status: status ?? signal })),
      );
    }),
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return run.ended;
    },
  };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      run[stream] += text;
    });
  }
  onTestFinished(async () => void (await run.kill()));
  return run;
}
