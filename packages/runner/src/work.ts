import type { Plan } from "@hazely/core";
import type { Chunk, Summary } from "@hazely/core/runner";

/** How a caller keeps in touch with something that takes long. */
export interface Controls {
  /** Stops it. Its reason is thrown. */
  readonly signal?: AbortSignal;
  /** Called with a sentence for the user, as when a run resumes or has to wait. */
  onNotice?(message: string): void;
}

/** A chunk that has been run. */
export interface Finished {
  readonly chunk: Chunk;
  readonly summary: Summary;
}

/** What is left to do of a study. */
export interface Work {
  readonly plan: Plan;
  /** Lazy: a chunk that is reported before its turn is left out. */
  readonly chunks: Iterator<Chunk>;
  /** By `keyOf`: the beginnings of chunks, where a shorter run of the study stopped. */
  readonly priors: ReadonlyMap<string, Finished>;
  /** Replications in `chunks`. */
  readonly size: number;
  /** Whether `report` writes to a checkpoint, so that an executor need keep no copy for a rerun. */
  readonly checkpointed?: boolean;
  readonly signal: AbortSignal | undefined;
  /**
   * Hands in chunks, in any order. A repeat is ignored. `underWay` counts the replications done so
   * far of unfinished chunks. If this throws, the executor must stop and throw the same.
   */
  report(finished: readonly Finished[], underWay?: number): void;
  notify(message: string): void;
}

/** Runs all of the work, or throws. */
export type Executor = (work: Work) => Promise<void>;

/** The same for a chunk and for its beginning. */
export function keyOf({ cell, from }: Chunk): string {
  return `${cell}-${from}`;
}

export function sizeOf({ from, to }: Chunk): number {
  return to - from;
}
