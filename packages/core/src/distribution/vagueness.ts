import { InputError } from "../errors.js";
import { type FuzzyNumber, fromCuts } from "../fuzzy/number.js";
import type { Distribution } from "./distribution.js";
import type { Params } from "./parameter.js";

/** The ends of the triangle K̃ = (min, 1, max). A crisp K divides the cumulative hazard. */
export type Vagueness = readonly [min: number, max: number];

export function checkVagueness([min, max]: Vagueness): void {
  if (!(min > 0 && min <= 1 && max >= 1 && max < Infinity)) {
    throw new InputError(`vagueness needs 0 < KMIN ≤ 1 ≤ KMAX, not ${min},${max}`);
  }
}

/** The image of K̃ under a monotone function of K. */
export function overVagueness(vagueness: Vagueness, f: (k: number) => number): FuzzyNumber {
  checkVagueness(vagueness);
  return fromCuts((alpha) => {
    const ends = vagueness.map((end) => f(alpha === 1 ? 1 : end + alpha * (1 - end)));
    return [Math.min(...ends), Math.max(...ends)];
  });
}

/** S(t)^(1/K̃). */
export function fuzzyReliability<K extends string>(
  distribution: Distribution<K>,
  params: Params<K>,
  t: number,
  vagueness: Vagueness,
): FuzzyNumber {
  return overVagueness(vagueness, (k) => Math.exp(-distribution.cumulativeHazard(t, params) / k));
}

/** 1 − S(t)^(1/K̃). */
export function fuzzyCdf<K extends string>(
  distribution: Distribution<K>,
  params: Params<K>,
  t: number,
  vagueness: Vagueness,
): FuzzyNumber {
  return overVagueness(
    vagueness,
    (k) => -Math.expm1(-distribution.cumulativeHazard(t, params) / k),
  );
}

/** h(t)/K̃. */
export function fuzzyHazard<K extends string>(
  distribution: Distribution<K>,
  params: Params<K>,
  t: number,
  vagueness: Vagueness,
): FuzzyNumber {
  return overVagueness(vagueness, (k) => distribution.hazard(t, params) / k);
}
