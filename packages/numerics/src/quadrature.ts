const OUTER = 0.816496580927726; // √(2/3)
const INNER = 0.4472135954999579; // 1/√5

/**
 * The mean of `f` over [from, to], by the adaptive Gauss-Lobatto-Kronrod rule of Gander and
 * Gautschi. It samples both ends, so a monotone function cannot hide a step from it.
 *
 * `tolerance` bounds the gap between the 4-point and 7-point rules, relative to the mean. For a
 * smooth function the 7-point result is far closer than that. A function that needs subdividing
 * may not be smooth, so its pieces are held to 1e-12.
 */
export function meanValue(
  f: (x: number) => number,
  from: number,
  to: number,
  tolerance = 1e-12,
  atFrom: number = f(from),
  atTo: number = f(to),
): number {
  return piece(f, from, to, atFrom, atTo, tolerance, 0, 0);
}

function piece(
  f: (x: number) => number,
  from: number,
  to: number,
  atFrom: number,
  atTo: number,
  tolerance: number,
  slack: number,
  depth: number,
): number {
  const half = (to - from) / 2;
  const middle = from + half;
  const centre = f(middle);
  const ends = atFrom + atTo;
  const inner = f(middle - INNER * half) + f(middle + INNER * half);
  const outer = f(middle - OUTER * half) + f(middle + OUTER * half);
  const mean = (77 * ends + 432 * outer + 625 * inner + 672 * centre) / 2940;
  const gap = Math.abs(mean - (ends + 5 * inner) / 12);
  const size = Math.abs(mean);
  if (!(gap > tolerance * size + slack) || depth >= 50 || half < 1e-13 * Math.abs(middle))
    return mean;
  // Half as wide, a piece may err twice as much in its mean; faster growth stops rounding noise
  // from being subdivided for ever.
  const next = Math.max(slack * (depth < 6 ? 2 : 3), 1e-11 * size);
  const left = piece(f, from, middle, atFrom, centre, 1e-12, next, depth + 1);
  return (left + piece(f, middle, to, centre, atTo, 1e-12, next, depth + 1)) / 2;
}
