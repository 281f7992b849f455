import type { Sample } from "@hazely/core";
import { empiricalReliability } from "@hazely/diagnostics";
import { coarsened } from "./coarse.js";
import { type Steps, truncatedSteps } from "./truncated.js";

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
  /** Where it begins, as a time and a reliability. Absent if the data give no curve. */
  readonly start?: readonly [number, number];
  readonly end: number;
  /** Ages of running units, as far apart as an eye can see. */
  readonly running: readonly number[];
}

/** A step is kept if the curve has moved this far: in its middle, or in log odds in its tails. */
const VISIBLE = { fall: 0.004, logOdds: 0.15 };
const FEW_STEPS = 300;
const RUNNING_MARKS = 120;
/** Turnbull's search slows faster than the rows grow. */
const TURNBULL_ROWS = 10_000;

function logOdds(p: number): number {
  return Math.log(p / (1 - p));
}

function visibleDrops({ from, to, reliability }: Steps, scale: number): Drop[] {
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

function runningAges({ running, vague }: Sample, end: number): number[] {
  const ages = new Map<number, number>();
  for (const times of [running.time, vague.b.filter((_, i) => vague.c[i] === Infinity)])
    for (const t of times) if (t > 0) ages.set(Math.round(RUNNING_MARKS * (t / end)), t);
  return [...ages.values()];
}

/** Data that give no curve, and why. */
export function noCurve(reason: string): Empirical {
  return { name: "", notes: [reason], drops: [], end: 0, running: [] };
}

/** Where the data leave a share of the units unseen, `fitted` reliability supplies it. */
export function empiricalOf(sample: Sample, fitted?: (t: number) => number): Empirical {
  const rows = sample.failures.count.length + sample.vague.count.length;
  const coarse = sample.vague.units > 0 && rows > TURNBULL_ROWS;
  const estimate = (some: Sample) => empiricalReliability(coarse ? coarsened(some) : some);
  const curve = sample.has("truncated")
    ? truncatedSteps(sample, estimate, fitted)
    : estimate(sample);
  if (typeof curve === "string") return noCurve(curve);

  const scale = fitted && curve.start > 0 ? fitted(curve.start) : 1;
  const drops = visibleDrops(curve, scale);
  const notes = [
    drops.some(({ from, to }) => from < to) &&
      "Where the estimate slopes, the data say only how far it falls.",
    coarse && "The rows are many, so for this estimate their times are rounded to a fine grid.",
    coarse && sample.has("fuzzy") && "It takes each fuzzy time as its α-cut at ½.",
    ...curve.warnings.map(({ message }) => message),
    scale < 1 && "It is scaled to start on the fitted curve.",
  ];
  const exact = sample.has("truncated") ? "Lynden-Bell" : "Kaplan-Meier";
  return {
    name: curve.method === "turnbull" ? "Turnbull" : exact,
    notes: notes.filter((note) => note !== false),
    drops,
    start: [curve.start, scale],
    end: curve.end,
    running: runningAges(sample, curve.end),
  };
}

/** The curve's height at `t`. */
export function levelAt({ drops, start }: Empirical, t: number): number {
  const drop = drops.findLast(({ from }) => from <= t);
  if (!drop) return start?.[1] ?? 1;
  const { from, to, before, after } = drop;
  return t >= to ? after : before + ((after - before) * (t - from)) / (to - from);
}

/** The curve's corners, none earlier than `earliest`. */
export function pathOf({ drops, start, end }: Empirical, earliest: number): [number, number][] {
  if (!start) return [];
  const corners = drops.flatMap(({ from, to, before, after }) => [
    [from, before],
    [to, after],
  ]);
  const [last, left] = corners.at(-1) ?? start;
  const path = [start, ...corners, [Math.max(last, end), left]];
  return path.map(([t, value]) => [Math.max(t, earliest), value]);
}
