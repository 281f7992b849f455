import { type Fit, fit } from "@hazely/core";
import { ceilingsOf } from "@hazely/core/plugin";
import { normalQuantile } from "@hazely/numerics";
import * as Plot from "@observablehq/plot";
import { percent, short } from "../numbers.js";
import { linear, steps } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke } from "../plot/series.js";
import { costOf } from "./band.js";
import { inUnit, type Point, type Scene } from "./scene.js";
import { keyOf } from "./traces.js";

/** Each point is a fit of its own, so larger samples go without. */
const MOST_ROWS = 20_000;
const CUTOFF = { colour: INK, dash: "4 4" };
/** How far down the plot reaches, as a multiple of the cutoff's depth. */
const DEPTH = 2.5;

const profiles = /* @__PURE__ */ new WeakMap<Fit, Point[]>();

function depthOf({ level, bound }: Fit): number {
  return normalQuantile(bound ? level : (1 + level) / 2) ** 2 / 2;
}

/** The best log-likelihood with the threshold held, less the peak's, up to the first failure. */
function profileOf(best: Fit, name: string, first: number): Point[] {
  const { sample, distribution, estimator, fixed, params } = best;
  const { lower = -Infinity } = distribution.parameters[name];
  const at = (value: number): number => {
    if (!(value > lower)) return Number.NaN;
    const held = fit(sample, { distribution, estimator, fixed: { ...fixed, [name]: value } });
    return held.ok ? held.logLikelihood - best.logLikelihood : Number.NaN;
  };
  const spread = sample.longest - first || first;
  let gap = 1.5 * (first - params[name]) || spread / sample.units;
  while (gap < 2 * spread && at(first - gap) > -DEPTH * depthOf(best)) gap *= 1.7;
  // The likelihood changes fastest just short of the first failure.
  const shares = [...steps(0.02, 1, 22).map((share) => share * share), 1e-5];
  const points = shares.map((share): Point => [first - share * gap, at(first - share * gap)]);
  return [...points, [params[name], 0] as const]
    .filter(([, value]) => Number.isFinite(value))
    .sort(([one], [other]) => one - other);
}

export function thresholdSketch({ shown, answer }: Scene): Sketch | undefined {
  const found = shown.flatMap((curve) => {
    const { distribution, estimator, fixed, sample } = curve.fit;
    const name = distribution.location;
    if (!name || name in fixed || distribution.joint || !estimator.maximisesLikelihood) return [];
    const first = ceilingsOf(sample, distribution)[name];
    if (!(first < Infinity) || costOf(sample) > MOST_ROWS) return [];
    const points = profiles.get(curve.fit) ?? profileOf(curve.fit, name, first);
    profiles.set(curve.fit, points);
    return points.length > 2 ? { ...curve, name, first, points } : [];
  });
  if (found.length === 0) return undefined;
  const depth = depthOf(found[0].fit);
  const panels = found.map(({ fit: { params }, label, style, name, first, points }): Panel => {
    const kept = points.map(([t, value]) => [
      t,
      Math.min(Math.max(value, -30 * depth), 30 * depth),
    ]);
    const rises = points.findIndex(([, value]) => value > -DEPTH * depth);
    return {
      title: found.length > 1 ? label : undefined,
      x: linear(inUnit(name, answer), [points[Math.max(0, rises - 1)][0], first], 0.03),
      y: linear("log-likelihood − peak", [-DEPTH * depth, 0.4 * depth || 1]),
      signposts: [
        { at: params[name], text: short(params[name], 4) },
        { at: first, text: "first failure" },
      ],
      marks: [
        Plot.ruleY([-depth], stroke(CUTOFF, 1.25)),
        Plot.line(kept, { ...stroke(style), clip: true }),
        Plot.dot([[params[name], 0]], { symbol: "diamond", r: 4.5, fill: INK }),
      ],
    };
  });
  return {
    id: "threshold",
    title: "Profile likelihood of the threshold",
    caption:
      "How well the best fit does with the threshold held at each value. The last rule is the first failure. Values above the cutoff are plausible, and if 0 is among them the data show no need of a threshold.",
    legend: [
      ...found.map(keyOf),
      { label: "estimate", colour: INK, symbol: "diamond" },
      { label: `${percent(found[0].fit.level)} cutoff`, ...CUTOFF },
    ],
    panels,
  };
}
