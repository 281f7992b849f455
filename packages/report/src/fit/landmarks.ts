import type { Interval, LifeFindings, OverallAnswer } from "@hazely/core";
import * as Plot from "@observablehq/plot";
import { short } from "../numbers.js";
import type { Axis, Tick } from "../plot/axis.js";
import type { Key } from "../plot/legend.js";
import { INK } from "../plot/series.js";
import { closedAt } from "./band.js";
import type { Curve } from "./traces.js";

/** A point that the answer speaks of: a B-life, or the reliability at a time that was asked. */
export interface Landmark {
  readonly label: string;
  readonly t: number;
  readonly reliability: number;
  readonly isLife: boolean;
  /** Of the time, for a life, and otherwise of the reliability. */
  readonly interval: Interval | null;
  /** The group that it belongs to. */
  readonly part?: string;
}

function ofFindings(
  { lives, reliability }: LifeFindings,
  bound?: OverallAnswer["bound"],
  part?: string,
): Landmark[] {
  const placed = (value: number, interval: Interval | null) => {
    // With no failures there is no estimate, and the bound takes its place.
    if (Number.isNaN(value)) return { at: interval?.[0] ?? value, interval: null };
    return { at: value, interval: interval && closedAt(value, interval, bound) };
  };
  const ofLives = Object.entries(lives)
    .filter(([label]) => label.startsWith("B"))
    .map(([label, each]) => {
      const { at, interval } = placed(each.value, each.interval);
      return {
        label,
        t: at,
        reliability: 1 - Number(label.slice(1)) / 100,
        isLife: true,
        interval,
      };
    });
  const ofTimes = reliability.map((each) => {
    const { at, interval } = placed(each.value, each.interval);
    return { label: short(each.time, 6), t: each.time, reliability: at, isLife: false, interval };
  });
  return [...ofLives, ...ofTimes].map((each) => ({ ...each, part }));
}

/** Without an answer, the best fit's B10 alone. */
export function landmarksOf(answer: OverallAnswer | undefined, best?: Curve): Landmark[] {
  if (answer?.model?.kind === "groups")
    return (answer.parts ?? []).flatMap((part) => ofFindings(part, answer.bound, part.name));
  if (answer) return ofFindings(answer, answer.bound);
  if (!best || best.fit.distribution.joint?.kind === "groups") return [];
  const B10 = { value: best.fit.quantile(0.1), interval: null };
  return ofFindings({ lives: { B10 }, reliability: [] });
}

/** The times to rule and name above a plot. Groups share the times that were asked, but no life. */
export function signpostsOf(landmarks: readonly Landmark[], lives = true): Tick[] {
  const named = landmarks.filter(({ isLife, part }) => !isLife || (lives && part === undefined));
  return [...new Map(named.map(({ t, label }) => [t, { at: t, text: label }])).values()];
}

export function landmarkKeys(landmarks: readonly Landmark[]): Key[] {
  const names = landmarks.map(({ label, isLife }) => (isLife ? label : "asked time"));
  const label = [...new Set(names)].join(", ");
  return label ? [{ label, colour: INK, symbol: "diamond" }] : [];
}

/** A diamond for each on a plot of reliability, and a bar along its interval unless groups would crowd. */
export function landmarkMarks(
  landmarks: readonly Landmark[],
  { domain: [low, high] }: Axis,
  colourOf: (part?: string) => string,
): Plot.Markish[] {
  const bars = landmarks.flatMap(({ t, reliability, isLife, interval, part }) => {
    if (!interval || part !== undefined) return [];
    const [x1, x2] = (isLife ? interval : [t, t]).map((x) => Math.min(Math.max(x, low), high));
    const [y1, y2] = isLife ? [reliability, reliability] : interval;
    return { x1, x2, y1, y2 };
  });
  const ends = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  return [
    Plot.link(bars, { ...ends, stroke: INK, strokeWidth: 2.5, strokeOpacity: 0.55, clip: true }),
    ...landmarks.map(({ t, reliability, part }) =>
      Plot.dot([[t, reliability]], {
        symbol: "diamond",
        r: 4.5,
        fill: colourOf(part),
        stroke: INK,
      }),
    ),
  ];
}
