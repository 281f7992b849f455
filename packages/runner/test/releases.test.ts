import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { plugins as firstParty } from "@hazely/all";
import { defineEstimator, definePlugin } from "@hazely/core";
import { mle } from "@hazely/mle";
import { resultsCsv, studyTable } from "@hazely/report/tables";
import { mergeShards, runShard, runStudy } from "@hazely/runner";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { expectClose } from "../../../test/support/reference.js";
import waywardPlugin from "../../../test/support/wayward.mjs";

// Every package is at a version to come. The folders are as the first release wrote them: never edit them.
vi.mock("../../core/package.json", () => ({ version: "9.0.0" }));
const raised = firstParty.map((plugin) => ({ ...plugin, version: "9.0.0" }));

const json = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const text = (...path) => readFileSync(join(...path), "utf8");

function copyOf(fixture) {
  const copy = scratch();
  cpSync(join(import.meta.dirname, fixture), copy, { recursive: true });
  return copy;
}

function using(...more) {
  const notices = [];
  const bundle = { plugins: [...raised, ...more] };
  return { bundle, workers: 1, notices, onNotice: (message) => notices.push(message) };
}

/** Everything in `stored` is in `actual`, and its numbers to 1e-6. */
function expectHolds(actual, stored) {
  if (typeof stored === "number") return expectClose(actual, stored, 1e-6);
  if (typeof stored !== "object" || stored === null) return expect(actual).toBe(stored);
  if (Array.isArray(stored)) expect(actual).toHaveLength(stored.length);
  for (const key of Object.keys(stored)) expectHolds(actual[key], stored[key]);
}

/** A plugin's `mle`, whose estimates are `factor` times the built-in one's. */
function altered(factor, version = "1.0.0", options = {}) {
  const estimator = defineEstimator({
    name: "mle",
    accepts: ["running"],
    options,
    prepare(model) {
      const solve = mle().prepare(model);
      return (sample, random) => {
        const estimate = solve(sample, random);
        const { meanlog, sdlog } = estimate.params;
        const covariance = estimate.covariance();
        return {
          ok: true,
          params: { meanlog, sdlog: sdlog * factor },
          covariance: () => covariance,
        };
      };
    },
  });
  return definePlugin({ name: "mine", version, estimators: [estimator] });
}

const study = json(import.meta.dirname, "released/study.json");
const finished = json(import.meta.dirname, "released/finished/results.json");
const longer = { ...study, replications: 600 };

