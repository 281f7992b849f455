import { LOG_ROOT_TWO_PI } from "../normal.js";
import { polynomial } from "./polynomial.js";

/** From here on, Stirling's series is exact to rounding. */
export const LARGE = 10;
const ONE_MINUS_EULER = 0.42278433509846713;

/** (−1)^k (ζ(k) − 1)/k, down to k = 2. */
const NEAR_TWO = [
  -2.7595228851242334e-10, 5.731367241678862e-10, -1.1921401405860912e-9, 2.4836745438024785e-9,
  -5.183475041970047e-9, 1.0838659214896955e-8, -2.2711094608943164e-8, 4.7698101693639804e-8,
  -1.0043224823968099e-7, 2.1207184805554665e-7, -4.492469198764566e-7, 9.55141213040742e-7,
  -2.039215753801366e-6, 4.374866789907488e-6, -9.439488275268397e-6, 2.050721277567069e-5,
  -4.492623673813314e-5, 9.945751278180853e-5, -0.00022315475845357939, 0.0005096695247430425,
  -0.001192753911703261, 0.0028905103307415234, -0.007385551028673986, 0.020580808427784546,
  -0.0673523010531981, 0.3224670334241132,
];
const STIRLING = [
  -0.029550653594771242, 0.00641025641025641, -0.0019175269175269176, 0.0008417508417508417,
  -0.0005952380952380953, 0.0007936507936507937, -0.002777777777777778, 0.08333333333333333,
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
