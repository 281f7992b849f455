import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { loadStudy, mergeShards, runShard, runStudy } from "@hazely/runner";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { inProcess, snapshot, study, wayward } from "../../../test/support/studies.js";
import { Share } from "../src/shard.js";

const plugins = ["./packages/all", wayward];
const short = { ...study, replications: 100 };

async function shardOf(spec, index, count, out = scratch()) {
  await runShard(spec, { plugins, workers: 1, shard: { index, count }, out });
  return out;
}

function shardsOf(spec, count) {
  return Promise.all(Array.from({ length: count }, (_, i) => shardOf(spec, i + 1, count)));
}

test("three shards merge to the same bits in every order, and are only read", async () => {
  const shards = await shardsOf(study, 3);
  const before = shards.map(snapshot);
  for (const order of ["012", "021", "102", "120", "201", "210"]) {
    const folders = [...order].map((i) => shards[i]);
    expect(await mergeShards(folders, { plugins })).toEqual(inProcess(study));
  }
  expect(shards.map(snapshot)).toEqual(before);
});

test("there may be more shards than chunks", async () => {
  const tiny = { ...study, replications: 5 };
  expect(await mergeShards(await shardsOf(tiny, 9), { plugins })).toEqual(inProcess(tiny));
});

test("shards can be topped up, and so can their merged folder", async () => {
  const shards = await shardsOf(short, 2);
  const [longer, longest] = [333, 700].map((replications) => ({ ...study, replications }));
  for (const [i, folder] of shards.entries()) await shardOf(longer, i + 1, 2, folder);
  const out = scratch();
  expect(await mergeShards(shards, { plugins, out })).toEqual(inProcess(longer));
  const done = [];
  const onProgress = (progress) => done.push(progress.done);
  expect(await runStudy(longest, { plugins, out, onProgress })).toEqual(inProcess(longest));
  expect(done[0]).toBe(4 * 320);
});

test("no shard has a quarter more than its share of a large study", async () => {
  const sizes = Array.from({ length: 18 }, (_, i) => i + 2);
  const plan = await loadStudy({ ...study, sizes, replications: 20_000 }, { plugins });
  for (const count of [2, 3, 8, 20]) {
    const shares = Array.from({ length: count }, (_, i) =>
      new Share(plan, { index: i + 1, count }).size(),
    );
    expect(shares.reduce((sum, size) => sum + size)).toBe(36 * 20_000);
    expect(Math.max(...shares)).toBeLessThan((1.25 * 36 * 20_000) / count);
  }
});

test("missing, repeated, foreign and unfinished shards are refused by name", async () => {
  const [a, b, c] = await shardsOf(short, 3);
  const refused = (folders, message, modules = plugins) =>
    expect(mergeShards(folders, { plugins: modules })).rejects.toThrow(message);

  await refused([a, c], "shard 2/3 is missing");
  await refused([b], "shards 1/3, 3/3 are missing");
  const twin = await shardOf(short, 2, 3);
  await refused([a, b, c, twin], `shard 2/3 is given twice, as ${b} and ${twin}`);
  const foreign = await shardOf({ ...short, seed: 1 }, 1, 3);
  await refused([foreign, b, c], `${foreign}: it is of another study than`);
  const longer = await shardOf({ ...short, replications: 101 }, 3, 3);
  await refused([a, b, longer], `${longer}: it was run with 101 replications`);
  const half = await shardOf(short, 1, 2);
  await refused([half, b, c], `${half}: it holds shard 1/2`);
  await refused([a, b, join(c, "nowhere")], "nowhere: there is no such folder");
  await refused([a, b, c], "needs wayward 1.0.0, which is not loaded here", ["./packages/all"]);

  const file = join(b, "checkpoint.jsonl");
  truncateSync(file, readFileSync(file).length - 10);
  await refused([a, b, c], `not finished: shard 2/3 in ${b}`);
});

test.each([
  [0, 3],
  [4, 3],
  [1, 0],
])("there is no shard %s/%s", async (index, count) => {
  await expect(shardOf(short, index, count)).rejects.toThrow(/from 1 to/);
});

test("a study of groups gives the same bits on threads and from shards", async () => {
  const groups = {
    ...{ distribution: "exponential", groups: ["x", "y"], params: { rate: 1, "rate[y]": 2 } },
    ...{ sizes: [[3, 5]], methods: ["mle"], targets: ["P(x>y)"], replications: 70 },
  };
  expect(await runStudy(groups, { plugins, workers: 2 })).toEqual(inProcess(groups));
  expect(await mergeShards(await shardsOf(groups, 2), { plugins })).toEqual(inProcess(groups));
});
