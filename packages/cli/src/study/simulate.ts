import { join, resolve } from "node:path";
import { InputError, type StudyResults, type StudySpec } from "@hazely/core";
import { FILE_LIMITS, readStudy } from "@hazely/io";
import { loadStudy, type RunOptions, runShard, runStudy, type Shard } from "@hazely/runner";
import { readInput } from "../files.js";
import { pluginsOf } from "./bundle.js";
import type { ResultFlags } from "./flags.js";
import { holdMemorySteady } from "./memory.js";
import { notice, ProgressBar } from "./progress.js";
import { checkPaths, printResults } from "./results.js";
import { guardingAgainstPlugins, untilStopped } from "./supervise.js";

export interface SimulateFlags extends ResultFlags {
  replications?: number;
  seed?: number;
  workers?: number;
  estimates?: string;
  shard?: Shard;
  redis?: string;
  replay?: [cell: number, replication: number];
}

type Flag = keyof SimulateFlags;

const CONFLICTS: readonly [Flag, others: Flag[], why: string][] = [
  ["shard", ["estimates"], "a shard has only some of the estimates. Run the study unsharded"],
  ["shard", ["table", "report"], "a shard has no results. Give it to hazely merge"],
  ["shard", ["redis"], "each is a way to spread a study over machines. Choose one"],
  ["redis", ["estimates"], "a queue returns sums, not single estimates. Run the study locally"],
  ["redis", ["workers"], "the threads are the workers' own. Give it to hazely worker"],
  ["replay", ["estimates", "table", "report"], "a replay prints one replication, as text or JSON"],
];

function checkFlags(path: string, flags: SimulateFlags): void {
  for (const [flag, others, why] of CONFLICTS) {
    const other = others.find((each) => flags[each] !== undefined);
    if (flags[flag] !== undefined && other) {
      throw new InputError(`--${other} does not go with --${flag}: ${why}.`);
    }
  }
  const { shard, out, estimates, report } = flags;
  if (shard && out === undefined) {
    throw new InputError("--shard needs --out, with a folder of its own for each shard.");
  }
  checkPaths(flags);
  const kept = ["results.json", "results.csv", "checkpoint.jsonl"];
  const files = [path, ...(out === undefined ? [] : kept.map((name) => join(out, name)))];
  for (const file of [estimates, report].filter((each) => each !== undefined)) {
    if (files.some((other) => resolve(other) === resolve(file))) {
      throw new InputError("this run uses that file for something else. Choose another.", { file });
    }
    files.push(file);
  }
}

async function run(study: StudySpec, flags: SimulateFlags, given: RunOptions) {
  const { workers, out, estimates, shard, redis } = flags;
  const executor =
    redis === undefined ? undefined : (await import("@hazely/cluster")).redisQueue(redis);
  holdMemorySteady();
  const bar = new ProgressBar();
  const options = { ...given, workers, out, estimates, onProgress: bar.update };
  try {
    if (!shard || out === undefined) return await runStudy(study, { ...options, executor });
    await runShard(study, { ...options, shard, out });
    if (flags.json) console.log(JSON.stringify({ format: 1, shard, out }, null, 2));
    notice(`Shard ${shard.index}/${shard.count} is in ${out}. Join all with hazely merge.`);
    return undefined;
  } finally {
    bar.clear();
  }
}

export async function simulate(path: string, flags: SimulateFlags): Promise<void> {
  checkFlags(path, flags);
  const { bytes, file } = await readInput(path, FILE_LIMITS.studyBytes);
  const read = await readStudy(bytes, { file });
  const { replications = read.replications, seed = read.seed, out, redis, estimates } = flags;
  const study = { ...read, replications, seed };
  const options = { ...pluginsOf(flags), file: path === "-" ? undefined : path, onNotice: notice };

  let results: StudyResults | undefined;
  async function work(signal?: AbortSignal): Promise<void> {
    if (!flags.replay) results = await run(study, flags, { ...options, signal });
    else {
      const { printReplay } = await import("./replay.js");
      printReplay(await loadStudy(study, options), flags.replay, flags.json);
    }
  }
  const hasPlugins = [flags.plugin, study.plugins].some((modules) => modules?.length);
  const guarded = (signal?: AbortSignal): Promise<void> =>
    hasPlugins ? guardingAgainstPlugins(() => work(signal)) : work(signal);

  // With nothing to tidy, Ctrl-C keeps its usual effect, which not even an endless loop can delay.
  if ((out ?? redis ?? estimates) === undefined) await guarded();
  else process.exitCode = await untilStopped(guarded);

  if (results) await printResults(results, flags);
  else if (process.exitCode) {
    notice((out ?? redis) === undefined ? "Stopped." : "Stopped. The same command resumes.");
  }
}
