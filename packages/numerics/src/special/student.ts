import { log1pexp } from "../elementary.js";
import { LOG_ROOT_TWO_PI, normalQuantile } from "../normal.js";
import { solveIncreasing } from "../roots.js";
import { stirlingError } from "./log-gamma.js";

/** The continued fraction in I_x(a, b) = x^a (1 − x)^b / (a B(a, b)) · fraction. */
function betaFraction(x: number, a: number, b: number): number {
  let ratio = 1;
  let sum = 1;
  for (let n = 1, change = 1; Math.abs(change) > 1e-17 * sum; n++) {
    const m = n >> 1;
    const numerator = n % 2 === 1 ? (a + m) * (a + b + m) : m * (m - b);
    const pull = (numerator * x * ratio) / ((a + n - 1) * (a + n));
    ratio = 1 / (1 - pull);
    change *= pull * ratio;
    sum += change;
  }
  return sum;
}

/** ln(P(|T| > t) / P(|T| < t)) at t = e^s. The odds keep their digits at both ends. */
function logOddsBeyond(s: number, degrees: number): number {
  const a = degrees / 2;
  const logSquare = 2 * s - Math.log(degrees);
  const logX = -log1pexp(logSquare);
  const logY = -log1pexp(-logSquare);
  const logGammaRatio = a * Math.log1p(0.5 / a) - 0.5 + stirlingError(a + 0.5) - stirlingError(a);
  const logKernel = a * logX + (logY + Math.log(degrees)) / 2 + logGammaRatio - LOG_ROOT_TWO_PI;
  const outside = Math.exp(logY) > 1.5 / (a + 2.5);
  const logPart = outside
    ? logKernel + Math.log(betaFraction(Math.exp(logX), a, 0.5) / a)
    : logKernel + Math.log(2 * betaFraction(Math.exp(logY), 0.5, a));
  return (outside ? 1 : -1) * (logPart - Math.log1p(-Math.exp(logPart)));
}

/** Fisher's expansion about the normal quantile z, in powers of 1/degrees. */
function nearNormal(z: number, degrees: number): number {
  const q = z * z;
  const terms = [
    ((((79 * q + 776) * q + 1482) * q - 1920) * q - 945) / 92160,
    (((3 * q + 19) * q + 17) * q - 15) / 384,
    ((5 * q + 16) * q + 3) / 96,
    (q + 1) / 4,
  ];
  return z * (1 + terms.reduce((sum, term) => (sum + term) / degrees, 0));
}

/** The p-quantile of Student's t distribution. */
export function studentQuantile(p: number, degrees: number): number {
  if (!(degrees > 0)) return Number.NaN;
  const z = normalQuantile(p);
  if (z === 0 || !Number.isFinite(z)) return z;
  if (degrees > 300 * (1 + z * z)) return nearNormal(z, degrees);
  const beyond = 2 * Math.min(p, 1 - p);
  const logOdds = Math.log(beyond) - Math.log1p(-beyond);
  const gap = (s: number): number => logOdds - logOddsBeyond(s, degrees);
  return Math.sign(z) * Math.exp(solveIncreasing(gap, Math.log(Math.abs(z)), { step: 0.25 }));
}
