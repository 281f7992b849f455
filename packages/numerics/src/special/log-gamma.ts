import { LOG_ROOT_TWO_PI } from "../normal.js";
import { polynomial } from "./polynomial.js";

/** From here on, Stirling's series is exact to rounding. */
export const LARGE = 10;
const ONE_MINUS_EULER = 0.42278433509846713;

/** (−1)^k (ζ(k) − 1)/k, down to k = 2, each to the digits that count where |x| ≤ ½. */
const NEAR_TWO = [
  -2.8e-10, 5.7e-10, -1.19e-9, 2.484e-9, -5.183e-9, 1.0839e-8, -2.2711e-8, 4.7698e-8, -1.004322e-7,
  2.1207185e-7, -4.4924692e-7, 9.5514121e-7, -2.039215754e-6, 4.37486679e-6, -9.439488275e-6,
  2.0507212776e-5, -4.4926236738e-5, 9.94575127818e-5, -0.0002231547584536, 0.00050966952474304,
  -0.00119275391170326, 0.00289051033074152, -0.007385551028673986, 0.020580808427784546,
  -0.0673523010531981, 0.3224670334241132,
];
const STIRLING = [
  -3617 / 122400,
  1 / 156,
  -691 / 360360,
  1 / 1188,
  -1 / 1680,
  1 / 1260,
  -1 / 360,
  1 / 12,
];

/** ln Γ(2 + x) for |x| ≤ ½. */
function nearTwo(x: number): number {
  return x * (ONE_MINUS_EULER + x * polynomial(NEAR_TWO, x));
}

/** ln Γ(1 + x), which keeps the digits that forming 1 + x would lose. */
export function logFactorial(x: number): number {
  return Math.abs(x) <= 0.5 ? nearTwo(x) - Math.log1p(x) : logGamma(1 + x);
}

function stirling(x: number): number {
  return (x - 0.5) * (Math.log(x) - 1) + (LOG_ROOT_TWO_PI - 0.5);
}

/** What ln Γ(x) has over Stirling's formula. */
export function stirlingError(x: number): number {
  return x < LARGE ? logGamma(x) - stirling(x) : polynomial(STIRLING, 1 / (x * x)) / x;
}

/** ln Γ(x) for x ≥ 0, to full relative precision even beside its zeros at 1 and 2. */
export function logGamma(x: number): number {
  if (x >= LARGE) return stirling(x) + stirlingError(x);
  if (x < 0.5) return x < 0 ? Number.NaN : logFactorial(x) - Math.log(x);
  if (x < 1.5) return logFactorial(x - 1);
  let product = 1;
  let reduced = x;
  while (reduced > 2.5) product *= --reduced;
  return Math.log(product) + nearTwo(reduced - 2);
}
