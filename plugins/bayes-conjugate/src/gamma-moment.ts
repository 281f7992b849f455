/** Stirling's series is exact to rounding from here on. */
const LARGE = 20;

/** The terms of Stirling's series for ln Γ(x) that follow 1/12x. */
function laterTerms(x: number): number {
  const y = 1 / (x * x);
  return (-y / x) * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y / 1188)));
}

/**
 * ln E[X^order] for a gamma variable X with mean 1, or Infinity where it does not exist. That is
 * ln Γ(shape + order) − ln Γ(shape) − order · ln shape, whose terms cancel for a large shape.
 */
export function logGammaMoment(shape: number, order: number): number {
  if (shape + order <= 0) return Infinity;
  let x = shape;
  let shifted = 0;
  for (; Math.min(x, x + order) < LARGE && x + 1 > x; x++) {
    shifted += order * Math.log1p(1 / x) - Math.log1p(order / x);
  }
  const y = x + order;
  const series = laterTerms(y) - laterTerms(x) - order / (12 * x * y);
  return shifted + ((y - 0.5) * Math.log1p(order / x) - order) + series;
}
