import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Random } from "@hazely/core";
import { expect, test } from "vitest";
import { main, scratch } from "../../../test/support/cli.js";
import {
  inProcess,
  linesIn,
  start,
  study,
  studyFile,
  until,
  wayward,
} from "../../../test/support/studies.js";

function setUp(spec = study) {
  const out = scratch();
  return {
    out,
    args: ["simulate", studyFile(spec), "--plugin", wayward, "--out", out, "--json"],
    records: () => linesIn(join(out, "checkpoint.jsonl")),
  };
}

test("20 kills at random moments change no bit and lose no stored chunk", async () => {
  const long = { ...study, replications: 10_000 };
  const { out, args, records } = setUp(long);
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const before = records();
    const run = start([...args, "--workers", `${1 + (round % 3)}`], { WAYWARD_SLEEP: "1" });
    // Some die while starting, locking or reading, and the others while at work.
    if (round % 4 !== 0) await until(() => records().length > before.length + 1);
    await setTimeout(300 * random.uniform());
    expect((await run.kill()).status).toBe("SIGKILL");
    expect(records().slice(0, before.length)).toEqual(before);
  }
  const stored = records()
    .slice(1)
    .map((line) => JSON.parse(line)[1]);
  const held = stored.reduce((sum, { from, to }) => sum + to - from, 0);
  // The first stored chunk of each cell runs again, as a check.
  const cells = new Set(stored.map(({ cell }) => cell));
  const log = join(scratch(), "log");
  expect((await start(args, { WAYWARD_LOG: log }).ended).json()).toEqual(inProcess(long));
  expect(linesIn(log)).toHaveLength(4 * long.replications - held + 32 * cells.size);
  expect(readdirSync(out)).toEqual(["checkpoint.jsonl", "results.csv", "results.json"]);
});

test("a top-up runs only the new replications, and one stored chunk of each cell", async () => {
  const { args } = setUp();
  await start([...args, "--replications", "1001"]).ended;
  const log = join(scratch(), "log");
  const run = await start([...args, "--workers", "2"], { WAYWARD_LOG: log }).ended;
  expect(run.json()).toEqual(inProcess(study));
  expect(linesIn(log)).toHaveLength(4 * (499 + 32));
});

test.each([
  ["SIGINT", "1", 130],
  ["SIGTERM", "2", 143],
])("a live run keeps others out, and %s stops its %s workers", async (signal, workers, status) => {
  const { out, args, records } = setUp();
  const first = start([...args, "--workers", workers], { WAYWARD_SLEEP: "20" });
  await until(() => records().length > 1);
  const second = await start(args).ended;
  expect(second.stderr).toContain(`another run is using this folder (process ${first.pid} on`);
  expect(second.status).toBe(2);

  expect(await first.kill(signal)).toMatchObject({ status, stdout: "" });
  expect(first.stderr).toBe("Stopped. The same command resumes.\n");
  expect(readdirSync(out)).toEqual(["checkpoint.jsonl"]);
  expect((await start(args).ended).json()).toEqual(inProcess(study));
});

test("a disk that fills in the middle of a record loses none before it", async () => {
  const { args, records } = setUp();
  const limited = ["-c", 'ulimit -f 20 && exec "$@"', "sh", process.execPath, main, ...args];
  const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect(stderr).toMatch(/^error: .*checkpoint.jsonl: cannot write it: file too large\n$/);
  expect(status).toBe(2);
  const before = records();
  expect(before.length).toBeGreaterThan(5);
  expect((await start(args).ended).json()).toEqual(inProcess(study));
  expect(records().slice(0, before.length)).toEqual(before);
});

test("another version of a plugin goes on, if its numbers are the same", async () => {
  const { args } = setUp();
  await start([...args, "--replications", "100"]).ended;
  const run = await start(args, { WAYWARD_VERSION: "2.0.0" }).ended;
  expect(run.stderr).toContain("was made with wayward 1.0.0, not 2.0.0");
  expect(run.json().rows).toEqual(inProcess(study).rows);
  expect(run.json().earlierVersions[0].wayward).toBe("1.0.0");
});
