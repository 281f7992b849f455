import type { Sample } from "../data/sample.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import type { Failure } from "../estimate/estimate.js";
import { chunksOf } from "./chunk.js";
import { type Plan, planStudy } from "./plan.js";
import { Replicator } from "./replicator.js";
import { type ChunkOptions, runChunk } from "./run.js";
import type { JointStudy, Study } from "./study.js";
import { type Progress, type StudyResults, Tally } from "./tally.js";

export interface SimulateOptions extends Pick<ChunkOptions, "onEstimate"> {
  /** Called after every chunk. */
  onProgress?(progress: Progress): void;
  /** Checked before every chunk; its reason is thrown. */
  readonly signal?: AbortSignal;
}

/** Runs a study, or a plan of one, on this thread. */
export function simulate<K extends string, D extends string = string, C extends string = never>(
  study: Study<K, D> | JointStudy<K, D, C> | Plan,
  { onProgress, onEstimate, signal }: SimulateOptions = {},
): StudyResults {
  const plan = "cells" in study ? study : planStudy(study);
  const tally = new Tally(plan);
  for (const chunk of chunksOf(plan)) {
    signal?.throwIfAborted();
    tally.add(chunk, runChunk(plan, chunk, { onEstimate }));
    onProgress?.(tally.progress);
  }
  return tally.results();
}

/** One replication, as the study ran it. */
export interface Replay {
  readonly params: Params;
  readonly n: number;
  /** The true lifetimes, in ascending order within each group or level. Empty under `like`. */
  readonly lifetimes: Float64Array;
  /** What the scheme recorded of them. */
  readonly sample: Sample | Failure;
  readonly fits: readonly { method: string; result: { ok: true; params: Params } | Failure }[];
}

/** Draws and fits one replication again. Both numbers count from 1, as results name them. */
export function replay(plan: Plan, cell: number, replication: number): Replay {
  for (const [what, value, last] of [
    ["cell", cell, plan.cells.length],
    ["replication", replication, plan.spec.replications],
  ] as const) {
    if (!(Number.isInteger(value) && value >= 1 && value <= last)) {
      throw new InputError(`there is no ${what} ${value}; this study has ${what}s 1 to ${last}`);
    }
  }
  const { params, n } = plan.cells[cell - 1];
  const replicator = new Replicator(plan, plan.cells[cell - 1]);
  const sample = replicator.draw(replication - 1);
  const fits = plan.methods.map(({ label }, m) => {
    const result = replicator.attempt(m);
    return { method: label, result: result.ok ? { ok: result.ok, params: result.params } : result };
  });
  return { params, n, lifetimes: replicator.drawer.lifetimes, sample, fits };
}
