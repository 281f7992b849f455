import type { Fit, Sample } from "@hazely/core";
import { empiricalReliability, type ReliabilityCurve } from "@hazely/diagnostics";
import { coarsened } from "./coarse.js";

/** A fall in the estimated reliability, somewhere from one time to another. */
export interface Drop {
  readonly from: number;
  readonly to: number;
  readonly before: number;
  readonly after: number;
}

/** The reliability that the data show without a model, with no more steps than an eye can see. */
export interface Empirical {
  readonly name: string;
  /** What a reader must know of it. */
  readonly notes: readonly string[];
  readonly drops: readonly Drop[];
  /** Where it begins, as a time and a reliability. */
  readonly start: readonly [number, number];
  readonly end: number;
}

/** A step is kept if the curve has moved this far: in its middle, or in log odds in its tails. */
const VISIBLE = { fall: 0.004, logOdds: 0.15 };
const FEW_STEPS = 300;
/** Turnbull's search slows faster than the rows grow. */
const TURNBULL_ROWS = 10_000;

function logOdds(p: number): number {
  return Math.log(p / (1 - p));
}

function visibleDrops({ from, to, reliability }: ReliabilityCurve, scale: number): Drop[] {
  const drops: Drop[] = [];
  let shown = 1;
  for (let i = 0; i < to.length; i++) {
    const [before, after] = [i > 0 ? reliability[i - 1] : 1, reliability[i]];
    const moved =
      shown - after >= VISIBLE.fall || logOdds(shown) - logOdds(after) >= VISIBLE.logOdds;
    if (after === before || !(moved || to.length <= FEW_STEPS || i === to.length - 1)) continue;
    drops.push({ from: from[i], to: to[i], before: scale * before, after: scale * after });
    shown = after;
  }
  return drops;
}

export function empiricalOf(sample: Sample, best: Fit | undefined): Empirical {
  const rows = sample.failures.count.length + sample.vague.count.length;
  const coarse = sample.vague.units > 0 && rows > TURNBULL_ROWS;
  const curve = empiricalReliability(coarse ? coarsened(sample) : sample);
  // Units that were all seen late say nothing of the failures before, so the fit supplies those.
  const scale = best && curve.start > 0 ? best.reliability(curve.start) : 1;
  const drops = visibleDrops(curve, scale);
  const notes = [
    drops.some(({ from, to }) => from < to) &&
      "Where the estimate slopes, the data say only how far it falls.",
    coarse && "The rows are many, so for this estimate their times are rounded to a fine grid.",
    coarse && sample.has("fuzzy") && "It takes each fuzzy time as its α-cut at ½.",
    ...curve.warnings.map(({ message }) => message),
    scale < 1 && "It is scaled to start on the first fit's curve.",
  ];
  return {
    name: curve.method === "turnbull" ? "Turnbull" : "Kaplan-Meier",
    notes: notes.filter((note) => note !== false),
    drops,
    start: [curve.start, scale],
    end: curve.end,
  };
}
