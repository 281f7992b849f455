import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { resultsCsv } from "@hazely/report/tables";
import { runStudy } from "@hazely/runner";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { inProcess, linesIn, snapshot, study, wayward } from "../../../test/support/studies.js";
import { toRecord } from "../src/records.js";

const plugins = ["./packages/all", wayward];
const fileIn = (out) => join(out, "checkpoint.jsonl");

async function run(out, changes = {}) {
  const [notices, progress] = [[], []];
  const spec = { ...study, replications: 100, ...changes };
  const results = await runStudy(spec, {
    ...{ plugins, out, workers: 1 },
    onNotice: (message) => notices.push(message),
    onProgress: ({ done }) => progress.push(done),
  });
  expect(results).toEqual(inProcess(spec));
  return { results, notices, held: progress[0] };
}

function editHeader(out, changes) {
  const [first, ...rest] = linesIn(fileIn(out));
  const header = toRecord({ ...JSON.parse(first)[1], ...changes });
  writeFileSync(fileIn(out), `${header}${rest.join("\n")}\n`);
}

test("a folder ends with the results and the checkpoint, and a rerun runs nothing", async () => {
  const out = join(scratch(), "deep", "out");
  const { results } = await run(out);
  const { files } = snapshot(out);
  expect(readdirSync(out)).toEqual(["checkpoint.jsonl", "results.csv", "results.json"]);
  expect(JSON.parse(readFileSync(join(out, "results.json"), "utf8"))).toEqual(results);
  expect(readFileSync(join(out, "results.csv"), "utf8")).toBe(resultsCsv(results));
  expect((await run(out)).held).toBe(400);
  expect(snapshot(out).files).toEqual(files);
});

test("replications may rise and fall in any order, and the title may change", async () => {
  const counts = fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 2, maxLength: 5 });
  const property = fc.asyncProperty(counts, async (each) => {
    const out = scratch();
    for (const replications of each) await run(out, { replications, title: `${replications}` });
    expect((await run(out, { replications: Math.max(...each) })).held).toBe(4 * Math.max(...each));
  });
  await fc.assert(property, { numRuns: 12 });
});

test("a checkpoint that is cut anywhere keeps its whole records", async () => {
  const out = scratch();
  await run(out);
  const whole = readFileSync(fileIn(out));
  const cut = fc.integer({ min: whole.indexOf("\n") + 1, max: whole.length - 1 });
  const property = fc.asyncProperty(cut, async (length) => {
    writeFileSync(fileIn(out), whole.subarray(0, length));
    const kept = linesIn(fileIn(out))
      .slice(1)
      .map((line) => JSON.parse(line)[1]);
    expect((await run(out)).held).toBe(kept.reduce((sum, { from, to }) => sum + to - from, 0));
    expect(readFileSync(fileIn(out)).equals(whole)).toBe(true);
  });
  await fc.assert(property, { numRuns: 20 });
});

test("a changed byte costs only its own record", async () => {
  const out = scratch();
  await run(out);
  const whole = readFileSync(fileIn(out));
  const place = fc.integer({ min: whole.indexOf("\n") + 1, max: whole.length - 1 });
  const property = fc.asyncProperty(place, async (at) => {
    fc.pre(whole[at] !== 10 && whole[at + 1] !== 10);
    writeFileSync(fileIn(out), whole.with(at, whole[at] ^ 1));
    const { notices, held } = await run(out);
    expect(notices[0]).toMatch(/Damaged records.*: 1/);
    expect([400 - 32, 400 - 4]).toContain(held);
  });
  await fc.assert(property, { numRuns: 20 });
});

test("zeros after a power cut, and Windows line ends, lose nothing", async () => {
  const out = scratch();
  await run(out);
  writeFileSync(fileIn(out), readFileSync(fileIn(out), "utf8").replaceAll("\n", "\r\n"));
  appendFileSync(fileIn(out), Buffer.alloc(200_000));
  expect((await run(out)).held).toBe(400);
  await run(out, { replications: 200 });
});

describe("a folder is refused and left untouched", () => {
  const cases = {
    "another study, which differs in seed": (out) =>
      editHeader(out, { study: stored(out, { seed: 8 }) }),
    "its first line is damaged": (out) => editHeader(out, { shard: null }),
    "holds shard 2/3, not the whole study": (out) =>
      editHeader(out, { shard: { index: 2, count: 3 } }),
    "it has format 3, and this Hazely reads formats up to 2": (out) =>
      editHeader(out, { format: 3 }),
    "it is not a checkpoint": (out) => writeFileSync(fileIn(out), "time\n1\n2\n"),
  };
  const stored = (out, changes) => ({
    ...JSON.parse(linesIn(fileIn(out))[0])[1].study,
    ...changes,
  });

  test.each(Object.keys(cases))("%s", async (message) => {
    const out = scratch();
    await run(out);
    cases[message](out);
    const before = snapshot(out);
    await expect(run(out)).rejects.toThrow(message);
    expect(snapshot(out)).toEqual(before);
  });

  test("results without a checkpoint", async () => {
    const out = scratch();
    writeFileSync(join(out, "results.csv"), "someone's own");
    const before = snapshot(out);
    await expect(run(out)).rejects.toThrow("holds a results.csv and no checkpoint");
    await expect(run(join(out, "results.csv"))).rejects.toThrow("it is a file");
    expect(snapshot(out)).toEqual(before);
  });
});

test.each([
  ["sums of another length", ({ sums }) => ({ sums: sums.slice(0, 64) })],
  ["sums in another order", ({ sums }) => ({ sums: rotated(sums) })],
  ["sums that are not text", () => ({ sums: [1, 2] })],
  ["a format to come", () => ({ format: 3 })],
  ["a cell that is not there", () => ({ cell: 4 })],
  ["bounds of no chunk", () => ({ to: 33 })],
  ["a failure of no method", () => ({ failures: [{ method: 2, count: 1, first: [0] }] })],
  ["no list of failures", () => ({ failures: null })],
])("a record with a good checksum and %s is run again", async (_, change) => {
  const out = scratch();
  await run(out);
  const [header, first, ...rest] = linesIn(fileIn(out));
  const record = JSON.parse(first)[1];
  const changed = toRecord({ ...record, ...change(record) });
  writeFileSync(fileIn(out), `${header}\n${changed}${rest.join("\n")}\n`);
  const { notices, held } = await run(out);
  expect(notices[0]).toMatch(/Damaged records.*: 1/);
  expect(held).toBe(400 - 32);
});

function rotated(sums) {
  const bytes = Buffer.from(sums, "base64");
  return Buffer.concat([bytes.subarray(8), bytes.subarray(0, 8)]).toString("base64");
}
