import { meanValue, solveIncreasing } from "@hazely/numerics";
import { fromWorking } from "../distribution/parameter.js";

// What a family that gives only its cumulative hazard gets for free, on a support from `lower` to `upper`.

type Curve = (x: number) => number;

/** ln f, from the slope of ln H against the log of an age, which is gentle even where H is steep. */
function logDensityByAge(cumulativeHazard: Curve, age: number): number {
  const hazard = cumulativeHazard(age);
  if (!(hazard > 0 && hazard < Infinity)) return Number.isNaN(hazard) ? hazard : -Infinity;
  const rise = (factor: number): number =>
    Math.log(cumulativeHazard(age * factor) / cumulativeHazard(age / factor));
  const rough = Math.log(cumulativeHazard(age * (1 + 1e-6)) / hazard) / 1e-6;
  const step = 2e-3 / Math.sqrt(1 + rough * rough);
  const factor = Math.exp(step);
  const slope = (8 * rise(factor) - rise(factor * factor)) / (12 * step);
  return slope > 0 && slope < Infinity
    ? Math.log(hazard) + Math.log(slope / age) - hazard
    : -Infinity;
}

/**
 * Differences are mostly rounding at `distance` from an end, so ln f is carried on from `safe` and
 * beyond, as a + power · ln(distance) + slope · distance.
 */
function towardEnd(logDensity: Curve, distance: number, safe: number): number {
  const [near, middle, far] = [safe, 2 * safe, 4 * safe].map(logDensity);
  const slope = near - 2 * middle + far;
  const power = (middle - near - slope) / Math.LN2;
  const share = distance / safe;
  return near + (Math.abs(power) > 1e-4 ? power * Math.log(share) : 0) + slope * (share - 1);
}

export function numericalLogDensity(
  cumulativeHazard: Curve,
  t: number,
  lower: number,
  upper: number,
  closedStart = false,
): number {
  const inside = (x: number): number => {
    let age = Math.min(x - lower, upper - x);
    if (age === Infinity) {
      // The whole line has no age, so take the distance over which ln H rises by a tenth.
      const excess = (s: number): number =>
        Math.log(cumulativeHazard(x + Math.exp(s)) / cumulativeHazard(x - Math.exp(s))) - 0.1;
      age = Math.exp(solveIncreasing(excess, Math.log(Math.abs(x) || 1), { tolerance: 0.1 }) || 0);
    }
    const from = age === x - lower ? lower : x - age;
    return logDensityByAge((each) => cumulativeHazard(from + each), age);
  };
  const belowEnd = 1e-5 * Math.min(Math.abs(upper) || 1e-20, upper - lower);
  // Near an upper end H is nearly straight in ln(gap), so long steps serve, and magnify rounding less.
  const byGap = (gap: number): number => {
    const at = (s: number): number => cumulativeHazard(upper - gap * Math.exp(s));
    const rise = (k: number): number => at(-0.2 * k) - at(0.2 * k);
    const slope = (45 * rise(1) - 9 * rise(2) + rise(3)) / 12;
    return slope > 0 && slope < Infinity ? Math.log(slope / gap) - at(0) : -Infinity;
  };
  if (upper - t < belowEnd) return towardEnd(byGap, upper - t, belowEnd);
  const aboveStart = closedStart ? 1e-5 * Math.min(Math.abs(lower) || 1e-20, upper - lower) : 0;
  if (t - lower < aboveStart) return towardEnd((gap) => inside(lower + gap), t - lower, aboveStart);
  return inside(t);
}

/** The time at which an increasing function of time is 0, or Infinity if it never gets there. */
export function numericalInverse(excess: Curve, lower: number, upper: number): number {
  const wholeLine = lower === -Infinity && upper === Infinity;
  const timeAt = wholeLine ? Math.sinh : (s: number): number => fromWorking({ lower, upper }, s);
  const root = solveIncreasing((s) => excess(timeAt(s)), 0, { tolerance: wholeLine ? 0 : 1e-15 });
  // H jumps to Infinity where time overflows, and the jump is no root.
  return timeAt(root) > 1e308 ? Infinity : timeAt(root);
}

