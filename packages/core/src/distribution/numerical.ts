import { solveIncreasing } from "@hazely/numerics";

// What a family that gives only its cumulative hazard gets for free. Every function here sees
// time as an age above the start of the support.

type Curve = (x: number) => number;

/** ln f, from the slope of ln H against ln t, which is gentle even where H is steep. */
export function numericalLogDensity(cumulativeHazard: Curve, age: number): number {
  const hazard = cumulativeHazard(age);
  if (!(hazard > 0 && hazard < Infinity)) return Number.isNaN(hazard) ? hazard : -Infinity;
  const rise = (step: number): number =>
    Math.log(cumulativeHazard(age * Math.exp(step)) / cumulativeHazard(age * Math.exp(-step)));
  const step = 2e-3 / Math.hypot(1, rise(1e-6) / 2e-6);
  const slope = (8 * rise(step) - rise(2 * step)) / (12 * step);
  return slope > 0 && slope < Infinity
    ? Math.log(hazard) + Math.log(slope / age) - hazard
    : -Infinity;
}

/** The age at which H reaches `target`. */
export function numericalInverse(cumulativeHazard: Curve, target: number): number {
  const logTarget = Math.log(target);
  return Math.exp(solveIncreasing((s) => Math.log(cumulativeHazard(Math.exp(s))) - logTarget, 0));
}

/**
 * E[g(H)] for the cumulative hazard H of a random lifetime, which is always exponential with mean 1.
 * `weighted` is g(h) · e^(−h). In ln h the integrand dies so fast that the trapezoid rule is exact
 * to rounding.
 */
export function overHazard(weighted: Curve, greatest = 750): number {
  const step = 1 / 8;
  let total = 0;
  for (let s = -36; s < Math.log(greatest); s += step) total += Math.exp(s) * weighted(Math.exp(s));
  return total * step;
}

/** E[(T − centre)^order], or Infinity where the tail is too heavy for it to exist. */
export function numericalMoment(
  cumulativeHazard: Curve,
  inverse: Curve,
  order: 1 | 2,
  centre: number,
): number {
  // Beyond `far`, quantiles overflow or H rounds off, so the tail continues as a power law.
  const far =
    [600, 300, 100].find((h) => Math.abs(cumulativeHazard(inverse(h)) / h - 1) < 1e-6) ?? 20;
  const logFar = Math.log(inverse(far));
  const growth = (logFar - Math.log(inverse(far - 1))) * order;
  if (!(growth < 1 - 1e-7)) return Infinity;
  return overHazard(
    (h) =>
      h <= far
        ? ((inverse(h) - centre) * Math.exp(-h / order)) ** order
        : Math.exp(order * logFar + growth * (h - far) - h),
    Math.max(750, 50 / (1 - growth)),
  );
}
