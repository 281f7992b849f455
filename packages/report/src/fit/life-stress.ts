import { type Covariate, type Fit, functional, type Row } from "@hazely/core";
import type { Joint } from "@hazely/core/plugin";
import * as Plot from "@observablehq/plot";
import { short } from "../numbers.js";
import { type Axis, categories, extent, linear, logarithmic, steps } from "../plot/axis.js";
import { captionOf, type Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import { inUnit, type Scene } from "./scene.js";
import { bandKey, beyondData, EXTRAPOLATED, RUNNING } from "./shading.js";
import { paramsUnder, stretchOf } from "./stress.js";
import { keyOf } from "./traces.js";

type Value = number | string;

const LIVES = [
  { label: "B10", p: 0.1, style: styleOf(0) },
  { label: "median", p: 0.5, style: styleOf(1) },
  { label: "B90", p: 0.9, style: styleOf(2) },
];
const MOST_POINTS = 400;
const ABSOLUTE_ZERO = -273.15;

/** An axis on which a covariate's law is a straight line. */
interface StressAxis {
  readonly axis: Axis;
  /** Where to work out a life. */
  readonly values: readonly Value[];
  place(value: Value): number;
}

function stressAxis(column: string, law: Covariate["law"], all: readonly Value[]): StressAxis {
  if (law === "factor") {
    const values = [...new Set(all.map(String))];
    const place = (value: Value): number => values.indexOf(String(value));
    return { axis: categories(column, values), values, place };
  }
  const ends = extent(all.map(Number));
  if (law !== "arrhenius") {
    const axis = (law === "log" ? logarithmic : linear)(column, ends, 0.08);
    const [low, high] = axis.domain;
    const spaced = steps(0, 1, 13).map((s) =>
      law === "log" ? low * (high / low) ** s : low + s * (high - low),
    );
    return { axis, values: spaced, place: Number };
  }
  const place = (celsius: Value): number => 1000 / (ABSOLUTE_ZERO - Number(celsius));
  const celsiusAt = (x: number): number => ABSOLUTE_ZERO - 1000 / x;
  const axis = linear(`${column} (Arrhenius scale)`, ends.map(place), 0.08);
  const plain = linear("", axis.domain.map(celsiusAt));
  const ticks: Axis["ticks"] = (count) =>
    plain.ticks(count).map(({ at, text }) => ({ at: place(at), text }));
  return { axis: { ...axis, ticks }, values: steps(...axis.domain, 13).map(celsiusAt), place };
}

function someRows({ sample }: Fit): Row[] {
  const { failures, running, vague } = sample;
  const count = failures.count.length + running.count.length + vague.count.length;
  const stride = Math.ceil(count / MOST_POINTS);
  const rows: Row[] = [];
  let i = 0;
  for (const row of sample.rows()) if (i++ % stride === 0) rows.push(row);
  return rows;
}

/** Each row's time, as it would have been with every other covariate as in use. */
function pointsOf(fit: Fit, joint: Joint, column: string) {
  const conditions = fit.sample.conditions ?? new Map();
  const stretch = stretchOf(fit);
  const points = someRows(fit).map(({ b, c, condition = 0 }) => {
    const value: Value = conditions.get(column)[condition];
    const own = stretch(joint.risks(fit.params, conditions, condition)[0].params);
    const alone = stretch(paramsUnder(joint, fit.params, { [column]: value }));
    const failed = c < Infinity;
    return { value, failed, t: ((failed ? (b + c) / 2 : b) * alone) / own };
  });
  return points.filter(({ t }) => t > 0);
}

function panelOf(scene: Scene, joint: Joint, column: string): Panel & { shaded: boolean } {
  const [best] = scene.curves;
  const { fit } = best;
  const use = joint.use?.[column] ?? "";
  const law =
    typeof use === "string" ? "factor" : scene.comparison.request?.covariates?.[column]?.law;
  const points = pointsOf(fit, joint, column);
  const all = Array.from(fit.sample.conditions?.get(column) ?? []);
  const tested = law === "factor" ? all : extent(all as number[]);
  const { axis: x, values, place } = stressAxis(column, law, [...tested, use]);

  const life = (p: number, value: Value) =>
    functional(
      (params) => joint.family.quantile(p, paramsUnder(joint, params, { [column]: value })),
      { lower: 0 },
    );
  const lines = LIVES.map(({ p }) =>
    values.map((value) => [place(value), fit.estimate(life(p, value))]),
  );
  const certainty = scene.certainty(best);
  const ends = values.map((value) => certainty?.of(fit, life(LIVES[0].p, value)));
  const heights = [...lines.flat().map(([, t]) => t), ...points.map(({ t }) => t)];
  const y = logarithmic(inUnit("life", scene.answer), extent(heights.filter((t) => t > 0)), 0.06);
  const shown = (t: number): number => Math.min(Math.max(t, y.domain[0] / 1e3), 1e3 * y.domain[1]);
  const band = ends.flatMap((each, i) =>
    each ? { x: place(values[i]), y1: shown(each[0]), y2: shown(each[1]) } : [],
  );
  const inUse = LIVES.slice(0, 2).flatMap(({ label }) => {
    const t = scene.answer?.lives[label].value ?? Number.NaN;
    return t >= y.domain[0] && t <= y.domain[1] ? [[place(use), t]] : [];
  });

  const { colour: fill, patch: fillOpacity } = bandKey({ label: "" }, LIVES[0].style.colour);
  const shade = law === "factor" ? [] : beyondData(x, place(tested[1]), place(tested[0]));
  const dots = (failed: boolean) =>
    points.filter((each) => each.failed === failed).map(({ value, t }) => [place(value), t]);
  // Nothing lies between the levels of a factor, so each has a short level of its own.
  const pieces = <T>(items: T[], at: (item: T, shift: number) => T): T[][] =>
    law === "factor" ? items.map((item) => [at(item, -0.3), at(item, 0.3)]) : [items];
  const marks = [
    ...shade,
    ...pieces(band, (each, shift) => ({ ...each, x: each.x + shift })).map((piece) =>
      Plot.areaY(piece, { x: "x", y1: "y1", y2: "y2", fill, fillOpacity, clip: true }),
    ),
    ...lines.flatMap((line, i) =>
      pieces(line, ([at, t], shift) => [at + shift, t]).map((piece) =>
        Plot.line(
          piece.filter(([, t]) => t > 0 && t < Infinity),
          { ...stroke(LIVES[i].style), clip: true },
        ),
      ),
    ),
    Plot.dot(dots(true), { fill: INK, r: points.length > 100 ? 1.5 : 2.5 }),
    Plot.dot(dots(false), { symbol: RUNNING.symbol, r: 3.5, stroke: INK, strokeWidth: 1 }),
    Plot.dot(inUse, { symbol: "diamond", r: 4.5, fill: INK }),
  ];
  const text = `in use: ${typeof use === "number" ? short(use, 4) : use}`;
  return { x, y, marks, signposts: [{ at: place(use), text }], shaded: shade.length > 0 };
}

const known = /* @__PURE__ */ new WeakMap<Scene, ReturnType<typeof panelOf>[]>();

export function lifeStressSketch(scene: Scene): Sketch | undefined {
  const [best] = scene.curves;
  const { distribution, sample } = best.fit;
  const { joint } = distribution;
  if (!joint) return undefined;
  const panels = known.get(scene) ?? joint.columns.map((column) => panelOf(scene, joint, column));
  known.set(scene, panels);
  const certainty = scene.certainty(best);
  const { colour } = LIVES[0].style;
  return {
    id: "life-stress",
    title: `Life against stress (${best.label})`,
    caption: captionOf(
      "The lines are the ages by which 10%, half and 90% fail.",
      scene.answer && "Diamonds are the answer's B10 and median.",
      panels.length > 1 &&
        "In each panel the other covariates are as in use, and the points are moved to match.",
      sample.vague.units > 0 && "An interval or a fuzzy time stands at its middle.",
      sample.units > MOST_POINTS && `At most ${MOST_POINTS} evenly spaced rows are shown.`,
    ),
    legend: [
      ...LIVES.map(keyOf),
      ...(certainty ? [bandKey({ label: `${certainty.label} of B10` }, colour)] : []),
      { label: "failed", colour: INK, symbol: "circle" },
      ...(sample.failedUnits < sample.units ? [RUNNING] : []),
      ...(panels.some(({ shaded }) => shaded) ? [EXTRAPOLATED] : []),
    ],
    panels,
    panelWidth: panels.some(({ x }) => x.named) ? 320 : 260,
  };
}
