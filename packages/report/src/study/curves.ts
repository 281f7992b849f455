// The true density, reliability and hazard, beside those at each method's mean estimates.
import { type Distribution, InputError, type Params } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { extent, linear, steps } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import { cellKey, type Grid, type Line, type Setting, settingsOf } from "./grid.js";
import { methodKeys, paged } from "./panels.js";

const CURVES = { density: "Density", reliability: "Reliability", hazard: "Hazard" } as const;
type Curve = keyof typeof CURVES;

const TRUTH = { colour: INK, dash: "none" };
const POINTS = 120;

/** The truth's parameters, and each method's where it has a mean of every one that is not known. */
function parametersIn(grid: Grid, family: Distribution, known: readonly string[], cell: Line) {
  const lineOf = (name: string): Line | undefined =>
    grid.targets
      .find((target) => target.name === name)
      ?.lines.find((line) => cellKey(line) === cellKey(cell));
  const gathered = (valueIn: (name: string) => number | null | undefined): Params | undefined => {
    const entries = family.parameterNames.map((name) => [name, valueIn(name)]);
    return entries.every(([, value]) => typeof value === "number")
      ? Object.fromEntries(entries)
      : undefined;
  };
  const truth = gathered((name) => cell.params[name] ?? lineOf(name)?.truth);
  if (!truth || !family.parameterNames.every((name) => known.includes(name) || lineOf(name))) {
    throw new InputError(
      `the curves need each parameter of ${family.name} to be a target, or known: ${family.parameterNames.join(", ")}`,
    );
  }
  const means = grid.methods.map((_, m) =>
    gathered((name) => (known.includes(name) ? truth[name] : lineOf(name)?.rows[m]?.mean)),
  );
  return { truth, means };
}

/** A long tail would press the peak against the axis, so the times end at three medians at most. */
function timesOf(family: Distribution, truth: Params): number[] {
  const [first, median, last] = [0.001, 0.5, 0.99].map((p) => family.quantile(p, truth));
  const origin = family.origin(truth);
  const from = Number.isFinite(origin) ? origin : first;
  const to = Math.min(last, from + 3 * (median - from));
  // Closer together at the start, where the curves turn fastest.
  return steps(0, 1, POINTS).map((share) => from + (to - from) * share ** 2);
}

function panelOf(
  family: Distribution,
  curve: Curve,
  { truth, means }: ReturnType<typeof parametersIn>,
): Panel {
  const times = timesOf(family, truth);
  const path = (params: Params): number[][] =>
    times.map((t) => [t, family[curve](t, params)]).filter(([, value]) => Number.isFinite(value));
  const [own, ...others] = [truth, ...means].map((params) => (params ? path(params) : []));
  const heights = [own, ...others].flat().map(([, value]) => value);
  return {
    x: linear("time", extent(times)),
    y: linear(curve, extent([0, ...heights]), 0.03),
    marks: [
      Plot.line(own, { ...stroke(TRUTH, 5), strokeOpacity: 0.25 }),
      ...others.map((points, m) => Plot.line(points, stroke(styleOf(m), 1.5))),
    ],
  };
}

/** At the largest size, with a panel for each setting. */
export function curveSketches(
  grid: Grid,
  family: Distribution,
  known: readonly string[],
): Sketch[] {
  const sketchOf = (curve: Curve, settings: readonly Setting[]): Sketch => {
    const cells = settings.map(({ lines }) => lines[lines.length - 1]);
    const all = cells.map((cell) => parametersIn(grid, family, known, cell));
    const keys = methodKeys(grid, (m) => all.some(({ means }) => means[m]));
    return {
      id: curve,
      title: `${CURVES[curve]}, true and estimated, at n = ${cells[0].n}`,
      caption:
        "Each method's curve is that of its mean estimates, so it shows bias and not scatter.",
      legend: [
        { label: "true", colour: INK, patch: 0.25 },
        ...keys.map((key) => ({ ...key, symbol: undefined })),
      ],
      panels: all.map((each, i) => ({ ...panelOf(family, curve, each), title: settings[i].title })),
      panelWidth: 270,
    };
  };
  return (Object.keys(CURVES) as Curve[]).flatMap((curve) =>
    paged(settingsOf(grid, grid.targets[0]), (settings) => sketchOf(curve, settings)),
  );
}