describe("what the first release stored", () => {
  test("a finished folder opens, says who made it, and keeps its checkpoint as it was", async () => {
    const out = join(copyOf("released"), "finished");
    const before = text(out, "checkpoint.jsonl");
    const options = using();
    const results = await runStudy(study, { ...options, out });
    expectHolds(results, finished);
    expect(results.rows[0]).toMatchObject({ tooHigh: null, tooLow: null });
    expect(options.notices[0]).toContain("made with @hazely/core 0.1.0, not 9.0.0");
    expect(text(out, "checkpoint.jsonl")).toBe(before);
  });

  test("its shards merge, and the merged folder goes on", async () => {
    const copy = copyOf("released");
    const shards = ["shard-2", "shard-1"].map((name) => join(copy, name));
    const out = scratch();
    expectHolds(await mergeShards(shards, using()), finished);
    expectHolds(await mergeShards(shards, { ...using(), out }), finished);
    expectHolds((await runStudy(longer, { ...using(), out })).rows, json(copy, "longer.json").rows);
  });

  test("it extends, and gives no measure from only some of the replications", async () => {
    const copy = copyOf("released");
    const out = join(copy, "finished");
    const held = [];
    const onProgress = ({ done }) => held.push(done);
    const results = await runStudy(longer, { ...using(), out, onProgress });
    const { versions, ...expected } = json(copy, "longer.json");
    expect(held[0]).toBe(288);
    expectHolds(results, expected);
    expect(results.versions["@hazely/mle"]).toBe("9.0.0");
    expect(results.earlierVersions).toEqual([versions]);
    expect(results.rows[0]).toMatchObject({ tooHigh: null, tooLow: null });
    expect(studyTable(results)).toContain("stored by a release that kept fewer sums");
    expect(text(out, "checkpoint.jsonl")).toMatch(/^.{12}\{"hazely":"checkpoint","format":2,/);
    expect(await runStudy(longer, { ...using(), out })).toEqual(results);
  });

  test("shards with failures and infinite sums merge, and old results still print", async () => {
    const copy = copyOf("format-1");
    const stored = json(copy, "results.json");
    const shards = ["shard-1", "shard-2"].map((name) => join(copy, name));
    expectHolds(await mergeShards(shards, using(waywardPlugin)), stored);
    expect(resultsCsv(stored)).toBe(text(copy, "results.csv"));
    expect(studyTable(stored)).toContain("MSE of");
  });
});

describe("a method that has changed", () => {
  test("is named, and the study is computed anew beside the old checkpoint", async () => {
    const out = join(copyOf("released"), "finished");
    const before = ["checkpoint.jsonl", "results.json"].map((name) => text(out, name));
    const options = using(altered(1.0001));
    const results = await runStudy(longer, { ...options, out });
    expect(options.notices.join()).toMatch(/The method mle now gives other numbers.*old-1/);
    expect(results).toEqual(await runStudy(longer, using(altered(1.0001))));
    expect(["checkpoint.jsonl", "results.json"].map((name) => text(out, `old-1.${name}`))).toEqual(
      before,
    );
  });

  test("is found though no version moved, and a change of last digits is none", async () => {
    const out = scratch();
    const run = (factor, replications) =>
      runStudy({ ...study, replications }, { ...using(altered(factor)), out });
    await run(1, 20);
    await run(1 + 1e-8, 40);
    expect(existsSync(join(out, "old-1.checkpoint.jsonl"))).toBe(false);
    // Shorter than the first stored chunk, so that none of this run's chunks is stored.
    await run(1.01, 10);
    await run(1, 50);
    expect(readdirSync(out).filter((name) => name.endsWith(".checkpoint.jsonl"))).toHaveLength(2);
  });

  test("leaves finished folders and shards as they were, with a warning", async () => {
    const copy = copyOf("released");
    const shards = ["shard-1", "shard-2"].map((name) => join(copy, name));
    for (const results of [
      await runStudy(study, { ...using(altered(1.1)), out: join(copy, "finished") }),
      await mergeShards(shards, using(altered(1.1))),
    ]) {
      expectHolds(results, finished);
      expect(results.overrides).toBeUndefined();
      expect(results.warnings[0].code).toBe("method-changed");
    }
  });

  test("keeps shards of two versions apart, which merge if it has not changed", async () => {
    const copy = copyOf("released");
    async function mergedWith(factor) {
      const [out, options] = [scratch(), using(altered(factor))];
      await runShard(study, { ...options, shard: { index: 2, count: 2 }, out });
      return mergeShards([join(copy, "shard-1"), out], options);
    }
    await expect(mergedWith(1.1)).rejects.toThrow(/different versions.*mle now gives.*shard-1/);
    const results = await mergedWith(1);
    expectHolds(results.rows, finished.rows);
    expect(results.earlierVersions).toEqual([finished.versions]);
  });

  test("is not mixed into the folder that a merge writes to", async () => {
    const copy = copyOf("released");
    const out = scratch();
    await runStudy({ ...study, replications: 64 }, { ...using(altered(1.1)), out });
    const shards = ["shard-1", "shard-2"].map((name) => join(copy, name));
    expectHolds(await mergeShards(shards, { ...using(), out }), finished);
    expect(existsSync(join(out, "old-1.checkpoint.jsonl"))).toBe(true);
  });
});

test("a new option with a default makes no other study, and another value does", async () => {
  const out = join(copyOf("released"), "finished");
  const options = { ...using(altered(1, "2.0.0", { tries: v.optional(v.number(), 3) })), out };
  const { rows } = await runStudy(longer, options);
  expectHolds(rows, json(import.meta.dirname, "released/longer.json").rows);
  const methods = [{ ...study.methods[0], options: { tries: 4 } }, study.methods[1]];
  await expect(runStudy({ ...study, methods }, options)).rejects.toThrow("differs in methods");
});

test("a loaded plugin's name wins with a notice, and the results say whose it was", async () => {
  const [out, options] = [scratch(), using(altered(1))];
  const results = await runStudy({ ...study, replications: 5 }, { ...options, out });
  expect(options.notices[0]).toMatch(/estimator "mle" is that of the plugin mine/);
  const override = { kind: "estimator", name: "mle", plugin: "mine", replaces: "@hazely/mle" };
  expect(results.overrides).toEqual([override]);
  expect(studyTable(results)).toContain("The estimator mle is that of the plugin mine.");
  expect((await mergeShards([out], using())).overrides).toEqual([override]);
});