/** The highest peak of a density, which may be at an end. It is sought by the log odds of failure. */
export function numericalMode(
  logDensity: Curve,
  quantile: Curve,
  lower: number,
  upper: number,
): number {
  const timeAt = (s: number): number => quantile(1 / (1 + Math.exp(-s)));
  const height = (s: number): number => logDensity(timeAt(s));
  let [best, top, first, last] = [0, -Infinity, Number.NaN, Number.NaN];
  // Further out, a formula as textbooks write it is mostly rounding, which would pass for a peak.
  for (let s = -13; s <= 13; s += 0.25) {
    const here = height(s);
    // Quantiles may round onto an end, where the density is 0.
    if (!(here > -Infinity)) continue;
    if (top === -Infinity) first = here;
    if (here > top) [best, top] = [s, here];
    last = here;
  }
  // A density that is level to rounding from an end has its peak there.
  if (lower > -Infinity && !(first < top - 1e-6)) return lower;
  if (upper < Infinity && last > top - 1e-6) return upper;
  const fall = (s: number): number => height(s - 1e-4) - height(s + 1e-4);
  const peak = solveIncreasing(fall, best, { step: 0.1, reach: 1 });
  return timeAt(height(peak) > top - 1e-9 ? peak : best);
}

/**
 * E[g(H)] for the cumulative hazard H of a random lifetime, which is always exponential with mean 1.
 * `weighted` is g(h) · e^(−h). In ln h the integrand dies so fast that the trapezoid rule is exact
 * to rounding.
 */
export function overHazard(weighted: Curve, greatest = 750): number {
  const step = 1 / 8;
  const integrand = (s: number): number => Math.exp(s) * weighted(Math.exp(s));
  let [total, size, alternating] = [0, 0, 0];
  // Below h = 0.1 the steps in ln h lengthen, so that twenty of them reach 1e-16.
  for (let u = -5.5; u < Math.log(greatest); u += step) {
    const stretch = Math.exp(-2 - u);
    const term = (1 + stretch) * integrand(u - stretch);
    total += term;
    size += Math.abs(term);
    alternating = term - alternating;
  }
  if (!(Math.abs(alternating) > 1e-5 * size)) return total * step;
  // The odd and even points disagree where quantiles leap, as across the gap in a mixture. On a
  // plinth, every panel is held to one absolute tolerance.
  total = 0;
  for (let s = -36; s < Math.log(greatest); s++) {
    total += meanValue((x) => size + integrand(x), s, s + 1) - size;
  }
  return total;
}

/** E[(T − centre)^order], or Infinity where the tail is too heavy for it to exist. */
export function numericalMoment(
  cumulativeHazard: Curve,
  inverse: Curve,
  order: 1 | 2,
  centre: number,
): number {
  // Where H levels off, some units never fail.
  const last = cumulativeHazard(1e300);
  if (last < 700 && last === cumulativeHazard(1e250)) return Infinity;
  // Beyond `far`, quantiles overflow or H rounds off, so the tail continues as a power law, unless it
  // has come to an end.
  const far =
    [600, 300, 100].find((h) => Math.abs(cumulativeHazard(inverse(h)) / h - 1) < 1e-6) ?? 20;
  const logFar = Math.log(inverse(far));
  const growth = (logFar - Math.log(inverse(far - 1))) * order;
  if (!(growth < 1 - 1e-7)) return Infinity;
  return overHazard(
    (h) =>
      h <= (growth < 1e-3 ? 750 : far)
        ? ((inverse(h) - centre) * Math.exp(-h / order)) ** order
        : Math.exp(order * logFar + growth * (h - far) - h),
    Math.max(750, 50 / (1 - growth)),
  );
}
