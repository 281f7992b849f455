import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { studyTable } from "@hazely/report/tables";
import { describe, expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import {
  firstParty,
  inProcess,
  linesIn,
  start,
  study,
  studyFile,
  wayward,
} from "../../../test/support/studies.js";
import { progressLine } from "../src/study/progress.js";

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, ""]);
}

test.each([1, 2, 5])(
  "%s workers give the same bits, each on a thread of its own",
  async (count) => {
    const log = join(scratch(), "threads");
    const args = ["simulate", studyFile(), "--plugin", wayward, "--workers", `${count}`, "--json"];
    // Slow enough for the last thread to start before the first has done everything.
    const env = { WAYWARD_LOG: log, ...(count > 1 && { WAYWARD_SLEEP: "1" }) };
    const run = await start(args, env).ended;
    expect(run.stderr).toBe("");
    expect(run.json()).toEqual(inProcess(study));
    const threads = new Set(linesIn(log));
    expect([threads.has("0"), threads.size > 1]).toEqual([count === 1, count > 1]);
    expect(linesIn(log)).toHaveLength(4 * study.replications);
  },
);

test("the main thread and the others share a long study and its estimates", () => {
  const long = { ...firstParty, replications: 30_000, targets: ["rate"] };
  const [one, three] = ["1", "3"].map((workers) => {
    const estimates = join(scratch(), "estimates.csv");
    const flags = ["--workers", workers, "--estimates", estimates, "--json"];
    return [hazely(["simulate", studyFile(long), ...flags]).json(), readFileSync(estimates)];
  });
  expect(three[0]).toEqual(inProcess(long));
  expect(three[1].equals(one[1])).toBe(true);
});

test("a study's plugins are found from its file, by threads too", () => {
  const file = studyFile();
  const plugins = [relative(dirname(file), wayward)];
  writeFileSync(file, JSON.stringify({ ...study, plugins }));
  const results = hazely(["simulate", file, "--workers", "2", "--json"]).json();
  expect(results.rows).toEqual(inProcess(study).rows);
});

test("a small study starts no thread, and no local run loads the queue", () => {
  const tiny = studyFile({ ...firstParty, sizes: [4], replications: 1 });
  const env = { ...process.env, NODE_DEBUG: "esm,module,worker" };
  const heavy =
    /create new worker|node:worker_threads|bullmq|ioredis|import-meta-resolve|linkedom/g;
  const loaded = (...args) => [...new Set(hazely(args, { env }).stderr.match(heavy))];
  expect(loaded("simulate", tiny, "--workers", "2")).toEqual([
    "node:worker_threads",
    "create new worker",
  ]);
  expect(loaded("simulate", tiny, "--out", scratch())).toEqual(["node:worker_threads"]);
  expect(loaded("fit", "data/bearings.csv")).toEqual([]);
});

test("flags override the file, which may come from standard input", () => {
  const args = ["simulate", "-", "--seed", "3", "--replications", "40", "--json"];
  const results = hazely(args, { input: JSON.stringify(firstParty) }).json();
  expect(results).toEqual(inProcess({ ...firstParty, seed: 3, replications: 40 }));
});

test.each([undefined, "markdown", "latex", "csv"])("the table may be %s", (form) => {
  const { stdout } = hazely([
    "simulate",
    studyFile(firstParty),
    ...(form ? ["--table", form] : []),
  ]);
  expect(stdout).toBe(studyTable(inProcess(firstParty), form));
});

test("the first failure that the output names can be replayed", () => {
  const args = ["simulate", studyFile(), "--plugin", wayward];
  const [, where] = /--replay (\d+:\d+)/.exec(hazely(args).stdout.replaceAll("\n", " "));
  const { sample, fits } = hazely([...args, "--replay", where, "--json"]).json();
  expect(fits[0].params.rate).toBeCloseTo(
    sample.length / sample.reduce((sum, { a }) => sum + a, 0),
    10,
  );
  expect(fits[1]).toMatchObject({ method: "wayward", ok: false });
  const { stdout } = hazely([...args, "--replay", where]);
  for (const { a } of sample) expect(stdout).toContain(`failed at ${a}\n`);
  expect(stdout).toContain(`wayward: failed (${fits[1].reason})`);
});

