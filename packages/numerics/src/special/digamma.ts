import { LARGE } from "./log-gamma.js";
import { polynomial } from "./polynomial.js";

/** The Bernoulli numbers B₁₄ down to B₂. */
const BERNOULLI = [7 / 6, -691 / 2730, 5 / 66, -1 / 30, 1 / 42, -1 / 30, 1 / 6];
const OVER_INDEX = [1 / 12, -691 / 32760, 1 / 132, -1 / 240, 1 / 252, -1 / 120, 1 / 12];

/** ln x − ψ(x), where ψ is the slope of ln Γ. For a large x the plain difference would cancel. */
export function digammaGap(x: number): number {
  if (x < LARGE) return digammaGap(x + 1) + 1 / x - Math.log1p(1 / x);
  return (0.5 + polynomial(OVER_INDEX, 1 / (x * x)) / x) / x;
}

/** ψ′(x) − 1/x. */
export function trigammaGap(x: number): number {
  if (x < LARGE) return trigammaGap(x + 1) + 1 / (x * x * (x + 1));
  return (0.5 + polynomial(BERNOULLI, 1 / (x * x)) / x) / (x * x);
}
