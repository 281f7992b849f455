import { polynomial } from "./special/polynomial.js";

export const ROOT_TWO_PI = 2.5066282746310007;
export const LOG_ROOT_TWO_PI = 0.9189385332046728;

/** A Chebyshev fit to (1 + z) · scaledTail(z) in (z − 5)/(z + 5). One piece, so it has no seams. */
const NORMAL_TAIL = [
  2.4587001e-11, -3.8079902e-10, -4.29699406e-10, 4.396651285e-9, 4.014450963e-9, -3.0940723684e-8,
  -2.6869746805e-8, 1.96261969026e-7, 1.28436076667e-7, -1.307434133323e-6, -7.0698664888e-8,
  9.059816217439e-6, -9.895949424185e-6, -5.3607577868416e-5, 0.000182334103998284,
  7.791596609337e-6, -0.001676072337330068, 0.006522000667904394, -0.01517041540326365,
  0.024536963243668563, -0.02640104296626822, 0.010002352385229773, 0.03103036842596287,
  -0.09155228183400904, 0.46151582985003775,
];

const NEAR_MEDIAN = [4369 / 362880, 127 / 5040, 7 / 120, 1 / 6, 1];

/** e^(z²/2) (1 − Φ(z)) for z ≥ 0. The polynomial goes in four chains, which a processor runs side by side. */
export function scaledTail(z: number): number {
  const table = NORMAL_TAIL;
  const x = 1 - 10 / (z + 5);
  const x4 = x * x * (x * x);
  let a = 0;
  let b = 0;
  let c = 0;
  let d = table[0];
  for (let i = 1; i < 25; i += 4) {
    a = a * x4 + table[i];
    b = b * x4 + table[i + 1];
    c = c * x4 + table[i + 2];
    d = d * x4 + table[i + 3];
  }
  return (((a * x + b) * x + c) * x + d) / (1 + z);
}

/** ln φ(z). */
export function normalLogDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

/** ln Φ(z), in both far tails. The log of the upper tail is `normalLogCdf(-z)`. */
export function normalLogCdf(z: number): number {
  const exponent = -0.5 * z * z;
  return z < 0
    ? exponent + Math.log(scaledTail(-z))
    : Math.log1p(-Math.exp(exponent) * scaledTail(z));
}

/** The z ≥ 0 whose upper tail is e^(−h): Hastings' approximation, and two of Halley's steps. */
function upperDeviate(h: number): number {
  const r = Math.SQRT2 * Math.sqrt(h);
  if (h > 1e18) return r;
  let z = r - (2.30753 + 0.27061 * r) / (1 + r * (0.99229 + 0.04481 * r));
  for (let i = 0; i < 2; i++) {
    const tail = scaledTail(z);
    const millsRatio = ROOT_TWO_PI * tail;
    const step = (h - 0.5 * z * z + Math.log(tail)) * millsRatio;
    z += step / (1 + (step * (1 / millsRatio - z)) / 2);
  }
  return z;
}

/** The standard normal quantile. Near p = 1, pass the upper tail and negate. */
export function normalQuantile(p: number): number {
  const x = ROOT_TWO_PI * (p - 0.5);
  // Near the median, only the Taylor series keeps relative precision.
  if (Math.abs(x) < 0.025) return x * polynomial(NEAR_MEDIAN, x * x);
  return p < 0.5 ? -upperDeviate(-Math.log(p)) : upperDeviate(-Math.log(1 - p));
}

/** The z at which −ln(1 − Φ(z)) reaches `h`. */
export function normalInverseCumulativeHazard(h: number): number {
  return h < 1 ? normalQuantile(-Math.expm1(-h)) : upperDeviate(h);
}
