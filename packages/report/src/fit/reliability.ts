import type { Vagueness } from "@hazely/core";
import { triangular } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { percent } from "../numbers.js";
import { type Axis, extent, linear } from "../plot/axis.js";
import { captionOf, type Sketch } from "../plot/figure.js";
import type { Key } from "../plot/legend.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import { type Empirical, levelAt, pathOf } from "./empirical.js";
import { landmarkKeys, landmarkMarks, signpostsOf } from "./landmarks.js";
import { along, type Scene, shownNote, within } from "./scene.js";
import { bandKeys, bandMark, beyondData, EXTRAPOLATED, RUNNING } from "./shading.js";
import { keyOf } from "./traces.js";
import { drawnReliability } from "./vague.js";

/** From 0 to 1, unless nearly everything survives. */
function reliabilityAxis(values: readonly number[]): Axis {
  const [least] = extent(values);
  const bottom = least > 0.6 && least < 1 ? least : 0;
  return linear("reliability", [bottom, 1], 0.035);
}

function dataMarks(data: Empirical, ink: string, time: Axis): Plot.Markish[] {
  const running = data.running.filter((t) => within(time, t)).map((t) => [t, levelAt(data, t)]);
  return [
    Plot.line(pathOf(data, time.domain[0]), { stroke: ink, strokeWidth: 1.25, clip: true }),
    Plot.dot(running, { symbol: RUNNING.symbol, r: 2.6, stroke: ink, strokeWidth: 1 }),
  ];
}

/** Where nothing has failed: the least reliable law that the data allow. */
function boundLines(scene: Scene) {
  const { answer, comparison } = scene;
  const params = answer?.boundingParams;
  const model = comparison.fits.find((each) => each.distribution === answer?.families[0])?.model;
  if (!answer || !params || !model) return [];
  const label = `${percent(answer.level)} lower bound, ${answer.families[0]}`;
  const points = along(scene, (t) => model.distribution.reliability(t, params));
  return [{ label, style: styleOf(0), points }];
}

const PLAIN = { title: "Reliability", about: "The share of units still working at each time." };
const WORDS = {
  groups: { title: "Reliability of each group", about: PLAIN.about },
  causes: {
    title: "Reliability with all causes, and with each alone",
    about:
      "A cause's line is the reliability if it were the only one. To it, units that failed of another count as running.",
  },
  covariates: {
    title: "Reliability in use",
    about:
      "The data are moved to the use conditions by the fitted law, so they test the family, and not that law.",
  },
};

export function reliabilitySketch(scene: Scene): Sketch | undefined {
  const { traces, empirical, landmarks, time, curves } = scene;
  const lines = [
    ...traces.map((trace) => ({ ...trace, points: along(scene, trace.lives.reliability) })),
    ...boundLines(scene),
  ];
  if (lines.length === 0 && empirical.drops.length === 0) return undefined;
  const inks = new Map([[empirical, INK], ...traces.map(({ data, ink }) => [data, ink] as const)]);
  const data = [...inks.keys()];
  const bands = traces.flatMap((trace) => scene.band(trace) ?? []);
  const y = reliabilityAxis([
    ...lines.flatMap(({ points }) => points.map(([, value]) => value)),
    ...data.flatMap(({ drops }) => drops.at(-1)?.after ?? []),
    ...bands.flatMap(({ points }) => points.findLast(({ t }) => within(time, t))?.lower ?? []),
    ...landmarks.map(({ reliability }) => reliability),
  ]);
  const shade = lines.length > 0 ? beyondData(time, scene.longest) : [];
  const colourOf = (part?: string): string =>
    (part !== undefined && traces.find((trace) => trace.part === part)?.style.colour) || INK;
  const marks = [
    ...shade,
    ...traces.map((trace) => bandMark(scene.band(trace), trace, time)),
    ...[...inks].flatMap(([each, ink]) => dataMarks(each, ink, time)),
    ...lines.toReversed().map(({ points, style }) => Plot.line(points, stroke(style))),
    ...landmarkMarks(landmarks, time, colourOf),
  ];

  const joint = curves[0]?.fit.distribution.joint;
  const { title, about } = joint ? WORDS[joint.kind] : PLAIN;
  const names = new Set(data.flatMap(({ name, drops }) => (drops.length > 0 ? name : [])));
  const legend: Key[] = [
    ...lines.map(keyOf),
    ...bandKeys(traces, scene.band),
    ...[...names].map((label) => ({ label, colour: INK, dash: "none", thin: true })),
    ...(data.some(({ running }) => running.length > 0) ? [RUNNING] : []),
    ...landmarkKeys(landmarks),
    ...(shade.length > 0 ? [EXTRAPOLATED] : []),
  ];
  const banded = traces.filter(scene.band).map(({ label }) => label);
  const caption = captionOf(
    about,
    landmarks.some(({ interval, part }) => interval && part === undefined) &&
      "Diamonds and their bars are the answer and its intervals.",
    banded.length > 0 &&
      `A band holds at each time separately${banded.length < traces.length ? `, and is drawn for ${banded.join(", ")}` : ""}.`,
    bands.some(({ raised }) => raised) &&
      "Where its lower edge would rise with time, the later bound is drawn.",
    ...new Set(data.flatMap(({ notes }) => notes)),
    lines.length === 0 &&
      !!scene.comparison.sample.conditions &&
      "With no fit, all units are pooled.",
    !joint && shownNote(scene),
  );
  return {
    ...{ id: "reliability", caption, legend },
    title: joint ? `${title} (${curves[0].label})` : title,
    panels: [{ x: time, y, marks, signposts: signpostsOf(landmarks) }],
  };
}

export function fuzzyReliabilitySketch(scene: Scene, vagueness?: Vagueness): Sketch | undefined {
  const [best] = scene.curves;
  if (!best || !vagueness) return undefined;
  const { colour } = styleOf(0);
  const alphas = [0, 0.25, 0.5, 0.75];
  const opacity = 0.16;
  const factor = triangular(vagueness[0], 1, vagueness[1]);
  const times = scene.times.filter((t) => within(scene.time, t));
  const bands = alphas.map((alpha) =>
    times.map((t) => {
      const [lower, upper] = factor.cut(alpha).map((k) => drawnReliability(best.fit, t, k));
      return { t, lower, upper };
    }),
  );
  const crisp = along(scene, (t) => drawnReliability(best.fit, t, 1));
  const area = { x: "t", y1: "lower", y2: "upper", fill: colour, fillOpacity: opacity };
  const marks = [
    ...bands.map((points) => Plot.areaY(points, area)),
    Plot.line(crisp, stroke({ colour: INK, dash: "none" }, 1.5)),
  ];
  // The bands lie on one another, so each key shows the shade that they build up.
  const shade = (layers: number): number => Number((1 - (1 - opacity) ** layers).toFixed(2));
  return {
    id: "fuzzy-reliability",
    title: `Fuzzy reliability of ${best.label}`,
    caption: `Nested α-cuts of the reliability when the vagueness K is the triangle (${vagueness[0]}, 1, ${vagueness[1]}). They show vagueness, not sampling error.`,
    legend: [
      ...alphas.map((alpha, i) => ({ label: `α = ${alpha}`, colour, patch: shade(i + 1) })),
      { label: "α = 1", colour: INK, dash: "none" },
    ],
    panels: [{ x: scene.time, y: reliabilityAxis(bands[0].map(({ lower }) => lower)), marks }],
  };
}
