import * as Plot from "@observablehq/plot";
import { type Axis, along } from "../plot/axis.js";
import type { Key } from "../plot/legend.js";
import { INK } from "../plot/series.js";
import type { Band } from "./band.js";
import type { Trace } from "./traces.js";

// What several figures shade, and its keys.

export const EXTRAPOLATED: Key = { label: "extrapolated", colour: "#e6b400", patch: 0.13 };
export const RUNNING: Key = { label: "still running", colour: INK, symbol: "triangle2" };

/** Shades the axis outside `[from, to]`, where there are no data. */
export function beyondData(x: Axis, to: number, from = -Infinity): Plot.Markish[] {
  const [start, end] = x.domain;
  const sides = [
    from > -Infinity && along(x, from) > 0 && [start, from],
    along(x, to) < 1 && [along(x, to) > 0 ? to : start, end],
  ].filter((side) => side !== false);
  const { colour: fill, patch: fillOpacity } = EXTRAPOLATED;
  return sides.map((side) => Plot.rect([side], { x1: "0", x2: "1", fill, fillOpacity }));
}

export function bandKey({ label }: Pick<Band, "label">, colour: string): Key {
  return { label, colour, patch: colour === INK ? 0.13 : 0.2 };
}

/** `height` places a reliability on the plot. */
export function bandMark(
  band: Band | undefined,
  { style: { colour } }: Pick<Trace, "style">,
  x: Axis,
  height: (reliability: number) => number = Number,
): Plot.Markish {
  if (!band) return undefined;
  const points = band.points.filter(({ t }) => t > 0 || x.type === "linear");
  return Plot.areaY(points, {
    ...{ x: "t", fill: colour, fillOpacity: bandKey(band, colour).patch, clip: true },
    y1: ({ lower }) => height(lower),
    y2: ({ upper }) => height(upper),
  });
}

/** One key for each kind of band among the traces, in their colour if they have just one. */
export function bandKeys(
  traces: readonly Trace[],
  bandOf: (trace: Trace) => Band | undefined,
): Key[] {
  const keys = new Map<string, Key>();
  for (const trace of traces) {
    const band = bandOf(trace);
    if (band) keys.set(band.label, bandKey(band, keys.has(band.label) ? INK : trace.style.colour));
  }
  return [...keys.values()];
}
