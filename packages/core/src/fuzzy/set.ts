import { supremum } from "@hazely/numerics";

/** A fuzzy subset of the real line. */
export interface FuzzySet {
  /** In [0, 1]. */
  membership(x: number): number;
  /** The points where membership may bend or jump. It is constant beyond the outermost. */
  readonly knots: readonly number[];
}

function combine(x: FuzzySet, y: FuzzySet, rule: (p: number, q: number) => number): FuzzySet {
  return {
    membership: (t) => rule(x.membership(t), y.membership(t)),
    knots: [...x.knots, ...y.knots],
  };
}

export function complement(set: FuzzySet): FuzzySet {
  return { membership: (t) => 1 - set.membership(t), knots: set.knots };
}

export function union(x: FuzzySet, y: FuzzySet): FuzzySet {
  return combine(x, y, Math.max);
}

export function intersection(x: FuzzySet, y: FuzzySet): FuzzySet {
  return combine(x, y, Math.min);
}

export function algebraicSum(x: FuzzySet, y: FuzzySet): FuzzySet {
  return combine(x, y, (p, q) => p + q - p * q);
}

/** The greatest membership, found numerically between each pair of knots. */
export function height(set: FuzzySet): number {
  const knots = [...new Set(set.knots)].filter(Number.isFinite).sort((a, b) => a - b);
  const membership = (t: number): number => set.membership(t);
  return Math.max(
    membership(-Number.MAX_VALUE),
    membership(Number.MAX_VALUE),
    ...knots.map((knot, i) => supremum(membership, knot, knots[i + 1] ?? knot)),
  );
}

/** Whether `part`'s membership nowhere exceeds `whole`'s, beyond rounding. */
export function isSubset(part: FuzzySet, whole: FuzzySet): boolean {
  return height(combine(part, whole, (p, q) => Math.max(p - q, 0))) <= 1e-12;
}
