import { overHazard } from "./numerical.js";

type Curve = (x: number) => number;

/**
 * The mean time still to come at `age`, ∫ S/S(age), for a law that has one. It needs only two
 * quantiles, which matters where each is a search.
 */
export function meanRemaining(cumulativeHazard: Curve, inverse: Curve, age: number): number {
  const spent = cumulativeHazard(age);
  const remaining = (hazard: number): number => inverse(spent + hazard) - age;
  const middle = remaining(1);
  const width = Math.min(1, Math.log(middle / remaining(0.3)));
  // In u, with ln(time to come) = width · sinh u, the integrand dies twice over on both sides.
  const integrand = (u: number): number => {
    const s = width * Math.sinh(u);
    return Math.cosh(u) * Math.exp(s + spent - cumulativeHazard(age + middle * Math.exp(s)));
  };
  const [from, to] = [-32, 690 - Math.log(middle)].map((s) => Math.asinh(s / width));
  if (integrand(to) > 1e-6) return Infinity;
  let sum = 0;
  for (let points = 16, last = Number.NaN; points <= 2048; points *= 2) {
    const step = (to - from) / points;
    for (let i = 1; i < points; i += points === 16 ? 1 : 2) sum += integrand(from + i * step);
    // Each halving of the step squares the trapezoid rule's error.
    if (Math.abs(sum * step - last) < 1e-7 * last) return middle * width * sum * step;
    last = sum * step;
  }
  // S has a kink, as at a threshold; quantiles are slower, but smoother there.
  return overHazard((hazard) => remaining(hazard) * Math.exp(-hazard), 200);
}
