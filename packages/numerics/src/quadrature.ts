const OUTER = (2 / 3) ** 0.5;
const INNER = 0.2 ** 0.5;
const TOLERANCE = 1e-11;
/** Enough for any real feature; rounding noise would otherwise be subdivided for ever. */
const MOST_SPLITS = 300;

type Integrand = (x: number) => number;

/** A stretch of the integrand, with its mean by the 7-point Gauss-Lobatto-Kronrod rule. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly atFrom: number;
  readonly atMiddle: number;
  readonly atTo: number;
  readonly mean: number;
  /** From the 4-point rule on the same nodes. */
  readonly gap: number;
}

function piece(f: Integrand, from: number, to: number, atFrom: number, atTo: number): Piece {
  const half = (to - from) / 2;
  const middle = from + half;
  const atMiddle = f(middle);
  const ends = atFrom + atTo;
  const inner = f(middle - INNER * half) + f(middle + INNER * half);
  const outer = f(middle - OUTER * half) + f(middle + OUTER * half);
  const mean = (77 * ends + 432 * outer + 625 * inner + 672 * atMiddle) / 2940;
  return { from, to, atFrom, atMiddle, atTo, mean, gap: Math.abs(mean - (ends + 5 * inner) / 12) };
}

function subdivided(f: Integrand, whole: Piece, size: number): number {
  let splits = 0;
  const refine = ({ from, to, atFrom, atMiddle, atTo, mean }: Piece, slack: number): number => {
    const middle = from + (to - from) / 2;
    const left = piece(f, from, middle, atFrom, atMiddle);
    const right = piece(f, middle, to, atMiddle, atTo);
    const better = (left.mean + right.mean) / 2;
    // Two estimates can agree by chance, but hardly three.
    const rough = Math.abs(better - mean) > slack || left.gap + right.gap > 1e4 * slack;
    if (!rough || ++splits > MOST_SPLITS) return better;
    // Half as wide, a piece may err twice as much in its mean.
    return (refine(left, 2 * slack) + refine(right, 2 * slack)) / 2;
  };
  const mean = refine(whole, TOLERANCE * size);
  // A thin boundary layer makes the first estimate of the size far too large.
  return Math.abs(mean) < size / 10 && size > 1e-15 * Math.abs(whole.mean)
    ? subdivided(f, whole, Math.abs(mean))
    : mean;
}

/**
 * The mean of `f` over [from, to], to about 1e-11, by adaptive Gauss-Lobatto-Kronrod quadrature.
 * The rule samples both ends, so a monotone function cannot hide a step from it.
 *
 * If `f` is known to be `smooth`, seven points are accepted once they agree with four to 1e-7: the
 * finer rule is then far closer than that.
 */
export function meanValue(
  f: Integrand,
  from: number,
  to: number,
  smooth = false,
  atFrom: number = f(from),
  atTo: number = f(to),
): number {
  const { mean, gap, atMiddle } = piece(f, from, to, atFrom, atTo);
  if (!(gap > (smooth ? 1e-7 : TOLERANCE) * Math.abs(mean))) return mean;
  return subdivided(f, { from, to, atFrom, atMiddle, atTo, mean, gap }, Math.abs(mean));
}

/** A node of a Gauss-Lobatto rule for the mean over [0, 1]. */
export interface LobattoNode {
  readonly x: number;
  readonly weight: number;
  /** The Legendre polynomial of the rule's order. Its mean against f shows what the rule cannot resolve. */
  readonly legendre: number;
}

const rules: LobattoNode[][] = [];

/** The rule with `order` + 1 nodes, from 0 up to 1. It is exact below degree 2 · `order`. */
export function lobattoRule(order: number): readonly LobattoNode[] {
  rules[order] ??= Array.from({ length: order + 1 }, (_, i) => {
    // Newton's steps from Chebyshev's point to the zero of x·Pₙ − Pₙ₋₁.
    let x = -Math.cos((Math.PI * i) / order);
    let legendre = 0;
    for (let step = 0; step < 8; step++) {
      let before = 1;
      legendre = x;
      for (let n = 2; n <= order; n++) {
        [before, legendre] = [legendre, ((2 * n - 1) * x * legendre - (n - 1) * before) / n];
      }
      x -= (x - before / legendre) / (order + 1);
    }
    return { x: (x + 1) / 2, weight: 1 / (order * (order + 1) * legendre * legendre), legendre };
  });
  return rules[order];
}