test("shards are merged, with a report in a folder that is yet to be made", () => {
  const [file, folder] = [studyFile(firstParty), scratch()];
  const shards = [2, 3, 1].map((index) => {
    const out = join(folder, `${index}`);
    const { status, stdout } = hazely(["simulate", file, "--shard", `${index}/3`, "--out", out]);
    expect([status, stdout]).toEqual([0, ""]);
    return out;
  });
  const [out, report] = ["all", "all/report.html"].map((name) => join(folder, name));
  const merged = hazely(["merge", ...shards, "--out", out, "--report", report, "--json"]);
  expect(merged.json()).toEqual(inProcess(firstParty));
  expect(readFileSync(join(out, "results.json"), "utf8")).toBe(merged.stdout);
  expect(readFileSync(report, "utf8")).toContain("<svg");
  expectRefusal(hazely(["merge", ...shards.slice(1)]), /shard 2\/3 is missing/);
});

describe("a plugin that brings a run down is reported", () => {
  test.each([
    ["exit", "2", /a worker thread exited with status 0 .*wayward\.mjs/],
    ["crash", "2", /a worker thread crashed: .*boom.*wayward\.mjs/],
    ["main-only", "2", /failed to load: no threads, please/],
    ["exit", "1", /a plugin ended the process before the study was done/],
    ["crash", "1", /a plugin crashed \(.*boom/],
  ])("%s on %s workers", async (act, workers, message) => {
    const args = ["simulate", studyFile(), "--plugin", wayward, "--workers", workers];
    expectRefusal(await start(args, { WAYWARD_ACT: act, WAYWARD_SLEEP: "1" }).ended, message);
  });
});

test.each([
  [["--shard", "1/2"], /--shard needs --out/],
  [["--shard", "half"], /like 2\/8/],
  [["--shard", "1/2", "--estimates", "e.csv"], /--estimates does not go with --shard/],
  [["--redis", "URL", "--estimates", "e.csv"], /--estimates does not go with --redis/],
  [["--replay", "9:1"], /no cell 9/],
  [["--estimates", "study.json"], /uses that file for something else/],
  [["--estimates", "nowhere/e.csv"], /nowhere\/e.csv: cannot write it: no such file/],
  [["--report", "nowhere/r.html"], /nowhere\/r.html: cannot write it/],
  [["--out", "study.json/out"], /not a directory/],
  [["--out", ""], /--out needs a name/],
  [["--replications", "1e12"], /study.json: replications must be/],
])("%j is refused", (flags, message) => {
  const file = studyFile(firstParty);
  expectRefusal(hazely(["simulate", file, ...flags], { cwd: dirname(file) }), message);
});

test.runIf(existsSync("/dev/full"))("estimates on a full disk are an error", () => {
  const run = hazely(["simulate", studyFile(firstParty), "--estimates", "/dev/full"]);
  expectRefusal(run, /the disk is full/);
});

test("the bar shows the time left, and fits a narrow terminal", () => {
  const progress = { done: 2500, total: 10_000 };
  expect(progressLine(progress, 100, 79)).toBe(
    "[#####----------------]  25% of 10000 replications, 1 min 15 s left",
  );
  expect(progressLine(progress, 1, 79)).toContain("2 h 5 min left");
  expect(progressLine(progress, 0, 79)).not.toContain("left");
  expect(progressLine(progress, 100, 20)).toHaveLength(20);
});

test("a study in which no fit succeeds prints why, and exits 1", () => {
  const observe = { scheme: "type-2", fraction: 0.5 };
  const design = {
    distribution: "exponential",
    params: { rate: 1 },
    sizes: [10],
    observe,
    methods: ["moments"],
  };
  const run = hazely(["simulate", "-"], { input: JSON.stringify(design) });
  expect(run.stdout).toContain("unsupported");
  expect(run.status).toBe(1);
});
