import { meanValue, oneMinusExp } from "@hazely/numerics";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";

/** Below this, a cumulative hazard is about to underflow. */
const FAINT = 1e-250;
/** A rise in H this small, relative to H, has lost too many digits to cancellation. */
const NARROW = 1e-4;
const GAUSS_NODES = [0.5 - 0.15 ** 0.5, 0.5, 0.5 + 0.15 ** 0.5];
const GAUSS_WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/**
 * Returns ln ∫ μ(t) f(t) dt for trapezoids μ, which is Zadeh's probability of a fuzzy event.
 *
 * That is (mean of S over [a, b]) − (mean of S over [c, d]). It is computed as the same difference
 * of G = 1 − S/S(a), which neither underflows in the upper tail nor rounds to 1 in the lower.
 */
export function fuzzyEvents(
  distribution: Distribution,
  params: Params,
): (a: number, b: number, c: number, d: number) => number {
  const origin = distribution.origin(params);
  // H at a row's start, and ln F at its end. A field, unlike a captured variable, holds a double without allocating.
  const row = { cumulativeHazard: 0.5, logCdf: 0.5 };
  const failedBy = (t: number): number =>
    oneMinusExp(distribution.cumulativeHazard(t, params) - row.cumulativeHazard);
  const cdfShare = (t: number): number => Math.exp(distribution.logCdf(t, params) - row.logCdf);

  /** `g` is 0 up to the origin, and has a kink there that quadrature must not straddle. */
  function side(g: (t: number) => number, from: number, to: number, atFrom: number, atTo: number) {
    if (atFrom === atTo) return atTo;
    // Over a wide side, two coarse rules may agree by chance.
    const gentle = to - from < (from - origin) / 2 && atTo - atFrom < 0.5;
    if (from > origin) return meanValue(g, from, to, gentle, atFrom, atTo);
    const span = to - origin;
    // g starts as some power of the age. In the age's fourth root that is smooth enough, but a
    // steep early rise would slip between the nodes.
    const mean =
      g(origin + 1e-4 * span) < atTo / 2
        ? meanValue(
            (u) => 4 * u * u * u * g(origin + span * (u * u) * (u * u)),
            0,
            1,
            false,
            0,
            4 * atTo,
          )
        : meanValue(g, origin, to, false, 0, atTo);
    return (mean * span) / (to - from);
  }

  function byDensity(a: number, b: number, c: number, d: number): number {
    const reference = distribution.logDensity((a + d) / 2, params);
    const share = (t: number): number => Math.exp(distribution.logDensity(t, params) - reference);
    let area = 0;
    GAUSS_NODES.forEach((x, i) => {
      const sides = (b - a) * share(a + x * (b - a)) + (d - c) * share(d - x * (d - c));
      area += GAUSS_WEIGHTS[i] * (x * sides + (c - b) * share(b + x * (c - b)));
    });
    return reference === -Infinity ? reference : reference + Math.log(area);
  }

  function byLowerTail(a: number, b: number, c: number, d: number): number {
    row.logCdf = distribution.logCdf(d, params);
    if (row.logCdf === -Infinity) return -Infinity;
    const atA = cdfShare(a);
    if (1 - atA < NARROW) return byDensity(a, b, c, d);
    const gap = side(cdfShare, c, d, cdfShare(c), 1) - side(cdfShare, a, b, atA, cdfShare(b));
    return row.logCdf + Math.log(gap);
  }

  return (a, b, c, d) => {
    const start = distribution.cumulativeHazard(a, params);
    const end = distribution.cumulativeHazard(d, params);
    if (start === Infinity) return -Infinity;
    if (end < FAINT) return byLowerTail(a, b, c, d);
    if (end - start < NARROW * Math.min(start, 100) && d - a < 0.01 * (a - origin)) {
      return byDensity(a, b, c, d);
    }
    row.cumulativeHazard = start;
    const atD = oneMinusExp(end - start);
    const atB = a === b ? 0 : failedBy(b);
    const atC = c === d ? atD : c === b ? atB : failedBy(c);
    if (atB > 0.99) return Math.log(steeplyFalling(a, b, c, d)) - start;
    return Math.log(side(failedBy, c, d, atC, atD) - side(failedBy, a, b, 0, atB)) - start;
  };

  /** Where nearly all of S(a) is gone by `b`, both means of G are near 1, so S itself is used. */
  function steeplyFalling(a: number, b: number, c: number, d: number): number {
    const surviving = (t: number): number =>
      Math.exp(row.cumulativeHazard - distribution.cumulativeHazard(t, params));
    const knee = Math.max(a, origin);
    const rising = (knee - a + (b - knee) * meanValue(surviving, knee, b)) / (b - a);
    return rising - (c === d ? surviving(c) : meanValue(surviving, c, d, true));
  }
}
