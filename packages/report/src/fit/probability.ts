import type { ProbabilityPaper } from "@hazely/core/plugin";
import * as Plot from "@observablehq/plot";
import { groupBy } from "../content.js";
import { short } from "../numbers.js";
import { type Axis, extent, linear, logarithmic } from "../plot/axis.js";
import { captionOf, type Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke } from "../plot/series.js";
import type { Empirical } from "./empirical.js";
import { signpostsOf } from "./landmarks.js";
import { type Scene, shownNote, within } from "./scene.js";
import { bandKeys, bandMark, beyondData, EXTRAPOLATED, RUNNING } from "./shading.js";
import { keyOf, type Trace, tracesOf } from "./traces.js";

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

function familyOf({ fit: { distribution } }: Trace) {
  return distribution.joint?.family ?? distribution;
}

/** The lines whose data are plotted. Where the parts have points, the whole's would only repeat them. */
function withPoints(traces: readonly Trace[]): readonly Trace[] {
  const parts = traces.filter(({ part, data }) => part !== undefined && data.start);
  return parts.length > 0 ? parts : traces.slice(0, 1);
}

function dataMarks({ data, ink, style, part }: Trace, paper: Paper, x: Axis): Plot.Markish[] {
  const positions = positionsOf(data).filter(({ t }) => within(x, t));
  const symbol = part === undefined ? "circle" : style.symbol;
  const r = positions.length > 100 ? 1.5 : part === undefined ? 2.5 : 3;
  return [
    Plot.dot(positions, { x: "t", y: ({ failed }) => paper.y(failed), fill: ink, symbol, r }),
  ];
}

/** Running units have no height, so they stand along the bottom. */
function runningMarks(traces: readonly Trace[], x: Axis): Plot.Markish[] {
  const look = { symbol: RUNNING.symbol, r: 2.6, strokeWidth: 1, dy: -4 };
  return runningOf(traces).map(({ data, ink }) =>
    Plot.dotX(
      data.running.filter((t) => within(x, t)),
      { ...look, stroke: ink, frameAnchor: "bottom" },
    ),
  );
}

/** To a cause, the failures of every other count as running, so only the whole's are shown. */
function runningOf(traces: readonly Trace[]): readonly Trace[] {
  const causes = traces[0].fit.distribution.joint?.kind === "causes";
  return (causes ? [traces[0]] : withPoints(traces)).filter(({ data }) => data.running.length > 0);
}

function panelOf(scene: Scene, traces: readonly Trace[]): Panel & { extrapolated: boolean } {
  const { landmarks, span, time } = scene;
  const { name, paper: own } = familyOf(traces[0]);
  const paper = own ?? WEIBULL;
  const positions = withPoints(traces).flatMap(({ data }) => positionsOf(data));
  const [first] = extent([...positions, ...landmarks].map(({ t }) => t));
  const ends = [Math.max(first, span[0]), span[1]];
  const x = (paper.logTime ? logarithmic : linear)(time.label ?? "", ends, 0.06);
  const shares = landmarks.map(({ reliability }) => 1 - reliability);
  const y = failedAxis(paper, [
    ...positions.map(({ failed }) => failed),
    ...shares.filter((share) => share > 1e-9 && share < 0.9999),
  ]);
  const reach = y.domain[1] - y.domain[0];
  const height = (reliability: number): number => {
    const at = paper.y(Math.min(Math.max(1 - reliability, 1e-300), 1 - 1e-16));
    return Math.min(Math.max(at, y.domain[0] - 10 * reach), y.domain[1] + 10 * reach);
  };
  const shade = beyondData(x, scene.longest);
  const lives = new Set(landmarks.flatMap((each) => (each.isLife ? each.reliability : [])));
  const times = scene.times.filter((t) => t > 0 || !paper.logTime);
  const marks = [
    ...shade,
    ...traces.map((trace) => bandMark(scene.band(trace), trace, x, height)),
    Plot.ruleY([...lives].map(height), { strokeDasharray: "1 3", clip: true }),
    ...runningMarks(traces, x),
    ...withPoints(traces).flatMap((trace) => dataMarks(trace, paper, x)),
    ...traces.toReversed().map(({ lives, style }) =>
      Plot.line(
        times.map((t) => [t, height(lives.reliability(t))]),
        { ...stroke(style), clip: true },
      ),
    ),
  ];
  const title = own ? `${name} paper` : `${name} on Weibull paper`;
  const signposts = signpostsOf(landmarks, false);
  return { title, x, y, marks, signposts, extrapolated: shade.length > 0 };
}

export function probabilitySketch(scene: Scene): Sketch | undefined {
  const { shown, traces, empirical, landmarks } = scene;
  const joint = shown[0]?.fit.distribution.joint;
  const sheets = joint
    ? groupBy(shown, ({ fit }) => fit.distribution.name).map(([curve]) => tracesOf(curve))
    : groupBy(traces, ({ fit }) => fit.distribution.name).map((same) =>
        same.map((trace, i) => ({ ...trace, banded: i === 0 })),
      );
  const [first] = sheets;
  if (!first || withPoints(first).every(({ data }) => positionsOf(data).length === 0))
    return undefined;
  const panels = sheets.map((sheet) => panelOf(scene, sheet));
  const pointsInInk = withPoints(first)[0].part === undefined;
  const legend: Key[] = [
    ...(joint ? first : traces).map((trace) => ({
      ...keyOf(trace),
      symbol: trace.part === undefined ? undefined : trace.style.symbol,
    })),
    ...bandKeys(sheets.flat(), scene.band),
    ...(pointsInInk ? [{ label: empirical.name, colour: INK, symbol: "circle" as const }] : []),
    ...(runningOf(first).length > 0 ? [RUNNING] : []),
    ...(panels.some(({ extrapolated }) => extrapolated) ? [EXTRAPOLATED] : []),
  ];
  const lives = new Set(landmarks.flatMap(({ isLife, label }) => (isLife ? label : [])));
  const caption = captionOf(
    "A model suits the data if the points follow its line.",
    lives.size > 0 && `A line crosses the dotted level at its ${[...lives].join(", ")}.`,
    joint?.kind === "covariates" &&
      pointsInInk &&
      "The points are moved to the use conditions by the fitted law.",
    joint?.kind === "causes" && "Each cause is drawn as if it were the only one.",
    sheets.some(([trace]) => !familyOf(trace).paper) &&
      "A family without a paper of its own is drawn on Weibull paper, where it may curve.",
    shownNote(scene),
  );
  return { id: "probability", title: "Probability plot", caption, legend, panels };
}
