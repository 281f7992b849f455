import type { Estimand, Fit, Interval, Lives, Sample } from "@hazely/core";
import { percent } from "../numbers.js";

/** How a fit's intervals are drawn: of its own kind, unless that would take too long. */
export interface Certainty {
  /** Such as "95% Wald band". */
  readonly label: string;
  /** To ask for, where it is not the fit's own. */
  readonly kind?: "wald" | "profile";
  /** How many points of a curve are worth working out. */
  readonly points: number;
  of(lives: Lives, quantity: Estimand): Interval | undefined;
}

export interface BandPoint {
  readonly t: number;
  readonly lower: number;
  readonly upper: number;
}

/** Each point of a profile band is a search over the whole sample. Past this work, it is Wald's. */
const PROFILE_ROWS = 500;
/** A fuzzy row is an integral, and costs about this many crisp ones. */
const FUZZY_COST = 15;

export function costOf({ failures, running, vague, fuzzyUnits }: Sample): number {
  const rows = failures.count.length + running.count.length + vague.count.length;
  return rows + Math.min(fuzzyUnits, vague.count.length) * FUZZY_COST;
}

/** The open end of a one-sided interval would fill the plot, so the estimate stands in for it. */
export function closedAt(
  estimate: number,
  [lower, upper]: Interval,
  bound: Fit["bound"],
): Interval {
  return [
    bound === "upper" ? Math.min(estimate, upper) : lower,
    bound === "lower" ? Math.max(estimate, lower) : upper,
  ];
}

function kindOf(fit: Fit, preferProfile: boolean): Fit["intervalKind"] {
  const { intervalKind, distribution, fixed, sample } = fit;
  if (intervalKind === "profile" || intervalKind === "calibrated")
    return costOf(sample) > PROFILE_ROWS ? "wald" : "profile";
  if (intervalKind !== "wald" || !preferProfile || !fit.estimator.maximisesLikelihood)
    return intervalKind;
  // Nobody asked for this profile, so it must be quick: its cost grows with the parameters too.
  if (distribution.unbounded || fit.warnings.some(({ code }) => code === "hardly-settled"))
    return "wald";
  const free = distribution.parameterNames.length - Object.keys(fixed).length;
  return costOf(sample) * Math.max(1, (free / 2) ** 2) > PROFILE_ROWS ? "wald" : "profile";
}

/** Undefined if the fit has nothing to draw a band from. */
export function certaintyOf(fit: Fit, preferProfile: boolean): Certainty | undefined {
  const { level, bound, fuzzy } = fit;
  const drawn = kindOf(fit, preferProfile);
  if (!drawn) {
    // Each cut takes hundreds of fits. The cuts of one group are not on offer.
    const of: Certainty["of"] = (lives, quantity) =>
      lives === fit ? fuzzy?.(quantity)?.cut(0) : undefined;
    return fuzzy && { label: "range that the data allow (α = 0)", points: 10, of };
  }
  const kind = drawn !== fit.intervalKind ? (drawn as "wald" | "profile") : undefined;
  const own = fit.posterior || fit.priors ? "credible " : "";
  const name = drawn === "own" ? own : `${drawn === "wald" ? "Wald" : drawn} `;
  return {
    label: `${percent(level)} ${name}${bound ? `${bound} bound` : "band"}`,
    kind,
    points: drawn === "wald" ? 80 : 28,
    of(lives, quantity) {
      const ends = lives.interval(quantity, kind);
      return ends && bound ? closedAt(lives.estimate(quantity), ends, bound) : ends;
    },
  };
}

/**
 * Just past an estimated location ln H is near −∞, and Wald's lower bound plunges to 0. Reliability
 * never rises, so a lower bound at a later time serves for an earlier one too.
 */
function withoutDips(points: readonly BandPoint[]): BandPoint[] {
  let floor = 0;
  const backward = points.toReversed().map((point) => {
    floor = Math.max(floor, point.lower);
    return { ...point, lower: floor };
  });
  return backward.reverse();
}

/** Along a straight line on Weibull paper, where a band's edges are nearly straight. */
function between(before: BandPoint, after: BandPoint, t: number): BandPoint {
  const [lower, upper] = (["lower", "upper"] as const).map((edge) => {
    const [from, to] = [before, after].map((point) => -Math.log(point[edge]));
    if (!(before.t > 0 && from > 0 && from < Infinity && to > 0 && to < Infinity))
      return before[edge] + ((after[edge] - before[edge]) * (t - before.t)) / (after.t - before.t);
    return Math.exp(-from * (to / from) ** (Math.log(t / before.t) / Math.log(after.t / before.t)));
  });
  return { t, lower, upper };
}

export interface Band {
  readonly label: string;
  readonly points: readonly BandPoint[];
  /** Whether a dip in its lower edge was filled. */
  readonly raised: boolean;
}

/** The band of reliability, worked out at `nodes` and filled in at `times`. Both ascend. */
export function bandOf(
  lives: Lives,
  { of, label }: Certainty,
  nodes: readonly number[],
  times: readonly number[],
): Band | undefined {
  const found = nodes.flatMap((t) => {
    const ends = of(lives, { kind: "reliability", time: t, k: 1 });
    return ends ? { t, lower: ends[0], upper: ends[1] } : [];
  });
  if (found.length < 2) return undefined;
  const known = withoutDips(found);
  const points = times.flatMap((t) => {
    const i = known.findIndex((point) => point.t >= t);
    return known[i]?.t === t ? known[i] : i > 0 ? between(known[i - 1], known[i], t) : [];
  });
  return { label, points, raised: known.some(({ lower }, i) => lower > found[i].lower + 0.001) };
}
