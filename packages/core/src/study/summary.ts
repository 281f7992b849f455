import type { Reason } from "../estimate/estimate.js";

/** Failures of one method for one reason, in one cell. */
export interface FailureCount {
  readonly method: number;
  /**
   * - `infinite`: the fit succeeded, but the estimate of `target` is not a finite number.
   * - `unrecorded`: there was no sample to fit, as when a drawn lifetime is negative.
   */
  readonly reason: Reason | "infinite" | "unrecorded";
  readonly target?: number;
  readonly count: number;
  /** The first few replications, counted from 0. */
  readonly first: readonly number[];
  /** Of the first. */
  readonly message: string;
}

/** Running sums over some replications of one cell. */
export interface Summary {
  /** Laid out by `Layout`. It may hold Infinity, so it needs more care than JSON gives a number. */
  readonly sums: Float64Array;
  readonly failures: readonly FailureCount[];
}

/** Sums kept for each method and target. An error is the estimate minus the truth. */
export const Slot = {
  count: 0,
  error: 1,
  square: 2,
  fourth: 3,
  intervals: 4,
  covered: 5,
  width: 6,
  cube: 7,
  tooHigh: 8,
} as const;
/** Sums kept for each pair of methods, of their difference in loss where both succeeded. */
export const PairSlot = { count: 0, gap: 1, square: 2 } as const;
/** How many slots each format of a stored chunk has, from format 1. A new slot goes at the end. */
const SLOTS = [7, 9];
/** The format of the sums that this release makes. */
export const SUMS_FORMAT = 2;
const PAIR_SLOTS = 3;

/** Where each sum lives in a summary. */
export class Layout {
  readonly size: number;
  private readonly slots: number;
  readonly methods: number;
  private readonly perTarget: number;

  constructor(methods: number, targets: number, format = SUMS_FORMAT) {
    this.methods = methods;
    this.slots = SLOTS[format - 1];
    this.perTarget = methods * this.slots + ((methods * (methods - 1)) / 2) * PAIR_SLOTS;
    this.size = targets * this.perTarget;
  }

  single(target: number, method: number): number {
    return target * this.perTarget + method * this.slots;
  }

  /** For `earlier` < `later`. */
  pair(target: number, earlier: number, later: number): number {
    return this.single(target, this.methods) + ((later * (later - 1)) / 2 + earlier) * PAIR_SLOTS;
  }
}

const FIRST_KEPT = 3;

/** `later` must come from later replications than any in `counts`. */
export function addFailures(counts: FailureCount[], later: FailureCount): void {
  const { method, reason, target } = later;
  const i = counts.findIndex(
    (c) => c.method === method && c.reason === reason && c.target === target,
  );
  if (i < 0) counts.push(later);
  else {
    const { count, first } = counts[i];
    counts[i] = {
      ...counts[i],
      count: count + later.count,
      first: [...first, ...later.first].slice(0, FIRST_KEPT),
    };
  }
}

export function mergeSummaries(earlier: Summary, later: Summary): Summary {
  const failures = [...earlier.failures];
  for (const each of later.failures) addFailures(failures, each);
  return { sums: earlier.sums.map((sum, i) => sum + later.sums[i]), failures };
}
