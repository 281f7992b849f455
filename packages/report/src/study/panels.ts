// What the figures of a study share.
import * as Plot from "@observablehq/plot";
import { type Axis, categories, extent, logarithmic } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import { type Style, stroke, styleOf } from "../plot/series.js";
import { type Grid, type Line, type Setting, sizeText } from "./grid.js";

/** One method's values against n. A point with `low` and `high` has a bar. */
export interface Series {
  readonly style: Style;
  readonly points: readonly { x: number; value: number; low?: number; high?: number }[];
}

/** So many panels fit a printed page. */
const PANELS = 12;
/** Settings past these are left to the tables. */
const SETTINGS = 36;

/** As many figures as the settings need. */
export function paged(
  all: readonly Setting[],
  sketchOf: (settings: readonly Setting[]) => Sketch,
): Sketch[] {
  const pages = Math.ceil(Math.min(all.length, SETTINGS) / PANELS);
  return Array.from({ length: pages }, (_, i) => {
    const settings = all.slice(i * PANELS, (i + 1) * PANELS);
    const sketch = sketchOf(settings);
    const part = `settings ${i * PANELS + 1} to ${i * PANELS + settings.length} of ${all.length}`;
    return pages > 1 ? { ...sketch, title: `${sketch.title}, ${part}` } : sketch;
  }).filter(({ panels }) => panels.length > 0);
}

export function sizeAxis(lines: readonly Line[]): Axis {
  if (lines.some(({ sizes }) => sizes)) {
    const ordered = lines.toSorted((one, other) => one.x - other.x);
    return categories("sample size n", [...new Set(ordered.map(sizeText))]);
  }
  const sizes = [...new Set(lines.map(({ n }) => n))].sort((one, other) => one - other);
  const ticks = [sizes[0], ...sizes.slice(1).reverse()].map((at) => ({ at, text: String(at) }));
  return { ...logarithmic("sample size n", extent(sizes), 0.1), ticks: () => ticks };
}

export function methodKeys({ methods }: Grid, isDrawn: (method: number) => boolean): Key[] {
  return methods.flatMap((label, m) => (isDrawn(m) ? { label, ...styleOf(m) } : []));
}

export function seriesMarks(series: readonly Series[], y: Axis): Plot.Markish[] {
  // On a slope, a sideways shift reads as a change of height, so it is kept small.
  const sloped = new Set(series.flatMap(({ points }) => points.map(({ x }) => x))).size > 1;
  const spacing = Math.min(sloped ? 3 : 16, (sloped ? 8 : 140) / series.length);
  return series.flatMap(({ style, points }, i) => {
    const at = { x: "x", dx: (i - (series.length - 1) / 2) * spacing };
    const bars = points.filter(({ low }) => low !== undefined);
    const y1 = ({ low }: { low: number }): number => Math.max(low, y.domain[0]);
    return [
      bars.length > 0 ? Plot.ruleX(bars, { ...at, y1, y2: "high", stroke: style.colour }) : null,
      Plot.line(points, { ...at, y: "value", ...stroke(style, 1.5) }),
      Plot.dot(points, { ...at, y: "value", symbol: style.symbol, fill: style.colour, r: 3 }),
    ];
  });
}
