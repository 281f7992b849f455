import type { Points } from "@hazely/numerics";
import type { FamilyDerivatives, Jet, Jets } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { fuzzyEvents } from "./fuzzy-event.js";
import { Sides } from "./fuzzy-sides.js";

// The terms of a likelihood, as jets. Without `family`, a distribution's derivatives, only their
// values mean anything.

/** H(t) − H(entry) keeps too few digits beyond this, and a search would climb the rounding error. */
export const GREATEST_ENTRY_HAZARD = 1e6;

/** Times as a family's jets take them. */
export function pointsOf(
  time: Float64Array,
  count: Float64Array,
  family?: FamilyDerivatives,
): Points {
  if (!family?.logTime) return { x: time, count };
  // A small typed array takes longer to allocate than a small sample takes to fit.
  const x = time.length < 1000 ? new Array(time.length) : new Float64Array(time.length);
  for (let i = 0; i < time.length; i++) x[i] = Math.log(time[i]);
  return { x, count };
}

export function plainJets(distribution: Distribution, params: Params): Jets {
  return {
    cumulativeHazard(t, into) {
      into.value = distribution.cumulativeHazard(t, params);
    },
    logDensity(t, into) {
      into.value = distribution.logDensity(t, params);
    },
  };
}

/** Returns a function that writes ln ∫ μ f, for a trapezoid μ, `into` a jet. */
export function eventsAt(
  distribution: Distribution,
  params: Params,
  jets: Jets,
  family?: FamilyDerivatives,
): (a: number, b: number, c: number, d: number, into: Jet) => void {
  const origin = distribution.origin(params);
  const sides = family && new Sides(jets, family.logTime, origin);
  let plain: ReturnType<typeof fuzzyEvents> | undefined;
  return (a, b, c, d, into) => {
    // On the whole line, an interval from 0 means "at any time before".
    if (b === 0 && origin === -Infinity) a = b = origin;
    if (sides?.logProbability(a, b, c, d, into)) return;
    plain ??= fuzzyEvents(distribution, params);
    into.value = plain(a, b, c, d);
  };
}
