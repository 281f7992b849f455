import { type Combinator, type Distribution, InputError, type Params } from "@hazely/core";
import {
  type Combined,
  defineCombinator,
  type FullGuide,
  guideFrom,
  supportOf,
} from "@hazely/core/plugin";
import { guessesOf } from "./guesses.js";

/** An age that is 0 to any density, and that doubles can still work with. */
const INSTANT = 1e-150;

/** Whether the density starts at a finite height above 0, as the exponential's does. */
function startsLevel(base: Distribution): boolean {
  return guessesOf(base).every(
    (p) => Math.abs(base.logDensity(INSTANT, p) - base.logDensity(1e-100, p)) < 1e-6,
  );
}

/** A straight line through the origin moves to start at the location. */
function paperOf({ paper, parameterNames }: Distribution): Combined["paper"] {
  if (!paper || paper.logTime || parameterNames.length > 1) return undefined;
  return {
    ...paper,
    toLine: (p) => ({ ...paper.toLine(p), intercept: p.location }),
    fromLine: (line) => ({
      ...paper.fromLine({ ...line, intercept: 0 }),
      location: line.intercept,
    }),
  };
}

function shift(base: Distribution): Combined {
  if (base.origin(guessesOf(base)[0]) === -Infinity) {
    throw new InputError(
      `${base.name} lies on the whole line, so it has no start for shifted to move`,
    );
  }
  const { multiplier, canonical, starts } = base;
  const fromZero = !base.location && !base.support;
  const placed = (guide: FullGuide, guess: (guide: FullGuide) => readonly Params[]): Params[] => {
    const { typical, spread, quantile } = guide;
    const first = Math.min(guide.earliest, quantile(0));
    const location = first - Math.min(0.3 * (typical - first || typical * spread), 0.9 * first);
    const ages = guideFrom((p) => quantile(p) - location);
    const told = { ...ages, latest: guide.latest - location, failed: guide.failed };
    return guess(told).map((each) => ({ ...each, location }));
  };
  const closedStart = base.closedStart || startsLevel(base);
  const ageAt = (t: number, p: Params): number =>
    closedStart ? Math.max(t - p.location, base.origin(p) || INSTANT) : t - p.location;

  return {
    location: fromZero ? "location" : undefined,
    support:
      fromZero && !base.end
        ? undefined
        : (p) => {
            const [start, end] = supportOf(base, p);
            return [start + p.location, end + p.location];
          },
    closedStart,
    neverFail: base.neverFail,
    start: (guide) => placed(guide, (told) => [base.start(told)])[0],
    starts: starts && ((guide) => placed(guide, starts)),
    canonical: canonical && ((p) => ({ ...p, ...canonical(p) })),

    cumulativeHazard: (t, p) => base.cumulativeHazard(t - p.location, p),
    logDensity: (t, p) => base.logDensity(ageAt(t, p), p),
    logCdf: (t, p) => base.logCdf(t - p.location, p),
    inverseCumulativeHazard: (h, p) => p.location + base.inverseCumulativeHazard(h, p),
    mean: (p) => p.location + base.mean(p),
    variance: base.variance,
    mode: (p) => p.location + base.mode(p),

    tailIndex: base.tailIndex,
    // The fast sums know nothing of the location.
    multiplier: multiplier && { ...multiplier, sums: undefined },
    paper: paperOf(base),
  };
}

/** G(t − location). `shifted(weibull)` is the three-parameter Weibull. */
export const shifted: Combinator<"location"> = /* @__PURE__ */ defineCombinator({
  name: "shifted",
  description: "No failures before a threshold: G(t − location)",
  parameters: { location: { unit: "time" } },
  combine: shift,
});
