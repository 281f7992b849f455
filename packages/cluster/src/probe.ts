import type { Plan } from "@hazely/core";
import { changedMethods, runChunk, SUMS_FORMAT, type Summary } from "@hazely/core/runner";
import { fromStored, type StoredChunk, toStored } from "@hazely/runner/executor";

// Equal versions do not prove equal numbers: a plugin may be edited, or have other dependencies. So
// the submitter and each worker compute one replication, which passes through every method.

export interface Probe extends StoredChunk {
  /** Of the sums. */
  readonly format: number;
}

export function probeOf(plan: Plan): Probe {
  const chunk = { cell: 0, from: 0, to: 1 };
  return { ...toStored({ chunk, summary: runChunk(plan, chunk) }), format: SUMS_FORMAT };
}

/** How a worker's `own` summary of the probe's chunk differs from the submitter's, if it does. */
export function disagreement(plan: Plan, probe: Probe, own: Summary): string | undefined {
  const { chunk, summary } = fromStored(probe);
  if (probe.format !== SUMS_FORMAT || summary.sums.length !== own.sums.length) {
    return "the study needs another layout of a chunk's sums";
  }
  const changed = changedMethods(plan, chunk, summary, own);
  if (changed.length === 0) return undefined;
  return `the versions are the same, but the first replication gives other numbers for ${changed.join(", ")}`;
}
