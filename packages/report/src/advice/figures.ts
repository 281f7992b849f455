import type { Advice, TargetAdvice } from "@hazely/advise";
import * as Plot from "@observablehq/plot";
import { percent, short } from "../numbers.js";
import { categories, extent, linear } from "../plot/axis.js";
import {
  captionOf,
  drawFigures,
  type Figure,
  type FigureOptions,
  type Sketch,
} from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import type { Panel } from "../plot/panel.js";
import { INK, styleOf } from "../plot/series.js";
import { intervalName, isLeading } from "./summary.js";

const ROW = 22;
/** A greater ratio is written at the edge, since it would crowd the rest together. */
const FARTHEST = 5;
const LEADING = {
  label: "best, or tied with it",
  colour: styleOf(0).colour,
  symbol: "diamond",
} as const;
const BEHIND = { label: "behind", colour: INK, symbol: "circle" } as const;
const SIDES = [
  { side: "tooHigh", label: "too high", colour: styleOf(1).colour, symbol: "triangle", dy: -3 },
  { side: "tooLow", label: "too low", colour: styleOf(2).colour, symbol: "square", dy: 3 },
] as const;
const CHANCE = { label: "as stated, within chance", colour: INK, patch: 0.13 };

function errorPanel({ estimators }: TargetAdvice): Panel[] {
  const measured = estimators.filter(({ rmse }) => rmse > 0 && rmse < Infinity);
  if (measured.length === 0) return [];
  const rows = measured.map((each, y) => ({ ...each, y, x: each.rmse / measured[0].rmse }));
  const far = rows.filter(({ x }) => x > FARTHEST);
  const [least, most] = extent([1.05, ...rows.map(({ x }) => x).filter((x) => x <= FARTHEST)]);
  const dots = [LEADING, BEHIND].map(({ colour: fill, symbol }, i) =>
    Plot.dot(
      rows.filter((row) => row.x <= FARTHEST && isLeading(row, rows[0]) === (i === 0)),
      { x: "x", y: "y", fill, symbol, r: 4 },
    ),
  );
  return [
    {
      x: linear("RMSE ÷ the best's", [least, most], 0.06),
      y: categories(
        "",
        rows.map(({ estimator }) => estimator),
        true,
      ),
      height: ROW * rows.length,
      marks: [
        ...dots,
        Plot.text(far, {
          y: "y",
          text: ({ x }) => `${short(x, 2)} →`,
          frameAnchor: "right",
          dx: -4,
        }),
      ],
    },
  ];
}

function missPanel({ intervals }: TargetAdvice, { expectedMisses }: Advice): Panel[] {
  if (intervals.length === 0) return [];
  const chance = intervals.map(({ mcse }, y) => {
    const [x1, x2] = [-2, 2].map((z) => 100 * Math.max(0, expectedMisses + z * mcse));
    return { x1, x2, y1: y - 0.5, y2: y + 0.5 };
  });
  const misses = SIDES.map(({ side }) =>
    intervals.flatMap((each, y) => (each[side] === null ? [] : [[100 * each[side], y]])),
  );
  const [, most] = extent([...misses.flat().map(([x]) => x), ...chance.map(({ x2 }) => x2)]);
  const edges = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  return [
    {
      x: linear("missed (%)", [0, most], 0.05),
      y: categories("", intervals.map(intervalName), true),
      height: ROW * intervals.length,
      signposts: [{ at: 100 * expectedMisses, text: percent(expectedMisses) }],
      marks: [
        Plot.rect(chance, { ...edges, fill: CHANCE.colour, fillOpacity: CHANCE.patch, clip: true }),
        ...SIDES.map(({ colour: fill, symbol, dy }, i) =>
          Plot.dot(misses[i], { fill, symbol, dy, r: 3.5 }),
        ),
      ],
    },
  ];
}

export function adviceSketches(advice: Advice): Sketch[] {
  return advice.targets.map((target) => {
    const { intervals } = target;
    const sides = SIDES.filter(({ side }) => intervals.some((each) => each[side] !== null));
    const legend: Key[] = [LEADING, BEHIND, ...sides, ...(sides.length > 0 ? [CHANCE] : [])];
    return {
      id: `advice-${target.target}`,
      title: `${target.target} in samples like this one`,
      caption: captionOf(
        "Each estimator's root mean squared error, as a multiple of the best's.",
        sides.length > 0 &&
          "Then how often each kind of interval lies wholly above or below the truth. A mark to the right of the shading misses too often.",
      ),
      legend,
      panels: [...errorPanel(target), ...missPanel(target, advice)],
      panelWidth: 380,
    };
  });
}

/** For each quantity: every estimator's error against the best's, and how often each interval misses. */
export function adviceFigures(advice: Advice, options: FigureOptions = {}): Figure[] {
  return drawFigures(adviceSketches(advice), options);
}
