import { log1mexp, logRatio } from "../elementary.js";
import { LOG_ROOT_TWO_PI, ROOT_TWO_PI, scaledTail } from "../normal.js";
import { LARGE, logFactorial, logGamma, stirlingError } from "./log-gamma.js";

// The gamma distribution with rate 1 and shape a. P is its lower tail and Q its upper.

/** d₂₆ down to d₁ of η/(λ − 1) = Σ dₙηⁿ, where η²/2 = λ − 1 − ln λ. */
const TEMME = [
  8.099521156704561e-16, -1.9752288294349442e-15, -5.139111834242572e-16, 2.8534893807047445e-14,
  -1.392388722418162e-13, 3.371763262400985e-13, 1.1004392031956135e-13, -5.0276692801141755e-12,
  2.4361948020667415e-11, -5.830772132550426e-11, -2.5514193994946248e-11, 9.14769958223679e-10,
  -4.382036018453353e-9, 1.0261809784240309e-8, 6.707853543401498e-9, -1.7665952736826078e-7,
  8.296711340953087e-7, -1.85406221071516e-6, -2.185448510679992e-6, 3.919263178522438e-5,
  -0.0001787551440329218, 0.0003527336860670194, 0.0011574074074074073, -0.014814814814814815,
  0.08333333333333333, -0.3333333333333333,
];

/** a(λ − 1 − ln λ) at λ = x/a. Near λ = 1 its terms cancel, so a series takes over. */
function deviance(x: number, a: number): number {
  const excess = x - a;
  if (Math.abs(excess) > 0.3 * a) return excess - a * logRatio(x, a);
  const v = excess / a / (2 + excess / a);
  let series = 0;
  for (let k = 23; k > 1; k -= 2) series = (series + 2 / k) * v * v;
  return v * (excess - a * series);
}

/** A likelihood asks for one shape many times over. */
const latest = { shape: 1, logGamma: 0 };

/**
 * ln(x^shape e^(−x) / Γ(shape)): the log density of ln x. A large shape takes the saddle-point form,
 * since the plain one is a small difference of huge terms.
 */
export function gammaLogKernel(x: number, shape: number): number {
  if (x === Infinity) return -x;
  if (shape >= LARGE) {
    return 0.5 * Math.log(shape) - LOG_ROOT_TWO_PI - stirlingError(shape) - deviance(x, shape);
  }
  if (latest.shape !== shape) {
    latest.shape = shape;
    latest.logGamma = logGamma(shape);
  }
  return shape * Math.log(x) - x - latest.logGamma;
}

/** ln P for a small shape. Every term is of order a, so Q keeps its digits though P is nearly 1. */
function lowerForSmallShape(x: number, a: number): number {
  let sum = 0;
  for (let n = 1, term = -x; Math.abs(term) > 1e-17 * x; term *= -x / ++n) sum += term / (a + n);
  return a * Math.log(x) - logFactorial(a) + Math.log1p(a * sum);
}

function lowerBySeries(x: number, a: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return gammaLogKernel(x, a) + Math.log(sum / a);
}

/** ln Q by Legendre's continued fraction, summed as a series of its successive changes. */
function upperByFraction(x: number, a: number): number {
  let denominator = x - a + 1;
  const first = denominator;
  let ratio = 1 / denominator;
  let sum = 1;
  for (let n = 1, change = 1; Math.abs(change) > 1e-17; n++) {
    const pull = n * ((n - a) * ratio);
    denominator += 2;
    ratio = 1 / (denominator - pull);
    change *= pull * ratio;
    sum += change;
  }
  return gammaLogKernel(x, a) + Math.log(sum / first);
}

/** The log of the tail beyond x, away from a, by Temme's uniform expansion. Its cost is free of a. */
function tailByExpansion(x: number, a: number): number {
  const exponent = deviance(x, a);
  const side = x < a ? -1 : 1;
  const z = Math.SQRT2 * Math.sqrt(exponent);
  const eta = (side * z) / Math.sqrt(a);
  let series = 0;
  let next = 0;
  let afterNext = 0;
  for (let i = 0; i < TEMME.length; i++) {
    const beta = TEMME[i] + ((TEMME.length + 1 - i) * afterNext) / a;
    series = series * eta + beta;
    afterNext = next;
    next = beta;
  }
  const correction = series / (1 + afterNext / a) / (ROOT_TWO_PI * Math.sqrt(a));
  return Math.log(scaledTail(z) + side * correction) - exponent;
}

/** Each method gives the tail that it can give precisely, and the other is its complement. */
export function gammaLogTail(x: number, a: number, upper: boolean): number {
  if (x <= 0 || x === Infinity) return x > 0 === upper ? -Infinity : 0;
  const central = a > 15 && x > 0.35 * a && x < 2.2 * a;
  const isUpper = x >= (central ? a : Math.max(a + 1, 2));
  let tail: number;
  if (central) tail = tailByExpansion(x, a);
  else if (isUpper) tail = upperByFraction(x, a);
  else tail = a < 1 ? lowerForSmallShape(x, a) : lowerBySeries(x, a);
  return isUpper === upper ? tail : log1mexp(-tail);
}

/** ln P(shape, x), the log of the regularised lower incomplete gamma function. */
export function gammaLogCdf(x: number, shape: number): number {
  return gammaLogTail(x, shape, false);
}

/** −ln Q(shape, x), from the regularised upper incomplete gamma function. */
export function gammaCumulativeHazard(x: number, shape: number): number {
  return -gammaLogTail(x, shape, true);
}
