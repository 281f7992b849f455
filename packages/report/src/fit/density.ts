import type { Distribution, Params, PartFit } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { significant } from "../numbers.js";
import { extent, linear, logarithmic } from "../plot/axis.js";
import { captionOf, type Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, type Style, stroke, styleOf } from "../plot/series.js";
import { pathOf } from "./empirical.js";
import { along, type Point, type Scene, shownNote, within } from "./scene.js";
import { beyondData, EXTRAPOLATED } from "./shading.js";
import { type Curve, keyOf } from "./traces.js";

/** A law to draw, or the share `weight` of it. */
interface Law {
  readonly label: string;
  readonly style: Style;
  readonly distribution: Distribution;
  readonly params: Params;
  readonly weight?: number;
}

function ratePanel(scene: Scene, laws: readonly Law[], kind: "density" | "hazard"): Panel {
  const { time, answer } = scene;
  const [start, end] = time.domain;
  const lines = laws.map(({ distribution, params, weight = 1, style }) => ({
    style,
    points: along(scene, (t) => weight * distribution[kind](t, params)).filter(([t]) => t > 0),
  }));
  // Either may be infinite at the origin, which must not flatten the rest.
  const early = time.type === "log" ? 0 : start + 0.01 * (end - start);
  const heights = lines.map(
    ({ points }) => extent(points.flatMap(([t, v]) => (t > early ? v : [])))[1],
  );
  // One stray family must not flatten the rest either, but groups may rightly differ that much.
  const most = scene.traces[0].part === undefined ? 4 * heights[0] : Infinity;
  const top = Math.min(Math.max(...heights), most) || 1;
  const shown = (points: Point[]): Point[] => points.map(([t, v]) => [t, Math.min(v, 50 * top)]);
  const marks = lines.map(({ points, style }) =>
    Plot.line(shown(points), { ...stroke(style), clip: true }),
  );
  const label = answer?.unit ? `${kind} (1/${answer.unit})` : kind;
  return {
    x: time,
    y: linear(label, [0, 1.08 * top]),
    marks: [...beyondData(time, scene.longest), ...marks],
  };
}

export function densitySketch(scene: Scene): Sketch | undefined {
  if (scene.traces.length === 0) return undefined;
  const laws = scene.traces.map((trace) => {
    const { distribution, params } =
      trace.part === undefined ? trace.fit : (trace.lives as PartFit);
    return { ...trace, distribution, params };
  });
  const [best] = scene.curves;
  const { joint } = best.fit.distribution;
  return {
    id: "density-hazard",
    title: `Density and hazard${joint ? ` (${best.label})` : ""}`,
    caption: captionOf(
      "The density shows when failures fall. The hazard is the rate of failure among the units still working.",
      !joint && shownNote(scene),
    ),
    legend: [...laws.map(keyOf), EXTRAPOLATED],
    panels: [ratePanel(scene, laws, "density"), ratePanel(scene, laws, "hazard")],
  };
}

function failedPanel(scene: Scene, laws: readonly Law[]): Panel {
  const { time, span, empirical } = scene;
  // Early failures are often the point, and a plain axis would hide them.
  const x = span[1] > 100 * span[0] ? logarithmic(time.label ?? "", span, 0.04) : time;
  const times = scene.times.filter((t) => within(x, t));
  const lines = laws.map(({ distribution, params, weight = 1 }) =>
    times.map((t) => [t, 100 * weight * distribution.cdf(t, params)]),
  );
  const data = pathOf(empirical, x.domain[0]).map(([t, value]) => [t, 100 * (1 - value)]);
  const [, top] = extent([...lines[0], ...data].map(([, value]) => value));
  const marks = [
    ...beyondData(x, scene.longest),
    Plot.line(data, { stroke: INK, strokeWidth: 1, clip: true }),
    ...laws.map(({ style }, i) => Plot.line(lines[i], stroke(style))),
  ];
  return { x, y: linear("failed (%)", [0, top], 0.03), marks };
}

/** The populations of a mixture, or the unseen causes that compete, beside their whole. */
export function componentsSketch(scene: Scene, { fit, label }: Curve): Sketch | undefined {
  const { distribution, params } = fit;
  const components = distribution.components?.(params);
  if (!components) return undefined;
  const mixed = components.every(({ weight }) => weight !== undefined);
  const laws: Law[] = [
    { label: "together", style: styleOf(0), distribution, params },
    ...components.map(({ family, weight }, i) => ({
      label: `${family.name} [${i + 1}]${weight === undefined ? "" : `, ${significant(100 * weight, 3)}% of units`}`,
      ...{ style: styleOf(i + 1), distribution: family, params, weight },
    })),
  ];
  const data = { label: scene.empirical.name, colour: INK, dash: "none", thin: true };
  return {
    id: "components",
    title: `The parts of ${label}`,
    caption: mixed
      ? "Each population is scaled by its share of the units, so that the parts add up to the whole."
      : "Each cause is drawn as if it were the only one. Their hazards add up to the whole's.",
    legend: [...laws.map(keyOf), ...(data.label ? [data] : []), EXTRAPOLATED],
    panels: [failedPanel(scene, laws), ratePanel(scene, laws, mixed ? "density" : "hazard")],
  };
}
