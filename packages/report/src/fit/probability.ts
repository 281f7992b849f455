import type { ProbabilityPaper } from "@hazely/core/plugin";
import * as Plot from "@observablehq/plot";
import { groupBy } from "../content.js";
import { short } from "../numbers.js";
import { type Axis, extent, linear, logarithmic } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke } from "../plot/series.js";
import type { Empirical } from "./empirical.js";
import { CURVES, type Curve, keyOf, type Scene } from "./scene.js";

type Paper = Pick<ProbabilityPaper, "logTime" | "y">;

/** Every family can be drawn on Weibull paper, though it may curve there. */
const WEIBULL: Paper = { logTime: true, y: (p) => Math.log(-Math.log1p(-p)) };

const PERCENTAGES = [
  50, 10, 90, 1, 99, 0.1, 99.9, 0.01, 99.99, 1e-3, 99.999, 1e-4, 1e-5, 1e-6, 1e-7,
];
const FILLERS = [5, 20, 30, 70, 2, 80, 95, 40, 60, 0.5, 0.2, 0.05, 0.02, 0.005, 0.002];

/** An exact failure stands at the middle of its step; an interval says only where its end is. */
function positionsOf({ drops }: Empirical): { t: number; failed: number }[] {
  return drops
    .map(({ from, to, before, after }) => ({
      t: to,
      failed: 1 - (from === to ? (before + after) / 2 : after),
    }))
    .filter(({ failed }) => failed > 0 && failed < 1);
}

function failedAxis(paper: Paper, shares: readonly number[]): Axis {
  const [least, most] = extent(shares);
  // Half as far again toward each end, so that even a single point has an axis.
  const axis = linear(
    "failed (%)",
    [paper.y(least / 2), paper.y(Math.min(2 * most, (1 + most) / 2))],
    0.02,
  );
  const [low, high] = axis.domain;
  const ticks = [...PERCENTAGES, ...FILLERS]
    .map((each) => ({ at: paper.y(each / 100), text: short(each) }))
    .filter(({ at }) => at >= low && at <= high);
  return { ...axis, ticks: () => ticks };
}

function panelOf(scene: Scene, curves: readonly Curve[], empirical: Empirical): Panel {
  const { name, paper: own } = curves[0].fit.distribution;
  const paper = own ?? WEIBULL;
  const positions = positionsOf(empirical);
  const x = (paper.logTime ? logarithmic : linear)(
    "time",
    extent(positions.map(({ t }) => t)),
    0.06,
  );
  const y = failedAxis(
    paper,
    positions.map(({ failed }) => failed),
  );
  const reach = y.domain[1] - y.domain[0];
  const height = (reliability: number): number => {
    const at = paper.y(Math.min(Math.max(1 - reliability, 1e-300), 1 - 1e-16));
    return Math.min(Math.max(at, y.domain[0] - 10 * reach), y.domain[1] + 10 * reach);
  };
  const usable = (t: number): boolean => t > 0;
  const band = curves[0] === scene.curves[0] ? scene.band : undefined;
  const marks = [
    band &&
      Plot.areaY(
        band.points.filter(({ t }) => usable(t)),
        {
          ...{ x: "t", fill: band.key.colour, fillOpacity: 0.2, clip: true },
          y1: ({ lower }) => height(lower),
          y2: ({ upper }) => height(upper),
        },
      ),
    Plot.dot(positions, {
      ...{ x: "t", fill: INK, r: positions.length > 100 ? 1.5 : 2.5 },
      y: ({ failed }) => paper.y(failed),
    }),
    ...curves.toReversed().map(({ fit, style }) =>
      Plot.line(
        scene.times.filter(usable).map((t) => [t, height(fit.reliability(t))]),
        { ...stroke(style), clip: true },
      ),
    ),
  ];
  return { title: own ? `${name} paper` : `${name} on Weibull paper`, x, y, marks };
}

export function probabilitySketch(scene: Scene): Sketch | undefined {
  const { empirical, band } = scene;
  const curves = scene.curves.slice(0, CURVES);
  if (curves.length === 0 || positionsOf(empirical).length === 0) return undefined;
  const families = groupBy(curves, ({ fit }) => fit.distribution.name);
  const legend: Key[] = [
    ...curves.map(keyOf),
    { label: empirical.name, colour: INK, symbol: "circle" },
  ];
  if (band) legend.splice(1, 0, band.key);
  const borrowed = curves.some(({ fit }) => !fit.distribution.paper);
  return {
    id: "probability",
    title: "Probability plot",
    caption: `A model suits the data if the points follow its line.${borrowed ? " A family without a paper of its own is drawn on Weibull paper, where it may curve." : ""}`,
    legend,
    panels: families.map((each) => panelOf(scene, each, empirical)),
  };
}
