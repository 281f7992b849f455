import { logGamma } from "@hazely/numerics/special";

/** The trapezoid rule's step, in widths of the peak. It leaves an error far below rounding. */
const STEP = 0.2;

/** Σ e^(logDensity(u) − logDensity(0)) · f(u) over an even grid, for a density with its peak at 0. */
function sumOver(logDensity: (u: number) => number, width: number, f = (_: number) => 1): number {
  const step = STEP * Math.min(width, 1);
  let total = f(0);
  for (const direction of [step, -step]) {
    for (let i = 1; logDensity(i * direction) > -45; i++) {
      total += Math.exp(logDensity(i * direction)) * f(i * direction);
    }
  }
  return total * step;
}

/**
 * −ln E[e^(−a/X)] for a > 0 and a gamma variable X with rate 1. In closed form it is a Bessel
 * function of order `shape`, which overflows long before this does.
 */
export function linexExponent(shape: number, a: number): number {
  /** Of u = ln(X/peak), against u = 0, for the density tilted by e^(−b · peak/X). */
  const tilted = (peak: number, b: number) => (u: number) =>
    shape * u - peak * Math.expm1(u) - b * Math.expm1(-u);
  const plain = tilted(shape, 0);
  // The closed form cancels for a large shape, and the sum has no end for a small one.
  const whole =
    shape < 1
      ? Math.exp(logGamma(shape) + shape - shape * Math.log(shape))
      : sumOver(plain, shape ** -0.5);
  // A small exponent has its digits in the difference from 1.
  if (a < shape && shape >= 1) {
    return -Math.log1p(
      sumOver(plain, shape ** -0.5, (u) => Math.expm1((-a / shape) * Math.exp(-u))) / whole,
    );
  }
  const rise = a / (shape / 2 + Math.sqrt((shape * shape) / 4 + a));
  const peak = shape + rise;
  const atPeak = shape * Math.log1p(rise / shape) - 2 * rise;
  return -atPeak - Math.log(sumOver(tilted(peak, rise), (peak + rise) ** -0.5) / whole);
}
