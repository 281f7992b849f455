import type { Comparison, Interval, Lives, OverallAnswer, Sample } from "@hazely/core";
import { type Axis, extent, linear, logarithmic, steps } from "../plot/axis.js";
import { styleOf } from "../plot/series.js";
import { type Band, bandOf, type Certainty, certaintyOf } from "./band.js";
import { type Empirical, empiricalOf } from "./empirical.js";
import { type Landmark, landmarksOf } from "./landmarks.js";
import { type Curve, type Trace, tracesOf, wholeOf } from "./traces.js";

/** What the figures of one comparison share. */
export interface Scene {
  readonly comparison: Comparison;
  readonly answer?: OverallAnswer;
  /** Every fit that succeeded, best first. */
  readonly curves: readonly Curve[];
  /** The few of them to draw: the best, and the Weibull. */
  readonly shown: readonly Curve[];
  /** The lines of the reliability figure: those fits, or the parts of the best. */
  readonly traces: readonly Trace[];
  /** Of the first line, or of the sample if there is none. */
  readonly empirical: Empirical;
  readonly landmarks: readonly Landmark[];
  /** The least positive and the greatest time to show. */
  readonly span: Interval;
  /** The greatest time in the data. Past it, a curve is extrapolated. */
  readonly longest: number;
  readonly time: Axis;
  /** Where to work out a curve: dense enough for a plain or a logarithmic axis. */
  readonly times: readonly number[];
  certainty(curve: Curve): Certainty | undefined;
  band(trace: Trace): Band | undefined;
}

/** More curves than this on one pair of axes cannot be told apart. */
export const CURVES = 4;
/** A landmark this many times beyond the data needs a logarithmic axis, or is too far to show at all. */
const FAR = { logarithmic: 12, hidden: 1e6 };

/** With fewer, a poor family's profile can crawl along a ridge, so only the best follows the answer's kind. */
const SETTLING_FAILURES = 10;

function isTime(t: number): boolean {
  return t > 0 && t < Infinity;
}

function spanOf({ failures, running, vague }: Sample): Interval {
  const columns = [failures.time, running.time, vague.a, vague.b, vague.c, vague.d];
  return extent(
    columns.flatMap((times) => (times.some(isTime) ? extent(times.filter(isTime)) : [])),
  );
}

/** A label with the data's unit. */
export function inUnit(label: string, answer: OverallAnswer | undefined): string {
  return answer?.unit ? `${label} (${answer.unit})` : label;
}

function timeAxis(label: string, span: Interval, data: Empirical[], marked: number[]): Axis {
  // The last thousandth of a long tail would squeeze all the rest into a corner.
  const ends = data.map(({ drops, end }) => drops.find(({ after }) => after < 0.001)?.to ?? end);
  const seen = Math.max(0, ...ends) || span[1];
  const [first, end] = [span[0], Math.max(seen, ...marked)];
  if (end > FAR.logarithmic * seen) return logarithmic(label, [first, end], 0.04);
  const bunched = first > 0.7 * end && first < end;
  const start = bunched ? first - 0.25 * (end - first) : 0;
  return linear(label, [start, end + 0.08 * (end - start)]);
}

function timesOf({ domain, type }: Axis, [first, last]: Interval, count: number): number[] {
  const [low, high] = [first, last].map(Math.log);
  const margin = high > low ? 0.08 * (high - low) : 1;
  const onLog = steps(low - margin, high + margin, Math.ceil(count / 2)).map(Math.exp);
  const plain = type === "log" ? domain : steps(...domain, Math.ceil(count / 2));
  return [...new Set([...plain, ...onLog])].sort((one, other) => one - other);
}

