import type { Params } from "../distribution/parameter.js";
import { modelOf } from "../model/model.js";
import { cramerRao } from "./bound.js";
import { type Cell, measures, type Plan } from "./plan.js";
import { Layout, PairSlot, Slot, type Summary } from "./summary.js";

/** How one method did on one target in one cell. A measure that is undefined or infinite is null. */
export interface StudyRow {
  readonly params: Params;
  readonly n: number;
  /** The method's label. */
  readonly method: string;
  readonly target: string;
  readonly truth: number;
  /** Those that succeeded. */
  readonly replications: number;
  readonly failures: number;
  readonly mean: number | null;
  readonly bias: number | null;
  readonly empiricalSe: number | null;
  readonly mse: number | null;
  /** Over the replications that gave an interval. */
  readonly coverage: number | null;
  readonly width: number | null;
  /** Successful replications without an interval; null if none was asked for. */
  readonly missingIntervals: number | null;
  /** The Cramér-Rao bound. */
  readonly bound: number | null;
  /** By MSE, or by `mean` for a curve's error. */
  readonly rank: number | null;
  /** Whether the paired difference in loss from the best is within two Monte Carlo SE. True of the best. */
  readonly tiedWithBest: boolean;
  readonly mcse: {
    readonly bias: number | null;
    readonly empiricalSe: number | null;
    readonly mse: number | null;
    readonly coverage: number | null;
  };
}

function finite(value: number): number | null {
  // Adding 0 turns −0 into 0, as JSON would.
  return Number.isFinite(value) ? value + 0 : null;
}

function standardDeviation(count: number, total: number, squares: number): number {
  return count > 1
    ? Math.sqrt(Math.max(0, squares - total * (total / count)) / (count - 1))
    : Number.NaN;
}

function measuresAt(sums: Float64Array, at: number, truth: number) {
  const count = sums[at + Slot.count];
  const bias = sums[at + Slot.error] / count;
  const empiricalSe = standardDeviation(count, sums[at + Slot.error], sums[at + Slot.square]);
  const intervals = sums[at + Slot.intervals];
  const coverage = sums[at + Slot.covered] / intervals;
  return {
    mean: finite(truth + bias),
    bias: finite(bias),
    empiricalSe: finite(empiricalSe),
    mse: finite(sums[at + Slot.square] / count),
    coverage: finite(coverage),
    width: finite(sums[at + Slot.width] / intervals),
    mcse: {
      bias: finite(empiricalSe / Math.sqrt(count)),
      empiricalSe: finite(empiricalSe / Math.sqrt(2 * (count - 1))),
      mse: finite(
        standardDeviation(count, sums[at + Slot.square], sums[at + Slot.fourth]) / Math.sqrt(count),
      ),
      coverage: finite(Math.sqrt((coverage * (1 - coverage)) / intervals)),
    },
  };
}

/** Two formulas for one estimator differ by rounding, which must not rank them. */
function beats(loss: number, other: number): boolean {
  return loss < other * (1 - 1e-10);
}

function isTie(sums: Float64Array, at: number): boolean {
  const count = sums[at + PairSlot.count];
  const total = sums[at + PairSlot.gap];
  const error = standardDeviation(count, total, sums[at + PairSlot.square]) / Math.sqrt(count);
  return Math.abs(total / count) <= 2 * error;
}

export function rowsOf(plan: Plan, cell: Cell, { sums }: Summary): StudyRow[] {
  const { distribution, methods, spec } = plan;
  const { params, n, targets } = cell;
  const layout = new Layout(methods.length, targets.length);
  const known = Object.fromEntries(spec.known.map((name) => [name, params[name]]));
  const bound = plan.scheme ? () => null : cramerRao(modelOf(distribution, known), params, n);

  const byTarget = targets.map(({ measures: what }, t) => {
    const losses = methods.map((_, m) => {
      const at = layout.single(t, m);
      return sums[at + (what.kind === "curve" ? Slot.error : Slot.square)] / sums[at + Slot.count];
    });
    const least = Math.min(...losses.filter((loss) => !Number.isNaN(loss)));
    const leads = losses.map((loss) => !(Number.isNaN(loss) || beats(least, loss)));
    const best = leads.indexOf(true);
    return { losses, leads, best, bound: what.kind === "curve" ? null : bound(what) };
  });

  return methods.flatMap((method, m) =>
    targets.flatMap((target, t) => {
      if (!measures(plan, method, target)) return [];
      const { losses, leads, best, bound } = byTarget[t];
      const at = layout.single(t, m);
      const replications = sums[at + Slot.count];
      const { mcse, ...measured } = measuresAt(sums, at, target.truth);
      const hasIntervals = method.interval !== undefined && target.measures.kind !== "curve";
      const trueModel = method.distribution.name === distribution.name && !method.fixed;
      return {
        ...{ params, n, method: method.label, target: target.name, truth: target.truth },
        replications,
        failures: spec.replications - replications,
        ...measured,
        missingIntervals: hasIntervals ? replications - sums[at + Slot.intervals] : null,
        bound: trueModel ? bound : null,
        rank: replications > 0 ? 1 + losses.filter((loss) => beats(loss, losses[m])).length : null,
        tiedWithBest:
          leads[m] ||
          (best >= 0 && isTie(sums, layout.pair(t, Math.min(m, best), Math.max(m, best)))),
        mcse,
      };
    }),
  );
}
