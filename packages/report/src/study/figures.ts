import type { StudyResults } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { percent } from "../numbers.js";
import { categories, extent, linear, logarithmic } from "../plot/axis.js";
import { drawFigures, type Figure, type FigureOptions, type Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import {
  type Grid,
  gridOf,
  isCurve,
  type Line,
  levelsOf,
  lossName,
  type Measure,
  measureIn,
  measuresOf,
  type Setting,
  settingsOf,
  sizeText,
  standing,
  type Target,
} from "./grid.js";
import { methodKeys, paged, seriesMarks, sizeAxis } from "./panels.js";
import { relativeSketch } from "./relative.js";

const REFERENCE = { colour: INK, dash: "1 3" };

function pointsOf(lines: readonly Line[], method: number, measure: Measure) {
  return lines.flatMap(({ x, rows }) => {
    const row = rows[method];
    const value = measureIn(row, measure);
    if (!row || typeof value !== "number") return [];
    const reach = 2 * (measure.error(row) ?? 0);
    const most = measure.key === "coverage" ? 1 : Infinity;
    const least = measure.key === "bias" ? -Infinity : 0;
    return { x, value, low: Math.max(least, value - reach), high: Math.min(most, value + reach) };
  });
}

/** What the measure is held against: the bound, zero bias, or each nominal level. */
function referencesOf(grid: Grid, lines: readonly Line[], { key }: Measure) {
  const bounds = lines.flatMap(({ x, bound }) =>
    key === "mse" && bound ? { x, value: bound } : [],
  );
  const nominal = levelsOf(grid, lines);
  return { bounds, levels: key === "bias" ? [0] : key === "coverage" ? nominal : [] };
}

function measurePanel(grid: Grid, { title, lines }: Setting, measure: Measure): Panel {
  const series = grid.methods
    .map((_, m) => ({ style: styleOf(m), points: pointsOf(lines, m, measure) }))
    .filter(({ points }) => points.length > 0);
  const points = series.flatMap((each) => each.points);
  const { bounds, levels } = referencesOf(grid, lines, measure);
  const onLog = measure.ranks && points.length > 0 && points.every(({ value }) => value > 0);
  const range = extent([
    // On a log scale, a bar that reaches toward zero is cut off rather than given the whole axis.
    ...points.flatMap(({ value, low, high }) => [onLog ? Math.max(low, value / 3) : low, high]),
    ...bounds.map(({ value }) => value),
    ...levels,
  ]);
  const label = measure.key === "mse" ? measure.name : measure.name.toLowerCase();
  const y = (onLog ? logarithmic : linear)(label, range, 0.06);
  const heights = bounds.length === 1 ? [bounds[0].value] : levels;
  return {
    ...{ title, x: sizeAxis(lines), y },
    marks: [
      Plot.ruleY(heights, stroke(REFERENCE, 1.5)),
      Plot.line(bounds, { x: "x", y: "value", ...stroke(REFERENCE, 1.5) }),
      ...seriesMarks(series, y),
      points.length > 0
        ? null
        : Plot.text(["nothing to measure"], { frameAnchor: "middle", dy: -12 }),
    ],
  };
}

function winnersPanel({ methods }: Grid, { title, lines }: Setting): Panel {
  const entered = methods.map((_, m) => m).filter((m) => lines[0].rows[m]);
  const cells = lines.flatMap((line, x) =>
    entered.map((m, y) => {
      const row = line.rows[m];
      const edges = { x1: x - 0.45, x2: x + 0.45, y1: y - 0.42, y2: y + 0.42 };
      return { x, y, ...edges, rank: String(row?.rank ?? "–"), mark: row && standing(row, line) };
    }),
  );
  const marked = (mark?: string) => cells.filter((cell) => cell.mark === mark);
  const edges = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  const { colour } = styleOf(0);
  const text = { x: "x", y: "y", text: "rank" };
  return {
    ...{ title, grid: false, height: 20 * entered.length },
    x: categories("sample size n", lines.map(sizeText)),
    y: categories(
      "",
      entered.map((m) => methods[m]),
      true,
    ),
    marks: [
      Plot.rect(marked(), { ...edges, fill: INK, fillOpacity: 0.06 }),
      Plot.rect(marked("tied"), { ...edges, fill: colour, fillOpacity: 0.2, stroke: colour }),
      Plot.rect(marked("best"), { ...edges, fill: colour }),
      Plot.text([...marked(), ...marked("tied")], text),
      Plot.text(marked("best"), { ...text, fill: "#fff", fontWeight: 700 }),
    ],
  };
}

function measureSketch(
  grid: Grid,
  { name }: Target,
  settings: readonly Setting[],
  measure: Measure,
): Sketch {
  const lines = settings.flatMap((setting) => setting.lines);
  const { bounds, levels } = referencesOf(grid, lines, measure);
  const legend = methodKeys(grid, (m) => pointsOf(lines, m, measure).length > 0);
  if (bounds.length > 0) legend.push({ label: "Cramér-Rao bound", ...REFERENCE });
  if (measure.key === "coverage") {
    legend.push({ label: `nominal ${levels.map(percent).join(" and ")}`, ...REFERENCE });
  }
  const measured = grid.methods.some((_, m) => pointsOf(lines, m, measure).length > 0);
  return {
    id: `${measure.key} ${name}`,
    title: measure.ranks ? lossName(name) : `${measure.name} of ${name}`,
    caption:
      "Bars reach two Monte Carlo standard errors each way. Methods are set slightly apart at each size.",
    legend,
    panels: measured ? settings.map((setting) => measurePanel(grid, setting, measure)) : [],
    panelWidth: 270,
  };
}

function winnersSketch(grid: Grid, { name }: Target, settings: readonly Setting[]): Sketch {
  const { colour } = styleOf(0);
  const contested = settings.some(({ lines }) =>
    lines.some((line) => line.rows.some((row) => row && standing(row, line))),
  );
  return {
    id: `winners ${name}`,
    title: `Who wins on ${name}`,
    caption: `Each method's rank by ${isCurve(name) ? "mean error" : "MSE"}. A method is tied with the best if their paired difference is within two Monte Carlo standard errors.`,
    legend: [
      { label: "best", colour, patch: 1 },
      { label: "tied with the best", colour, patch: 0.2, outlined: true },
    ],
    panels: contested ? settings.map((setting) => winnersPanel(grid, setting)) : [],
    panelWidth: Math.max(270, 150 + 24 * settings[0].lines.length),
  };
}

/** The figures of one target: who wins, by how much, then each measure. */
export function targetSketches(grid: Grid, target: Target): Sketch[] {
  const all = settingsOf(grid, target);
  return [
    ...paged(all, (settings) => winnersSketch(grid, target, settings)),
    ...paged(all, (settings) => relativeSketch(grid, target, settings)),
    ...measuresOf(target)
      .filter(({ key }) => key !== "width")
      .flatMap((measure) =>
        paged(all, (settings) => measureSketch(grid, target, settings, measure)),
      ),
  ];
}

/** For each target: who wins where, then MSE relative to the best, MSE, bias and coverage against n. */
export function studyFigures(results: StudyResults, options: FigureOptions = {}): Figure[] {
  const grid = gridOf(results);
  return drawFigures(
    grid.targets.flatMap((target) => targetSketches(grid, target)),
    options,
  );
}
