import { expRemainder, log1mexp } from "@hazely/numerics";
import {
  gammaCumulativeHazard,
  gammaLogCdf,
  gammaLogKernel,
  logFactorial,
  normalLogCdf,
  normalLogDensity,
  normalScaledTail,
} from "@hazely/numerics/special";

// The law of w = (ln t − mu)/sigma, for which e^(qw)/q² is gamma with shape 1/q².

/** The normal deviate whose density falls as far as that of w does. */
function deviate(w: number, q: number): number {
  const y = q * w;
  return Number.isFinite(w + y) ? w * Math.sqrt(2 * expRemainder(y)) : w * Infinity;
}

export function logStandardDensity(w: number, q: number): number {
  const z = deviate(w, q);
  if (Math.abs(q) < 1e-3) return normalLogDensity(z) - (q * q) / 12;
  return Math.log(Math.abs(q)) + gammaLogKernel(1 / (q * q), 1 / (q * q)) - (z * z) / 2;
}

/** ln S for w ≥ 0, by Temme's expansion about the normal. It is smooth through q = 0. */
function nearNormal(w: number, q: number): number {
  const z = deviate(w, q);
  const eta = q * z;
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta / 2835)));
  const second = -1 / 540 - eta / 288;
  const millsRatio = Math.sqrt(2 * Math.PI) * normalScaledTail(z);
  return normalLogCdf(-z) + Math.log1p((q * (first + q * q * second)) / millsRatio);
}

/** ln S if `upper`, and otherwise ln F. */
export function logTail(w: number, q: number, upper: boolean): number {
  if (!Number.isFinite(w)) return w > 0 === upper ? -Infinity : 0;
  // Here e^(qw) is so near 1 that rounding it would lose w.
  if (Math.abs(q) < 0.01 && Math.abs(q * w) < 0.02) {
    const smaller = w < 0 ? nearNormal(-w, -q) : nearNormal(w, q);
    return w >= 0 === upper ? smaller : log1mexp(-smaller);
  }
  const shape = 1 / (q * q);
  const logX = Math.log(shape) + q * w;
  const above = q > 0 === upper;
  if (logX < -600) {
    // x underflows, but with a small shape much of the weight lies below it.
    const below = shape * logX - logFactorial(shape);
    return above ? log1mexp(-below) : below;
  }
  const x = Math.abs(q * w) < 600 ? shape * Math.exp(q * w) : Math.exp(logX);
  return above ? -gammaCumulativeHazard(x, shape) : gammaLogCdf(x, shape);
}
