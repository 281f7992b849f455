import { type Comparison, type Fit, fit, type Interval, type Sample } from "@hazely/core";
import { percent } from "../numbers.js";
import { type Axis, extent, linear, steps } from "../plot/axis.js";
import type { Key } from "../plot/legend.js";
import { type Style, styleOf } from "../plot/series.js";
import { type Empirical, empiricalOf } from "./empirical.js";

export interface Curve {
  readonly fit: Fit;
  readonly label: string;
  readonly style: Style;
}

export interface Band {
  readonly key: Key;
  readonly notes: readonly string[];
  readonly points: readonly { t: number; lower: number; upper: number }[];
}

/** What the figures of one comparison share. */
export interface Scene {
  readonly sample: Sample;
  /** Every fit that succeeded, best first. */
  readonly curves: readonly Curve[];
  readonly empirical: Empirical;
  /** The least positive and the greatest time in the data. */
  readonly span: Interval;
  readonly time: Axis;
  /** Where to work out a curve: dense enough for a plain or a logarithmic axis. */
  readonly times: readonly number[];
  /** Of the best fit. */
  readonly band: Band | undefined;
}

/** More curves than this on one pair of axes cannot be told apart. */
export const CURVES = 4;

/** Each point of a profile band is a search over the whole sample. Past this work, it is Wald's. */
const PROFILE_ROWS = 500;
/** A fuzzy row is an integral, and costs about this many crisp ones. */
const FUZZY_COST = 15;

function spanOf({ failures, running, vague }: Sample): Interval {
  const columns = [failures.time, running.time, vague.a, vague.b, vague.c, vague.d];
  return extent(
    columns.flatMap((times) => (times.some(isTime) ? extent(times.filter(isTime)) : [])),
  );
}

function isTime(t: number): boolean {
  return t > 0 && t < Infinity;
}

function timeAxis([first, last]: Interval, empirical: Empirical): Axis {
  // The last thousandth of a long tail would squeeze all the rest into a corner.
  const end = empirical.drops.find(({ after }) => after < 0.001)?.to ?? last;
  const bunched = first > 0.7 * end && first < end;
  const start = bunched ? first - 0.25 * (end - first) : 0;
  return linear("time", [start, end + 0.08 * (end - start)]);
}

function timesOf({ domain }: Axis, [first, last]: Interval, count: number): number[] {
  const [low, high] = [first, last].map(Math.log);
  const margin = high > low ? 0.08 * (high - low) : 1;
  const onLog = steps(low - margin, high + margin, count).map(Math.exp);
  return [...steps(...domain, count), ...onLog].sort((one, other) => one - other);
}

/**
 * Just past an estimated location ln H is near −∞, and Wald's lower bound plunges to 0. Reliability
 * never rises, so a lower bound at a later time serves for an earlier one too.
 */
function withoutDips(points: Band["points"]): Band["points"] {
  let floor = 0;
  const backward = points.toReversed().map((point) => {
    floor = Math.max(floor, point.lower);
    return { ...point, lower: floor };
  });
  return backward.reverse();
}

function bandOf(
  { fit: best, label: name, style }: Curve,
  time: Axis,
  span: Interval,
): Band | undefined {
  const { sample, distribution, estimator, fixed, level, intervalKind } = best;
  const rows = [sample.failures, sample.running, sample.vague].reduce(
    (total, { count }) => total + count.length,
    Math.min(sample.fuzzyUnits, sample.vague.count.length) * FUZZY_COST,
  );
  const source =
    intervalKind === "profile" && rows > PROFILE_ROWS
      ? fit(sample, { distribution, estimator, fixed, level, interval: "wald" })
      : best;
  if (!source.ok || !source.intervalKind) return undefined;
  const points = timesOf(time, span, source.intervalKind === "profile" ? 20 : 50).flatMap((t) => {
    const ends = source.reliabilityInterval(t);
    return ends ? { t, lower: ends[0], upper: ends[1] } : [];
  });
  if (points.length < 2) return undefined;
  const raised = withoutDips(points);
  const notes = [`The band is that of ${name}, and holds at each time separately.`];
  if (raised.some(({ lower }, i) => lower > points[i].lower + 0.001)) {
    notes.push("Where its lower edge would rise with time, the later bound is drawn.");
  }
  const own = best.posterior ? "credible " : "";
  const kind = {
    wald: "Wald ",
    profile: "profile ",
    calibrated: "calibrated",
    bootstrap: "bootstrap ",
    own,
  };
  const label = `${percent(level)} ${kind[source.intervalKind]}band`;
  return { key: { label, colour: style.colour, patch: 0.2 }, notes, points: raised };
}

function build({ sample, fits }: Comparison): Scene {
  const fitted = fits.flatMap(({ result, ...names }) =>
    result.ok ? { fit: result, ...names } : [],
  );
  const oneMethod = fitted.every(({ method }) => method === fitted[0].method);
  const curves = fitted.map(({ fit, distribution, method }, i) => ({
    fit,
    label: oneMethod && fitted.length > 1 ? distribution : `${distribution} by ${method}`,
    style: styleOf(i),
  }));
  const empirical = empiricalOf(curves[0]?.fit.sample ?? sample, curves[0]?.fit);
  const span = spanOf(sample);
  const time = timeAxis(span, empirical);
  const band = curves[0] && bandOf(curves[0], time, span);
  return { sample, curves, empirical, span, time, times: timesOf(time, span, 80), band };
}

const scenes = /* @__PURE__ */ new WeakMap<Comparison, Scene>();

/** Kept, so that a page can redraw at another width or vagueness without the work. */
export function sceneOf(comparison: Comparison): Scene {
  const scene = scenes.get(comparison) ?? build(comparison);
  scenes.set(comparison, scene);
  return scene;
}

export function within({ domain: [low, high] }: Axis, t: number): boolean {
  return t >= low && t <= high;
}

export function keyOf({ label, style: { colour, dash } }: Curve): Key {
  return { label, colour, dash };
}
