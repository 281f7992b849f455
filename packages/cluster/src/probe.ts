import type { Plan } from "@hazely/core";
import { runChunk, type Summary } from "@hazely/core/runner";
import { type StoredChunk, toStored } from "@hazely/runner/executor";

// Equal versions do not prove equal numbers: a plugin may be edited, or have other dependencies. So
// the submitter and each worker compute one replication, which passes through every method.

/** Engines differ in the last bit of `Math.exp`, and a search can make that the eighth digit. */
const TOLERANCE = 1e-6;

export function probeOf(plan: Plan): StoredChunk {
  const chunk = { cell: 0, from: 0, to: 1 };
  return toStored({ chunk, summary: runChunk(plan, chunk) });
}

function close(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
}

/** How a worker's probe differs from the submitter's, if it does. A failure shows in the counts. */
export function disagreement({ sums: wanted }: Summary, { sums }: Summary): string | undefined {
  if (sums.length !== wanted.length) {
    return `the study needs ${wanted.length} sums in a chunk, not ${sums.length}`;
  }
  if (sums.every((sum, i) => close(sum, wanted[i]))) return undefined;
  return "its first replication gives other numbers than the submitter's, though the versions are the same";
}
