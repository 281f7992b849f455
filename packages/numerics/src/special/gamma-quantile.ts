import { log1mexp } from "../elementary.js";
import { normalInverseCumulativeHazard } from "../normal.js";
import { gammaLogKernel, gammaLogTail } from "./incomplete-gamma.js";
import { logFactorial } from "./log-gamma.js";

/** Wilson and Hilferty's cube, kept under a bound that holds however far out the upper tail is. */
function approximate(h: number, shape: number): number {
  const root = 1 - 1 / (9 * shape) + normalInverseCumulativeHazard(h) / (3 * Math.sqrt(shape));
  return Math.min(shape * root * root * root, shape + h + Math.sqrt(2 * shape) * Math.sqrt(h));
}

/** The x at which the gamma distribution with rate 1 has the cumulative hazard `h`. */
export function gammaInverseCumulativeHazard(h: number, shape: number): number {
  if (h === 0 || h === Infinity) return h;
  // The cube is then exact to rounding, and the whole distribution may lie between two doubles.
  if (shape > 1e15 && h < 1e-10 * shape) return approximate(h, shape);
  const logCdf = log1mexp(h);
  // P ≤ x^shape / Γ(shape + 1), with equality as x tends to 0.
  const floor = shape > 1e300 ? 1 : Math.exp((logCdf + logFactorial(shape)) / shape);
  if (floor < 1e-17) return floor;

  const upper = h > Math.LN2;
  const target = upper ? -h : logCdf;
  let x = Math.max(floor, shape > 0.3 ? approximate(h, shape) : h - 10);
  // Halley's method on the log of the smaller tail, against ln x.
  for (let i = 0; i < 100; i++) {
    const tail = gammaLogTail(x, shape, upper);
    // Far out, the two logs cancel, but their ratio has reached its limit.
    const slope =
      tail < -1e6
        ? shape - x - (upper ? 1 : 0)
        : (upper ? -1 : 1) * Math.exp(gammaLogKernel(x, shape) - tail);
    const step = (target - tail) / slope;
    const bend = (step * (shape - x - slope)) / 2;
    // Far from the root, Newton's step is safe: in x for the upper tail, and in ln x for the lower.
    if (Math.abs(bend) < 0.3 && Math.abs(step) < 0.3) x += x * Math.expm1(step / (1 + bend));
    else x *= upper ? Math.max(1 + step, 0.1) : Math.exp(step);
    if (!(Math.abs(step) > (Math.abs(target - tail) < 1e-6 ? 1e-6 : 1e-15))) break;
  }
  return x;
}

/** The p-quantile of the gamma distribution with rate 1. */
export function gammaQuantile(p: number, shape: number): number {
  return gammaInverseCumulativeHazard(-Math.log1p(-p), shape);
}
