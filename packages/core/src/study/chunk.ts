import type { Plan } from "./plan.js";

/** The unit of work: replications `from` up to but not including `to` of one cell, all from 0. */
export interface Chunk {
  readonly cell: number;
  readonly from: number;
  readonly to: number;
}

const SMALLEST = 32;
const LARGEST = 16_384;

/**
 * Where the chunk that starts at `from` ends, in a study that is long enough. Bounds depend on
 * nothing else, so sums are grouped alike whoever runs them and however long the study is. Chunks
 * grow with `from`: a short study of a slow method still spreads over workers, and a long study of a
 * fast one sends few messages. Changing this rule changes the last bits of results.
 */
export function chunkEnd(from: number): number {
  let size = SMALLEST;
  while (size < LARGEST && size * 16 <= from) size *= 2;
  return from + size;
}

/** Every chunk of a plan, cell by cell. Only the last of a cell can stop short of its `chunkEnd`. */
export function* chunksOf({ cells, spec: { replications } }: Plan): Generator<Chunk> {
  for (let cell = 0; cell < cells.length; cell++) {
    for (let from = 0; from < replications; from = chunkEnd(from)) {
      yield { cell, from, to: Math.min(chunkEnd(from), replications) };
    }
  }
}
