import { InputError, type Sample, type Warning } from "@hazely/core";
import { countUpTo } from "@hazely/numerics";
import { sortedTogether } from "./sorted.js";

/**
 * Reliability estimated without a model. It starts at 1 and is level except at its steps, of which
 * each column has one entry, in order of time.
 */
export interface ReliabilityCurve {
  readonly method: "kaplan-meier" | "turnbull";
  /** A step falls somewhere in (from, to], or exactly at `to` if the two are equal. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** Once the step has fallen. */
  readonly reliability: Float64Array;
  /** Greenwood's, on a Kaplan-Meier curve. NaN where the reliability is 0. */
  readonly standardError: Float64Array | undefined;
  /** The first entry age. Above 0, the curve estimates S(t)/S(start). */
  readonly start: number;
  /** The last time of which the data say anything. */
  readonly end: number;
  readonly warnings: readonly Warning[];
  /** The curve at `t`, on a straight line within a step. NaN beyond `end`, unless it has reached 0. */
  at(t: number): number;
}

type Steps = Pick<ReliabilityCurve, "method" | "from" | "to" | "reliability" | "standardError">;

export function checkSample(sample: Sample): void {
  if (!(sample?.units > 0 && sample.failures)) {
    throw new InputError(
      "a curve needs a sample of at least one unit; make one with sample([...])",
    );
  }
}

/** A fuzzy time stands for its α-cut at ½. For a crisp interval, that is the interval itself. */
export function halfCuts({
  vague: { a, b, c, d },
}: Sample): Record<"lower" | "upper", Float64Array> {
  return {
    lower: a.map((t, i) => t + (b[i] - t) / 2),
    upper: d.map((t, i) => (t === Infinity ? t : t - (t - c[i]) / 2)),
  };
}

function gapWarnings(entries: Float64Array, exits: Float64Array): Warning[] {
  const last = exits.findIndex((exit, i) => exit < entries[i + 1]);
  if (last < 0) return [];
  const message = `No unit was under observation from ${exits[last]} to ${entries[last + 1]}, so the curve misses any failures there.`;
  return [{ code: "unobserved-ages", message }];
}

function earlyZeroWarnings({ to, reliability }: Steps, lastEntry: number): Warning[] {
  const time = to[reliability.indexOf(0)];
  if (!(time <= lastEntry)) return [];
  const message = `The curve falls to 0 at ${time}, since no unit then under observation is known to have lasted longer. It cannot show the units first seen later.`;
  return [{ code: "early-zero", message }];
}

/** Completes a curve from its steps. */
export function curveOf(sample: Sample, steps: Steps, notes: Warning[] = []): ReliabilityCurve {
  const { failures, running, vague } = sample;
  const { from, to, reliability } = steps;
  const { lower, upper } = halfCuts(sample);
  const lastSeen = upper.map((t, i) => (t === Infinity ? lower[i] : t));
  const latest = Math.max(failures.time.at(-1) ?? 0, running.time.at(-1) ?? 0);
  const end = lastSeen.reduce((greatest, t) => Math.max(greatest, t), latest);

  let start = 0;
  const warnings = [...notes];
  if (sample.has("late-entry")) {
    const entries = sortedTogether(
      ...[failures, running, vague].map(({ entry, count }) => entry ?? count.map(() => 0)),
    );
    start = entries[0];
    warnings.push(
      ...gapWarnings(entries, sortedTogether(failures.time, running.time, lastSeen)),
      ...earlyZeroWarnings(steps, entries[entries.length - 1]),
    );
  }
  if (start > 0) {
    const message = `No unit was seen before age ${start}, so the curve is of those that reach that age.`;
    warnings.push({ code: "conditional", message });
  }

  function at(t: number): number {
    const passed = countUpTo(to, t);
    const level = passed > 0 ? reliability[passed - 1] : 1;
    if (!(t <= end)) return t > end && level === 0 ? 0 : Number.NaN;
    if (!(t > from[passed])) return level;
    const share = (t - from[passed]) / (to[passed] - from[passed]);
    return level + share * (reliability[passed] - level);
  }
  return { ...steps, start, end, warnings, at };
}
