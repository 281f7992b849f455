import { dirname } from "node:path";
import {
  InputError,
  isInputError,
  type JointStudy,
  type Plan,
  type Progress,
  parseStudy,
  planSpec,
  type StudyResults,
  type StudySpec,
  type StudyWarning,
} from "@hazely/core";
import { type Chunk, Tally } from "@hazely/core/runner";
import { withEstimates } from "./estimates.js";
import { Folder } from "./folder.js";
import { type Installed, install, type PluginOptions } from "./installed.js";
import { checkWorkers, runLocally } from "./local.js";
import { reconcile } from "./resume.js";
import { checkShard, type Shard, Share } from "./shard.js";
import { type Controls, type Executor, type Finished, keyOf, sizeOf, type Work } from "./work.js";

/** A study as its file holds it. The keys that have defaults may be left out. */
export type StudyInput = Partial<StudySpec> &
  Pick<StudySpec, "distribution" | "params" | "sizes" | "methods">;

/** One with groups or covariates, where a size may be a list. */
type JointInput = Omit<StudyInput, "sizes"> & Pick<JointStudy, "sizes">;

export interface StudyOptions extends PluginOptions, Pick<Controls, "onNotice"> {
  /** The study's file. Errors name it, and the study's own `plugins` are looked up from its folder. */
  readonly file?: string;
}

export interface RunOptions extends StudyOptions, Controls {
  /** 1 stays on the calling thread. Default: every core, once the study proves long enough to gain. */
  readonly workers?: number;
  /** A folder for the checkpoint and the results. The same study resumes from it. */
  readonly out?: string;
  /** A CSV file for every estimate, in order. */
  readonly estimates?: string;
  /** Runs the chunks elsewhere, as `redisQueue` of `@hazely/cluster` does. */
  readonly executor?: Executor;
  /** Called first with what the checkpoint holds already, and then many times a second. */
  onProgress?(progress: Progress): void;
}

export interface ShardOptions extends Omit<RunOptions, "estimates" | "executor"> {
  readonly shard: Shard;
  readonly out: string;
}

/** Where finished chunks go. */
type Store = Pick<Folder, "priors" | "has" | "add" | "results">;

function inMemory(plan: Plan): Store {
  const tally = new Tally(plan);
  return {
    priors: new Map(),
    has: (chunk) => tally.has(chunk),
    add(finished) {
      for (const { chunk, summary } of finished) tally.add(chunk, summary);
    },
    results: () => tally.results(),
  };
}

async function prepare(study: StudyInput | JointInput, options: StudyOptions) {
  const { file } = options;
  const spec = parseStudy(study);
  const installed = await install(options, spec.plugins, file && dirname(file));
  try {
    return { installed, plan: planSpec(spec, installed.catalog) };
  } catch (error) {
    throw isInputError(error) ? new InputError(error.problem, { file, ...error.place }) : error;
  }
}

/** Loads a study's plugins and plans it, as `replay` and `simulate` of core need it. */
export async function loadStudy(
  study: StudyInput | JointInput,
  options: StudyOptions = {},
): Promise<Plan> {
  return (await prepare(study, options)).plan;
}

function workOf(share: Share, store: Store, options: RunOptions): Work {
  const { signal, onProgress, onNotice = () => {} } = options;
  // The file of estimates is written from its start, and a checkpoint keeps only sums.
  const again = options.estimates !== undefined;
  const isDue = (chunk: Chunk): boolean => again || !store.has(chunk);
  const total = share.size();
  const stored = share.size((chunk) => store.has(chunk));
  if (stored > 0) {
    const held = `The checkpoint holds ${stored} of ${total} replications.`;
    onNotice(again ? `${held} They run again, because it keeps no single estimates.` : held);
  }
  let done = again ? 0 : stored;
  onProgress?.({ done, total });

  function report(finished: readonly Finished[], underWay = 0): void {
    const distinct = [...new Map(finished.map((each) => [keyOf(each.chunk), each])).values()];
    for (const { chunk } of distinct) if (isDue(chunk)) done += sizeOf(chunk);
    store.add(distinct.filter(({ chunk }) => !store.has(chunk)));
    onProgress?.({ done: done + underWay, total });
  }

  return {
    ...{ plan: share.plan, chunks: share.chunks(isDue), size: total - done, signal, report },
    priors: again ? new Map() : store.priors,
    checkpointed: options.out !== undefined,
    notify: onNotice,
  };
}

async function execute(share: Share, store: Store, installed: Installed, options: RunOptions) {
  const { workers, estimates, executor } = options;
  const work = workOf(share, store, options);
  if (work.size === 0) return;
  if (executor) return executor(work);
  if (estimates === undefined) return runLocally(work, installed, { workers, estimates });
  return withEstimates(estimates, share.plan, options, (target) =>
    runLocally(work, installed, { workers, estimates: target }),
  );
}

/** Runs a study. Its results are those of core's `simulate` to the last bit, however it is run. */
export async function runStudy(
  study: StudyInput | JointInput,
  options: RunOptions = {},
): Promise<StudyResults> {
  checkWorkers(options.workers);
  if (options.executor && options.estimates !== undefined) {
    throw new InputError("a queue returns sums, not single estimates. Run the study locally.");
  }
  const { installed, plan } = await prepare(study, options);
  options.signal?.throwIfAborted();
  const share = new Share(plan);
  const finish = async (store: Store, warnings?: StudyWarning[]): Promise<StudyResults> => {
    await execute(share, store, installed, options);
    return store.results(warnings);
  };
  if (options.out === undefined) return finish(inMemory(plan));
  return Folder.use(
    options.out,
    share,
    { ...options, catalog: installed.catalog },
    async (folder) => finish(folder, await reconcile(folder, share, installed, options)),
  );
}

/** Runs one part of a study into a folder of its own, for `mergeShards` to join. */
export async function runShard(
  study: StudyInput | JointInput,
  options: ShardOptions,
): Promise<void> {
  checkWorkers(options.workers);
  checkShard(options.shard);
  const { installed, plan } = await prepare(study, options);
  options.signal?.throwIfAborted();
  const share = new Share(plan, options.shard);
  await Folder.use(
    options.out,
    share,
    { ...options, catalog: installed.catalog },
    async (folder) => {
      await reconcile(folder, share, installed, options);
      await execute(share, folder, installed, options);
      folder.sync();
    },
  );
}
