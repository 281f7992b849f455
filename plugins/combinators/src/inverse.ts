import { type Combinator, type Distribution, InputError, type Params, sample } from "@hazely/core";
import {
  type Combined,
  defineCombinator,
  type FullGuide,
  guideFrom,
  type Parameter,
  Share,
  supportOf,
} from "@hazely/core/plugin";
import { guessesOf } from "./guesses.js";

const FLIPPED = {
  time: "rate",
  rate: "time",
  "log-time": "log-rate",
  "log-rate": "log-time",
} as const;

function reciprocals({ quantile, latest, earliest }: FullGuide): FullGuide {
  const guide = guideFrom((p) => 1 / quantile(1 - p));
  return { ...guide, earliest: 1 / latest, latest: Math.max(guide.latest, 1 / earliest) };
}

/** A line against ln t, turned through half a circle. */
function paperOf({ paper }: Distribution): Combined["paper"] {
  if (!paper?.logTime) return undefined;
  const turned = (line: { intercept: number; slope: number }) => ({
    ...line,
    intercept: -line.intercept,
  });
  return {
    logTime: true,
    y: (p) => -paper.y(1 - p),
    toLine: (p) => turned(paper.toLine(p)),
    fromLine: (line) => paper.fromLine(turned(line)),
  };
}

/** The Jacobian is free of the parameters, so exact times have the maximum of their reciprocals. */
function maximumOf({ maximum }: Distribution): Combined["maximum"] {
  if (!maximum) return undefined;
  return ({ failures: { time, count, entry, truncatedAt, units }, units: all }, fixed) => {
    if (units < all || entry || truncatedAt) return undefined;
    return maximum(sample(Array.from(time, (t, i) => ({ failed: 1 / t, count: count[i] }))), fixed);
  };
}

function invert(base: Distribution): Combined {
  if (base.origin(guessesOf(base)[0]) === -Infinity) {
    throw new InputError(`${base.name} gives negative times too, so it has no inverse`);
  }
  if (base.neverFail) {
    throw new InputError(
      `some units of ${base.name} never fail, so its inverse would fail at time 0`,
    );
  }
  const { parameterNames, parameters, starts } = base;
  // A threshold below 0 would give negative lives.
  const thresholds = parameterNames.filter((name) => {
    const { lower, unit } = parameters[name];
    return lower === undefined && (unit === "time" || name === base.location);
  });
  const flipped = (name: string): Parameter => {
    const { unit } = parameters[name];
    const floor = thresholds.includes(name) && ({ lower: 0, closed: "lower" } as const);
    return { ...parameters[name], ...floor, unit: unit && FLIPPED[unit] };
  };
  const allowed = (guess: Params, { latest }: FullGuide): Params => {
    const raised = thresholds.map((name) => [name, Math.max(guess[name], 0.1 / latest)]);
    return { ...guess, ...Object.fromEntries(raised) };
  };
  const bounded = base.location || base.end || base.support;

  return {
    parameters: Object.fromEntries(parameterNames.map((name) => [name, flipped(name)])),
    support: bounded
      ? (p) => {
          const [start, end] = supportOf(base, p);
          // Rounded up, so that the failure whose reciprocal is a closed start stays inside.
          return [1 / end, (base.closedStart ? 1 + 2 * Number.EPSILON : 1) / start];
        }
      : undefined,
    start: (guide) => allowed(base.start(reciprocals(guide)), guide),
    starts: starts && ((guide) => starts(reciprocals(guide)).map((each) => allowed(each, guide))),
    canonical: base.canonical,
    maximum: maximumOf(base),

    cumulativeHazard: (t, p) => -base.logCdf(1 / t, p),
    logDensity: (t, p) => base.logDensity(1 / t, p) - 2 * Math.log(t),
    logCdf: (t, p) => -base.cumulativeHazard(1 / t, p),
    inverseCumulativeHazard: (h, p) => 1 / Share.of(-h).quantileOf(base, p),
    paper: paperOf(base),
  };
}

/** The law of 1/T. A parameter that was a time becomes a rate, and the other way round. */
export const inverse: Combinator = /* @__PURE__ */ defineCombinator({
  name: "inverse",
  description: "The law of 1/T",
  combine: invert,
});
