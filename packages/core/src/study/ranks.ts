import { lossSlots, standardDeviation } from "./measures.js";
import { type Layout, PairSlot, Slot } from "./summary.js";

/** Two formulas for one estimator differ by rounding, which must not rank them. */
const ROUNDING = 1e-10;

interface Standing {
  readonly rank: number | null;
  readonly tiedWithBest: boolean;
}

/**
 * Ranks the methods on one target, by wins and then by mean loss. A pair meets only on the
 * replications that both fitted, or a method would gain by failing on the hard samples.
 */
export function standingsOf(
  sums: Float64Array,
  layout: Layout,
  target: number,
  isCurve: boolean,
): Standing[] {
  const [total] = lossSlots(isCurve);
  const losses = Array.from({ length: layout.methods }, (_, m) => {
    const at = layout.single(target, m);
    return sums[at + total] / sums[at + Slot.count];
  });

  /** By how much the loss of `m` exceeds that of `rival`, and the standard error of that. */
  function gapOf(m: number, rival: number): { mean: number; error: number } {
    const at = layout.pair(target, Math.min(m, rival), Math.max(m, rival));
    const [count, gap] = [sums[at + PairSlot.count], sums[at + PairSlot.gap]];
    return {
      mean: (m < rival ? gap : -gap) / count,
      error: standardDeviation(count, gap, sums[at + PairSlot.square]) / Math.sqrt(count),
    };
  }
  const beats = (m: number, rival: number): boolean =>
    m !== rival && gapOf(m, rival).mean < -ROUNDING * Math.min(losses[m], losses[rival]);
  const wins = losses.map((_, m) => losses.filter((_, rival) => beats(m, rival)).length);
  const ranks = losses.map((own, m) => {
    const ahead = losses.filter(
      (loss, rival) =>
        wins[rival] > wins[m] || (wins[rival] === wins[m] && loss < own * (1 - ROUNDING)),
    );
    return Number.isNaN(own) ? null : 1 + ahead.length;
  });

  const best = ranks.indexOf(1);
  return ranks.map((rank, m) => {
    if (rank === null || rank === 1) return { rank, tiedWithBest: rank === 1 };
    const { mean, error } = gapOf(m, best);
    return { rank, tiedWithBest: Math.abs(mean) <= 2 * error };
  });
}
