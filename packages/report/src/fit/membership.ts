import type { Corners } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { grouped } from "../numbers.js";
import { type Axis, extent, linear, steps } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import { INK, type Style, stroke, styleOf } from "../plot/series.js";
import { inUnit, type Scene } from "./scene.js";
import type { Curve } from "./traces.js";

/** More shapes of one kind than this are a blur. */
const SHAPES = 40;

function membershipAxis(): Axis {
  return linear("membership", [0, 1.06]);
}

/** An open end runs off the right of the axis. */
function shapeMarks(
  shapes: readonly Corners[],
  style: Style,
  x: Axis,
  opacity: number,
): Plot.Markish[] {
  const outlines = shapes.flatMap(({ a, b, c, d }, shape) =>
    [a, b, c, d]
      .slice(0, c === Infinity ? 3 : 4)
      .map((t, i) => ({ shape, t: Math.min(t, x.domain[1]), grade: i % 3 === 0 ? 0 : 1 })),
  );
  const channels = { x: "t", y: "grade", z: "shape" };
  return [
    Plot.areaY(outlines, {
      ...channels,
      y: undefined,
      y1: 0,
      y2: "grade",
      fill: style.colour,
      fillOpacity: opacity,
    }),
    Plot.line(outlines, { ...channels, ...stroke(style, 1.25) }),
  ];
}

function spaced<T>(rows: ArrayLike<T>): T[] {
  return rows.length > SHAPES
    ? steps(0, rows.length - 1, SHAPES).map((i) => rows[Math.round(i)])
    : Array.from(rows);
}

export function observationsSketch({ comparison: { sample }, answer }: Scene): Sketch | undefined {
  if (!sample.has("fuzzy")) return undefined;
  const { a, b, c, d } = sample.vague;
  const rows = Uint32Array.from(a.keys());
  const sloping = (i: number): boolean => a[i] < b[i] || c[i] < d[i];
  const vague = (chosen: Uint32Array) => ({
    count: chosen.length,
    shapes: spaced(chosen).map((i) => ({ a: a[i], b: b[i], c: c[i], d: d[i] })),
  });
  const crisp = (times: Float64Array, open: boolean) => ({
    count: times.length,
    shapes: spaced(times).map((t) => ({
      a: t,
      b: t,
      c: open ? Infinity : t,
      d: open ? Infinity : t,
    })),
  });
  const kinds = [
    { label: "fuzzy", ...vague(rows.filter(sloping)) },
    { label: "interval", ...vague(rows.filter((i) => !sloping(i))) },
    { label: "still running", ...crisp(sample.running.time, true) },
    { label: "exact", ...crisp(sample.failures.time, false) },
  ]
    .map((kind, i) => ({ ...kind, style: styleOf(i) }))
    .filter(({ count }) => count > 0);

  const corners = kinds.flatMap(({ shapes }) => shapes.flatMap((shape) => Object.values(shape)));
  const x = linear(inUnit("time", answer), extent(corners), 0.04);
  const total = kinds.reduce((sum, { count }) => sum + count, 0);
  const shown = kinds.reduce((sum, { shapes }) => sum + shapes.length, 0);
  const marks = kinds.flatMap(({ label, shapes, style }) =>
    shapeMarks(shapes, style, x, label === "fuzzy" ? 0.1 : 0),
  );
  const part = `It shows ${shown} of ${grouped(total)} distinct rows, evenly spaced in order of time.`;
  return {
    id: "observations",
    title: "Fuzzy observations",
    caption: `How well each time matches what was recorded of a lifetime. ${shown < total ? part : "Equal rows share one shape."}`,
    legend: kinds.map(({ label, style: { colour, dash } }) => ({ label, colour, dash })),
    panels: [{ x, y: membershipAxis(), height: 170, marks }],
  };
}

export function fuzzyParametersSketch({ fit, label }: Curve): Sketch | undefined {
  if (!fit.fuzzyParams) return undefined;
  const style = styleOf(0);
  const estimate = { colour: INK, dash: "4 4" };
  const legend: Key[] = [
    { label: "fuzzy estimate", colour: style.colour, patch: 0.2, outlined: true },
    { label: "ranked value", ...estimate },
  ];
  const panels = Object.entries(fit.fuzzyParams).map(([name, shape]) => {
    const x = linear(name, extent([shape.a, shape.d, fit.params[name]]), 0.08);
    const marks = [
      ...shapeMarks([shape], style, x, 0.2),
      Plot.ruleX([fit.params[name]], stroke(estimate, 1.5)),
    ];
    return { x, y: membershipAxis(), marks };
  });
  return {
    id: "fuzzy-parameters",
    title: `Fuzzy parameters of ${label}`,
    caption: "Each parameter as a fuzzy number, and the single value that stands for it.",
    ...{ legend, panels },
  };
}
