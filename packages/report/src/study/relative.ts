// Errors fall so fast with n that close methods lie on one curve. Their ratios to the best do not.
import * as Plot from "@observablehq/plot";
import { groupBy } from "../content.js";
import { extent, logarithmic } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { styleOf } from "../plot/series.js";
import {
  type Grid,
  isCurve,
  type Line,
  lossName,
  type Setting,
  standing,
  type Target,
} from "./grid.js";
import { methodKeys, seriesMarks, sizeAxis } from "./panels.js";

/** So many targets fit the first screen. */
const LEADING = 4;

/** A method's loss over the best one's, if both are finite and above zero. */
function ratioOf(line: Line, method: number): number | undefined {
  const best = line.rows.find((row) => row && standing(row, line) === "best");
  const [own, least] = [line.rows[method], best].map(
    (row) => row?.[isCurve(row.target) ? "mean" : "mse"],
  );
  return own && least ? own / least : undefined;
}

/** At each size, the geometric mean over the settings. A mean of only some would flatter. */
function pointsOf(lines: readonly Line[], method: number): { x: number; value: number }[] {
  return groupBy(lines, ({ x }) => String(x))
    .flatMap((ofSize) => {
      const logs = ofSize.map((line) => Math.log(ratioOf(line, method) ?? Number.NaN));
      const value = Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
      return Number.isFinite(value) ? { x: ofSize[0].x, value } : [];
    })
    .sort((one, other) => one.x - other.x);
}

function panelOf(grid: Grid, { title, lines }: Setting): Panel {
  const series = grid.methods
    .map((_, m) => ({ style: styleOf(m), points: pointsOf(lines, m) }))
    .filter(({ points }) => points.length > 0);
  const values = series.flatMap(({ points }) => points.map(({ value }) => value));
  const y = logarithmic("times the best", extent([1, 1.01, ...values]), 0.06);
  return {
    ...{ title, x: sizeAxis(lines), y },
    marks: [Plot.ruleY([1], { strokeOpacity: 0.35 }), ...seriesMarks(series, y)],
  };
}

function sketchOf(grid: Grid, settings: readonly Setting[]): Pick<Sketch, "legend" | "panels"> {
  const legend = methodKeys(grid, (m) => settings.some(({ lines }) => pointsOf(lines, m).length));
  return { legend, panels: legend.length > 0 ? settings.map((each) => panelOf(grid, each)) : [] };
}

const READING = "1 is the best in its cell, and 1.2 has a fifth more error.";

/** One target, with a panel for each setting. */
export function relativeSketch(grid: Grid, { name }: Target, settings: readonly Setting[]): Sketch {
  return {
    id: `relative ${name}`,
    title: `${lossName(name)}, relative to the best`,
    caption: READING,
    ...sketchOf(grid, settings),
    panelWidth: 270,
  };
}

/** The whole study, with a panel for each of its first targets. */
export function overviewSketch(grid: Grid): Sketch {
  const contested = grid.targets.filter(({ lines }) =>
    grid.methods.some((_, m) => pointsOf(lines, m).length > 0),
  );
  const shown = contested.slice(0, LEADING).map(({ name, lines }) => ({ title: name, lines }));
  const { legend, panels } = sketchOf(grid, shown);
  const notes = [
    READING,
    grid.varying.length > 0 && "Each point is a geometric mean over the settings.",
    contested.length > LEADING && "The other targets are below.",
  ];
  return {
    id: "overview",
    title: "MSE relative to the best",
    caption: notes.filter(Boolean).join(" "),
    legend,
    panels: panels.map((panel) => ({ ...panel, height: panels.length > 2 ? 140 : 220 })),
    panelWidth: 260,
    perRow: 2,
  };
}