function curvesOf({ fits }: Comparison): Pick<Scene, "curves" | "shown"> {
  const fitted = fits.flatMap(({ result, ...names }) => (result.ok ? { result, ...names } : []));
  const oneMethod = fitted.every(({ method }) => method === fitted[0].method);
  // Engineers know the Weibull, and look for it however it ranks.
  const weibull = fitted.findIndex(({ distribution }) => distribution === "weibull");
  const most = fitted[0]?.result.distribution.joint ? 2 : CURVES;
  const curves = fitted.map(({ result, distribution, method }, i) => ({
    fit: result,
    label: oneMethod && fitted.length > 1 ? distribution : `${distribution} by ${method}`,
    style: styleOf(i === weibull ? Math.min(i, most - 1) : i),
  }));
  const shown = curves.slice(0, most);
  return { curves, shown: weibull >= most ? shown.with(-1, curves[weibull]) : shown };
}

function build(comparison: Comparison, answer: OverallAnswer | undefined): Scene {
  const { curves, shown } = curvesOf(comparison);
  const [best] = curves;
  const kind = best?.fit.distribution.joint?.kind;
  const first = best && kind !== "groups" ? wholeOf(best) : undefined;
  const traces = kind
    ? tracesOf(best).slice(0, kind === "covariates" ? 1 : undefined)
    : shown.map((curve, i) => ({
        ...(first as Trace),
        ...curve,
        lives: curve.fit,
        banded: i === 0,
      }));
  const empirical = traces[0]?.data ?? empiricalOf(comparison.sample);

  const seen = spanOf(comparison.sample);
  const reach = Math.max(seen[1], empirical.end);
  const all = landmarksOf(answer, best);
  const landmarks = all.filter(({ t }) => t > seen[0] / FAR.hidden && t < FAR.hidden * reach);
  const marked = landmarks.map(({ t }) => t);
  const span = extent([...seen, reach, ...marked]);
  const data = [empirical, ...traces.map((trace) => trace.data)];
  const time = timeAxis(inUnit("time", answer), span, data, marked);
  const times = timesOf(time, span, 160);

  const settled = comparison.sample.failedUnits >= SETTLING_FAILURES;
  const certainty: Scene["certainty"] = ({ fit }) =>
    certaintyOf(fit, answer?.intervalKind === "profile" && (settled || fit === best.fit));
  const bands = new Map<Lives, Band | undefined>();
  const band: Scene["band"] = (trace) => {
    const { lives, banded } = trace;
    const sure = banded ? certainty(trace) : undefined;
    if (sure && !bands.has(lives))
      bands.set(lives, bandOf(lives, sure, timesOf(time, span, sure.points), times));
    return sure && bands.get(lives);
  };
  return {
    ...{ comparison, answer, curves, shown, traces, empirical, landmarks },
    ...{ span, longest: seen[1], time, times, certainty, band },
  };
}

const scenes = /* @__PURE__ */ new WeakMap<Comparison, { key: string; scene: Scene }>();

/** Kept, so that a page can redraw at another width or vagueness without the work. */
export function sceneOf(comparison: Comparison, answer?: OverallAnswer): Scene {
  const key = JSON.stringify(answer ?? null);
  const known = scenes.get(comparison);
  const scene = known?.key === key ? known.scene : build(comparison, answer);
  scenes.set(comparison, { key, scene });
  return scene;
}

export function within({ domain: [low, high] }: Axis, t: number): boolean {
  return t >= low && t <= high;
}

export type Point = readonly [t: number, value: number];

/** A function along the scene's time axis. */
export function along({ time, times }: Scene, f: (t: number) => number): Point[] {
  return times.filter((t) => within(time, t)).map((t) => [t, f(t)]);
}

/** Which fits a figure leaves out, for its caption. */
export function shownNote({ curves, shown }: Scene): string | false {
  if (curves.length === shown.length) return false;
  const added = shown.at(-1) !== curves[shown.length - 1];
  const best = shown.length - Number(added);
  return `Of ${curves.length} fits, it shows the best${best > 1 ? ` ${best}` : ""}${added ? " and the Weibull" : ""}.`;
}
