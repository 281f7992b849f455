import { type Fit, type Forecast, forecastOf, type PartFit } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { counted, percent, short } from "../numbers.js";
import { extent, linear, steps } from "../plot/axis.js";
import { captionOf, type Sketch } from "../plot/figure.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import { closedAt } from "./band.js";
import { inUnit, type Scene } from "./scene.js";
import { bandKey } from "./shading.js";
import { keyOf, type Trace } from "./traces.js";

/** Each is a pass over the running units, and a simulation. */
const HORIZONS = 8;
const MOST_PARTS = 6;

const known = /* @__PURE__ */ new WeakMap<Scene, Forecast[][]>();

/** The best fit's forecasts from now to `reach`: the whole's, and then each part's. */
function forecastsOf(scene: Scene, parts: readonly Trace[], reach: number): Forecast[][] {
  const [best] = scene.curves;
  const { level, bound, distribution } = best.fit;
  const horizons = steps(0, reach, HORIZONS + 1).slice(1);
  const from = (subject: Fit | PartFit, kind?: "wald" | "profile", cause?: string): Forecast[] => [
    { horizon: 0, units: 0, expected: 0, interval: [0, 0] },
    ...forecastOf(subject, horizons, { kind, level, bound }, cause),
  ];
  // A part's interval is not drawn, so it is the cheapest kind.
  const ofPart = ({ lives, part }: Trace): Forecast[] =>
    distribution.joint?.kind === "causes"
      ? from(best.fit, "wald", part)
      : from(lives as PartFit, "wald");
  return [from(best.fit, scene.certainty(best)?.kind), ...parts.map(ofPart)];
}

export function forecastSketch(scene: Scene): Sketch | undefined {
  const { answer, curves, traces } = scene;
  const asked = answer?.forecast ?? [];
  const [best] = curves;
  if (!answer || !best || asked.length === 0) return undefined;
  const all = traces.filter(({ part }) => part !== undefined);
  const parts = all.length > MOST_PARTS ? [] : all;
  const reach = Math.max(...asked.map(({ horizon }) => horizon));
  const [whole, ...ofParts] = known.get(scene) ?? forecastsOf(scene, parts, reach);
  known.set(scene, [whole, ...ofParts]);

  const style = parts.length > 0 ? { ...styleOf(0), colour: INK } : styleOf(0);
  const lines = [{ label: `expected (${best.label})`, style }, ...parts];
  const limited = (some: readonly Forecast[]) =>
    some.flatMap(({ horizon, expected, interval }) => {
      if (!interval) return [];
      const [lower, upper] = closedAt(expected, interval, answer.bound);
      return { horizon, lower, upper };
    });
  const [band, bars] = [whole, asked].map(limited);
  const key = bandKey(
    { label: `${percent(answer.level)} prediction ${answer.bound ? "bound" : "band"}` },
    style.colour,
  );
  const [, top] = extent([
    ...[...whole, ...asked].map(({ expected }) => expected),
    ...[...band, ...bars].map(({ upper }) => upper),
  ]);
  const limits = { x: "horizon", y1: "lower", y2: "upper" };
  const marks = [
    Plot.areaY(band, { ...limits, fill: key.colour, fillOpacity: key.patch }),
    ...[whole, ...ofParts].map((points, i) =>
      Plot.line(points, {
        x: "horizon",
        y: "expected",
        curve: "monotone-x",
        ...stroke(lines[i].style),
      }),
    ),
    Plot.ruleX(bars, { ...limits, stroke: INK, strokeWidth: 2.5, strokeOpacity: 0.55 }),
    Plot.dot(asked, { x: "horizon", y: "expected", symbol: "diamond", r: 4.5, fill: INK }),
  ];
  return {
    id: "forecast",
    title: `Failures to come among ${counted(asked[0].units, "running unit")}`,
    caption: captionOf(
      "The count from now on, if every unit runs that much longer and none is replaced.",
      bars.length > 0 && "Diamonds and their bars are the answer and its prediction intervals.",
    ),
    legend: [
      ...lines.map(keyOf),
      ...(band.length > 1 ? [key] : []),
      { label: "asked time", colour: INK, symbol: "diamond" },
    ],
    panels: [
      {
        x: linear(inUnit("further time", answer), [0, 1.04 * reach]),
        y: linear("failures", [0, 1.06 * top || 1]),
        signposts: asked.map(({ horizon }) => ({ at: horizon, text: short(horizon, 6) })),
        marks,
      },
    ],
  };
}
