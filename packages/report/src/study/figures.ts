import type { StudyResults } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { groupBy } from "../content.js";
import { percent } from "../numbers.js";
import { type Axis, categories, extent, linear, logarithmic } from "../plot/axis.js";
import { drawFigures, type Figure, type FigureOptions, type Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import {
  type Grid,
  gridOf,
  isCurve,
  type Line,
  levelsOf,
  type Measure,
  measureIn,
  measuresOf,
  sizeText,
  standing,
} from "./grid.js";

type Target = Grid["targets"][number];

/** One setting of the parameters, at each size in ascending order. */
interface Setting {
  readonly title?: string;
  readonly lines: readonly Line[];
}

/** So many panels fit a printed page. */
const PANELS = 12;
/** Settings past these are left to the tables. */
const SETTINGS = 36;
const REFERENCE = { colour: INK, dash: "1 3" };

function settingsOf(grid: Grid, { lines }: Target): Setting[] {
  return groupBy(lines, ({ params }) => String(Object.values(params))).map((group) => ({
    title: grid.varying
      .map((name) => `${name} ${grid.show(name, group[0].params[name])}`)
      .join(", "),
    lines: group.toSorted((one, other) => one.n - other.n),
  }));
}

function sizeAxis(lines: readonly Line[]): Axis {
  const sizes = lines.map(({ n }) => n);
  const ticks = [sizes[0], ...sizes.slice(1).reverse()].map((at) => ({ at, text: String(at) }));
  return { ...logarithmic("sample size n", extent(sizes), 0.1), ticks: () => ticks };
}

function pointsOf(lines: readonly Line[], method: number, measure: Measure) {
  return lines.flatMap(({ n, rows }) => {
    const row = rows[method];
    const value = measureIn(row, measure);
    if (!row || typeof value !== "number") return [];
    const reach = 2 * (measure.error(row) ?? 0);
    const most = measure.key === "coverage" ? 1 : Infinity;
    const least = measure.key === "bias" ? -Infinity : 0;
    return { n, value, low: Math.max(least, value - reach), high: Math.min(most, value + reach) };
  });
}

/** What the measure is held against: the bound, zero bias, or each nominal level. */
function referencesOf(grid: Grid, lines: readonly Line[], { key }: Measure) {
  const bounds = lines.flatMap(({ n, bound }) =>
    key === "mse" && bound ? { n, value: bound } : [],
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
  // On a slope, a sideways shift reads as a change of height, so it is kept small.
  const spacing = Math.min(lines.length > 1 ? 3 : 16, (lines.length > 1 ? 8 : 140) / series.length);
  const marks = series.flatMap(({ style, points }, i) => {
    const at = { x: "n", dx: (i - (series.length - 1) / 2) * spacing };
    const y1 = ({ low }: { low: number }): number => Math.max(low, y.domain[0]);
    return [
      Plot.ruleX(points, { ...at, y1, y2: "high", stroke: style.colour }),
      Plot.line(points, { ...at, y: "value", ...stroke(style, 1.5) }),
      Plot.dot(points, { ...at, y: "value", symbol: style.symbol, fill: style.colour, r: 3 }),
    ];
  });
  const heights = bounds.length === 1 ? [bounds[0].value] : levels;
  return {
    ...{ title, x: sizeAxis(lines), y },
    marks: [
      Plot.ruleY(heights, stroke(REFERENCE, 1.5)),
      Plot.line(bounds, { x: "n", y: "value", ...stroke(REFERENCE, 1.5) }),
      ...marks,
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
  const legend: Key[] = grid.methods.flatMap((label, m) =>
    pointsOf(lines, m, measure).length > 0 ? { label, ...styleOf(m) } : [],
  );
  if (bounds.length > 0) legend.push({ label: "Cramér-Rao bound", ...REFERENCE });
  if (measure.key === "coverage") {
    legend.push({ label: `nominal ${levels.map(percent).join(" and ")}`, ...REFERENCE });
  }
  const measured = grid.methods.some((_, m) => pointsOf(lines, m, measure).length > 0);
  return {
    id: `${measure.key} ${name}`,
    title: isCurve(name) ? `Mean ${name}` : `${measure.name} of ${name}`,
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

/** The figures of one target: who wins, then each measure. */
export function targetSketches(grid: Grid, target: Target): Sketch[] {
  const all = settingsOf(grid, target);
  const shown = all.slice(0, SETTINGS);
  const pages = Array.from({ length: Math.ceil(shown.length / PANELS) }, (_, i) =>
    shown.slice(i * PANELS, (i + 1) * PANELS),
  );
  const paged = (sketchOf: (settings: readonly Setting[]) => Sketch): Sketch[] =>
    pages.map((settings, i) => {
      const sketch = sketchOf(settings);
      const part = `settings ${i * PANELS + 1} to ${i * PANELS + settings.length} of ${all.length}`;
      return pages.length > 1 ? { ...sketch, title: `${sketch.title}, ${part}` } : sketch;
    });
  return [
    ...paged((settings) => winnersSketch(grid, target, settings)),
    ...measuresOf(target)
      .filter(({ key }) => key !== "width")
      .flatMap((measure) => paged((settings) => measureSketch(grid, target, settings, measure))),
  ].filter(({ panels }) => panels.length > 0);
}

/** For each target: who wins where, then MSE, bias and coverage against n. */
export function studyFigures(results: StudyResults, options: FigureOptions = {}): Figure[] {
  const grid = gridOf(results);
  return drawFigures(
    grid.targets.flatMap((target) => targetSketches(grid, target)),
    options,
  );
}
