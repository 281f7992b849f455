import type { Chunk } from "./chunk.js";
import type { Plan } from "./plan.js";
import { Layout, Slot, SUMS_FORMAT, type Summary } from "./summary.js";

/**
 * A chunk's sums in today's layout, with NaN for those that `format` lacked. Undefined if they cannot
 * be the sums of this chunk of this plan.
 */
export function restoreSums(
  { methods, cells }: Plan,
  { cell, from, to }: Chunk,
  stored: Float64Array,
  format = SUMS_FORMAT,
): Float64Array | undefined {
  const targets = cells[cell].targets.length;
  const old = new Layout(methods.length, targets, format);
  const layout = new Layout(methods.length, targets);
  if (stored.length !== old.size) return undefined;
  const sums = new Float64Array(layout.size).fill(Number.NaN);
  for (let t = 0; t < targets; t++) {
    for (let m = 0; m < methods.length; m++) {
      const own = stored.subarray(old.single(t, m), old.single(t, m + 1));
      const counts = [to - from, own[Slot.count], own[Slot.intervals], own[Slot.covered], 0];
      if (!counts.every((count, i) => Number.isInteger(count) && count >= (counts[i + 1] ?? 0)))
        return undefined;
      sums.set(own, layout.single(t, m));
    }
    const pairs = stored.subarray(old.single(t, methods.length), old.single(t + 1, 0));
    sums.set(pairs, layout.single(t, methods.length));
  }
  return sums;
}

/**
 * How far estimates may move and still be the same, as a share of their root mean squared error. It is
 * a third of the Monte Carlo error of the longest study allowed, and well above where searches stop.
 */
const TOLERANCE = 1e-5;
/** Widths rest on second derivatives, which a search knows less well than its maximum. */
const WIDTH_TOLERANCE = 1e-4;

function agree(one: Float64Array, other: Float64Array, truth: number): boolean {
  const within = (slot: number, limit: number): boolean =>
    Object.is(one[slot], other[slot]) ||
    (Math.abs(one[slot] - other[slot]) <= limit && Number.isFinite(one[slot]));
  const count = one[Slot.count];
  const rms = count > 0 ? Math.sqrt(one[Slot.square] / count) : 0;
  // The errors of a known parameter are nothing but rounding.
  const shift = TOLERANCE * rms + 1e-12 * Math.abs(truth);
  return (
    [Slot.count, Slot.intervals, Slot.covered].every((slot) => within(slot, 0)) &&
    within(Slot.error, count * shift) &&
    within(Slot.square, count * shift * (2 * rms + shift)) &&
    within(Slot.width, WIDTH_TOLERANCE * one[Slot.width] + count * shift)
  );
}

/** The labels of the methods on which two summaries of one chunk differ by more than rounding. */
export function changedMethods(
  plan: Plan,
  { cell }: Chunk,
  one: Summary,
  other: Summary,
): string[] {
  const { targets } = plan.cells[cell];
  const layout = new Layout(plan.methods.length, targets.length);
  const same = (m: number): boolean =>
    targets.every(({ truth }, t) => {
      const at = layout.single(t, m);
      return agree(one.sums.subarray(at), other.sums.subarray(at), truth);
    });
  return plan.methods.filter((_, m) => !same(m)).map(({ label }) => label);
}
