import { cramerRao } from "./bound.js";
import { type Cell, type CellName, measures, nameOf } from "./cell.js";
import { measuresOf } from "./measures.js";
import type { Plan } from "./plan.js";
import { standingsOf } from "./ranks.js";
import { Layout, Slot, type Summary } from "./summary.js";
import { estimandOf } from "./target.js";
import { doubtsOf, type StudyWarning } from "./warnings.js";

/** How one method did on one target in one cell. A measure that is undefined or infinite is null. */
export interface StudyRow extends CellName {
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
  /** The shares of intervals wholly above, and wholly below, the truth. The first release had neither. */
  readonly tooHigh?: number | null;
  readonly tooLow?: number | null;
  readonly width: number | null;
  /** Successful replications without an interval; null if none was asked for. */
  readonly missingIntervals: number | null;
  /** The Cramér-Rao bound. */
  readonly bound: number | null;
  /** By wins over the other methods, each on the replications that both fitted; then by MSE. */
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

/** The rows of one cell, and the reasons to doubt them. */
export function rowsOf(
  plan: Plan,
  cell: Cell,
  { sums }: Summary,
): { row: StudyRow; warnings: StudyWarning[] }[] {
  const { methods, spec } = plan;
  const { truth, params, targets, models } = cell;
  const layout = new Layout(methods.length, targets.length);
  const boundOf = plan.scheme ? () => null : cramerRao(cell);
  const byTarget = targets.map(({ measures: what }, t) => ({
    standings: standingsOf(sums, layout, t, what.kind === "curve"),
    bound: what.kind === "curve" ? null : boundOf(estimandOf(what, truth, params)),
  }));

  return methods.flatMap((method, m) =>
    targets.flatMap((target, t) => {
      if (!measures(truth, models[m], target)) return [];
      const own = sums.subarray(layout.single(t, m));
      const replications = own[Slot.count];
      const { mcse, ...measured } = measuresOf(own, target.truth);
      const isCurve = target.measures.kind === "curve";
      const hasIntervals = method.interval !== undefined && !isCurve;
      const trueModel = method.distribution.name === truth.name && !(method.fixed ?? method.shared);
      const place = { ...nameOf(cell), method: method.label, target: target.name };
      const row = {
        ...place,
        truth: target.truth,
        replications,
        failures: spec.replications - replications,
        ...measured,
        missingIntervals: hasIntervals ? replications - own[Slot.intervals] : null,
        bound: trueModel ? byTarget[t].bound : null,
        ...byTarget[t].standings[m],
        mcse,
      };
      const doubts = doubtsOf(own, spec.replications, isCurve);
      return { row, warnings: doubts.map((doubt) => ({ ...place, ...doubt })) };
    }),
  );
}
