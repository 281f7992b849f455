import { type Corners, type Defuzzifier, type FuzzyNumber, InputError } from "@hazely/core";
import { meanValue } from "@hazely/numerics";

function checkBounded(number: Corners | FuzzyNumber): void {
  const ends = "a" in number ? [number.a, number.d] : number.support;
  if (ends.every(Number.isFinite)) return;
  throw new InputError(`only a bounded fuzzy number has a rank, not one on ${ends.join(" to ")}`);
}

/**
 * Maleki's rank, ∫(inf + sup) dα over the α-cuts of any fuzzy number. It is twice `yager`, so it
 * orders fuzzy numbers but estimates nothing.
 */
export function malekiRank(number: Corners | FuzzyNumber): number {
  checkBounded(number);
  if ("a" in number) return (number.a + number.b + number.c + number.d) / 2;
  // From the support's lower end the integrand is never near 0, where a relative tolerance fails.
  const [lowest] = number.support;
  const above = (alpha: number): number => {
    const [lower, upper] = number.cut(alpha);
    return lower - lowest + (upper - lowest);
  };
  return 2 * lowest + meanValue(above, 0, 1);
}

/** A comparator for `sort` that puts lower ranks first: Maleki's, or a defuzzifier's values. */
export function byRank(): (x: Corners | FuzzyNumber, y: Corners | FuzzyNumber) => number;
export function byRank(ranking: Defuzzifier): (x: Corners, y: Corners) => number;
export function byRank(ranking?: Defuzzifier): (x: Corners, y: Corners) => number {
  const rank = (number: Corners): number => {
    if (!ranking) return malekiRank(number);
    checkBounded(number);
    if ("a" in number) return ranking.value(number);
    throw new InputError(`${ranking.name} ranks only triangles and trapezoids; use byRank() alone`);
  };
  return (x, y) => Math.sign(rank(x) - rank(y));
}
