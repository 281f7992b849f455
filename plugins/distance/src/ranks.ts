import type { Times } from "@hazely/core/plugin";

/** The failure of this rank, standing for `weight` units at the same time. */
export interface Rank {
  readonly time: number;
  readonly rank: number;
  readonly weight: number;
}

/**
 * Ranks whose weighted sum equals the sum over every unit, for a term that bends sharply only near
 * the first rank and the last. Tied units go in runs, each an eighth as long as it is far from those
 * ends, and Gauss's three-point rule for sums stands for a run. So a count of a million takes 600
 * terms, and the sum keeps eight digits.
 */
export function ranksOf({ time: times, count, units: n }: Times): Rank[] {
  const ranks: Rank[] = [];
  let passed = 0;
  times.forEach((time, row) => {
    for (const last = passed + count[row]; passed < last; ) {
      const run = Math.min(last - passed, Math.ceil(Math.min(passed + 1, n - passed) / 8));
      if (run <= 3) {
        ranks.push({ time, rank: ++passed, weight: 1 });
        continue;
      }
      const middle = passed + (run + 1) / 2;
      const reach = Math.sqrt((3 * run * run - 7) / 20);
      const weight = (run * (run * run - 1)) / (24 * reach * reach);
      ranks.push(
        { time, rank: middle - reach, weight },
        { time, rank: middle, weight: run - 2 * weight },
        { time, rank: middle + reach, weight },
      );
      passed += run;
    }
  });
  return ranks;
}
