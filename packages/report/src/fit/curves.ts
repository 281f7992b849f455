import { triangular, type Vagueness } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { type Axis, extent, linear } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import { CURVES, keyOf, type Scene, within } from "./scene.js";
import { drawnReliability } from "./vague.js";

type Point = readonly [t: number, value: number];

function trace({ time, times }: Scene, f: (t: number) => number): Point[] {
  return times.filter((t) => within(time, t)).map((t) => [t, f(t)]);
}

/** From 0 to 1, unless nearly everything survives. */
function reliabilityAxis(values: readonly number[]): Axis {
  const [least] = extent(values);
  const bottom = least > 0.6 && least < 1 ? least : 0;
  return linear("reliability", [bottom, 1], 0.025);
}

function empiricalPath({ empirical, time }: Scene): Point[] {
  const corners = empirical.drops.flatMap(({ from, to, before, after }): Point[] => [
    [from, before],
    [to, after],
  ]);
  const [last, left] = corners.at(-1) ?? empirical.start;
  const path: Point[] = [empirical.start, ...corners, [Math.max(last, empirical.end), left]];
  return path.map(([t, value]) => [Math.max(t, time.domain[0]), value]);
}

function leadingNote({ curves }: Scene): string {
  return curves.length > CURVES ? ` These are the first ${CURVES} of ${curves.length} fits.` : "";
}

export function reliabilitySketch(scene: Scene): Sketch | undefined {
  const { empirical, band, time } = scene;
  const curves = scene.curves.slice(0, CURVES);
  if (curves.length === 0 && empirical.drops.length === 0) return undefined;
  const lines = curves.map(({ fit, style }) => ({ style, points: trace(scene, fit.reliability) }));
  const shaded = band?.points.filter(({ t }) => within(time, t)) ?? [];
  const path = empiricalPath(scene);
  const y = reliabilityAxis([
    ...[path, ...lines.map(({ points }) => points)].flat().map(([, value]) => value),
    ...shaded.map(({ lower }) => lower),
  ]);
  const legend: Key[] = curves.map(keyOf);
  if (band) legend.splice(1, 0, band.key);
  legend.push({ label: empirical.name, colour: INK, dash: "none" });
  const marks = [
    Plot.areaY(shaded, {
      x: "t",
      y1: "lower",
      y2: "upper",
      fill: band?.key.colour,
      fillOpacity: 0.2,
    }),
    Plot.line(path, { stroke: INK, strokeWidth: 1.25, clip: true }),
    ...lines.toReversed().map(({ points, style }) => Plot.line(points, stroke(style))),
  ];
  const caption = [
    "The share of units still working at each time.",
    ...(band?.notes ?? []),
    ...empirical.notes,
  ];
  return {
    ...{
      id: "reliability",
      title: "Reliability",
      caption: caption.join(" ") + leadingNote(scene),
      legend,
    },
    panels: [{ x: time, y, marks }],
  };
}

export function densitySketch(scene: Scene): Sketch | undefined {
  const curves = scene.curves.slice(0, CURVES);
  if (curves.length === 0) return undefined;
  const [start, end] = scene.time.domain;
  const panel = (kind: "density" | "hazard"): Panel => {
    const lines = curves.map(({ fit: { distribution, params }, style }) => ({
      style,
      points: trace(scene, (t) => distribution[kind](t, params)).filter(([t]) => t > 0),
    }));
    // Either may be infinite at the origin, which must not flatten the rest.
    const heights = lines.map(({ points }) =>
      extent(points.filter(([t]) => t > start + 0.01 * (end - start)).map(([, value]) => value)),
    );
    const top = Math.min(Math.max(...heights.map(([, most]) => most)), 4 * heights[0][1]) || 1;
    const y = linear(kind, [0, 1.08 * top]);
    const shown = (points: Point[]): Point[] => points.map(([t, v]) => [t, Math.min(v, 50 * top)]);
    const marks = lines
      .toReversed()
      .map(({ points, style }) => Plot.line(shown(points), { ...stroke(style), clip: true }));
    return { x: scene.time, y, marks };
  };
  return {
    id: "density-hazard",
    title: "Density and hazard",
    caption: `The density shows when failures fall. The hazard is the rate of failure among the units still working.${leadingNote(scene)}`,
    legend: curves.map(keyOf),
    panels: [panel("density"), panel("hazard")],
  };
}

export function fuzzyReliabilitySketch(scene: Scene, vagueness?: Vagueness): Sketch | undefined {
  const [best] = scene.curves;
  if (!best || !vagueness) return undefined;
  const { colour } = styleOf(0);
  const alphas = [0, 0.25, 0.5, 0.75];
  const opacity = 0.16;
  const factor = triangular(vagueness[0], 1, vagueness[1]);
  const times = scene.times.filter((t) => within(scene.time, t));
  const bands = alphas.map((alpha) =>
    times.map((t) => {
      const [lower, upper] = factor.cut(alpha).map((k) => drawnReliability(best.fit, t, k));
      return { t, lower, upper };
    }),
  );
  const crisp = trace(scene, (t) => drawnReliability(best.fit, t, 1));
  const area = { x: "t", y1: "lower", y2: "upper", fill: colour, fillOpacity: opacity };
  const marks = [
    ...bands.map((points) => Plot.areaY(points, area)),
    Plot.line(crisp, stroke({ colour: INK, dash: "none" }, 1.5)),
  ];
  // The bands lie on one another, so each key shows the shade that they build up.
  const shade = (layers: number): number => Number((1 - (1 - opacity) ** layers).toFixed(2));
  return {
    id: "fuzzy-reliability",
    title: `Fuzzy reliability of ${best.label}`,
    caption: `Nested α-cuts of the reliability when the vagueness K is the triangle (${vagueness[0]}, 1, ${vagueness[1]}). They show vagueness, not sampling error.`,
    legend: [
      ...alphas.map((alpha, i) => ({ label: `α = ${alpha}`, colour, patch: shade(i + 1) })),
      { label: "α = 1", colour: INK, dash: "none" },
    ],
    panels: [{ x: scene.time, y: reliabilityAxis(bands[0].map(({ lower }) => lower)), marks }],
  };
}
