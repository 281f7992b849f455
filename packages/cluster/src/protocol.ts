import type { Chunk } from "@hazely/core/runner";
import type { StoredChunk, StoredStudy } from "@hazely/runner/executor";
import type { Probe } from "./probe.js";

// What a submitter and its workers share in Redis. BullMQ deals out the chunks. Their outcomes go to
// a stream of the study's own, which a submitter that was restarted reads again from its beginning.

export const FORMAT = 2;
export const PREFIX = "hazely";
export const QUEUE = "chunks";
/**
 * Milliseconds between searches for the chunks of dead workers. A search bars all others on the queue
 * for this long, so it must not follow one worker's stall time.
 */
export const STALL_CHECK = 500;
/** Seconds that Redis keeps a study whose submitter has gone. */
export const KEPT_FOR = 7 * 24 * 3600;

/** The value of `studyKey`. Workers drop the jobs of a study that has none. */
export interface Announcement extends StoredStudy {
  readonly format: number;
  /** One replication as the submitter computes it. A worker that gets other numbers must refuse. */
  readonly probe: Probe;
}

export interface ChunkJob {
  /** A hash of the announcement. */
  readonly id: string;
  readonly chunk: Chunk;
  readonly prior: StoredChunk | undefined;
}

/** An entry of a study's stream. */
export type Outcome =
  | { readonly opened: true }
  | { readonly finished: StoredChunk }
  /** This worker cannot run the study, but another may. */
  | { readonly worker: string; readonly refused: string }
  /** The chunk would fail anywhere. */
  | { readonly worker: string; readonly failed: string };

export function studyKey(id: string): string {
  return `${PREFIX}:study:${id}`;
}
