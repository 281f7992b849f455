import type { Distribution, Params } from "@hazely/core";
import type { Times } from "@hazely/core/plugin";
import { log1mexp, Sum } from "@hazely/numerics";

/** Kolmogorov-Smirnov D, Anderson-Darling A² and Cramér-von Mises W², in that order. */
export type Distances = readonly [number, number, number];

/** The part of W² that ties cause, whatever the fit. */
export function tieDistance({ count, units }: Times): number {
  let total = 0;
  for (let i = 0; i < count.length; i++) total += count[i] * (count[i] * count[i] - 1);
  return total / (12 * units * units);
}

/** Between a model and exact times. The terms of tied units are summed in closed form. */
export function distances(failures: Times, distribution: Distribution, params: Params): Distances {
  const { time, count, units } = failures;
  let greatest = 0;
  let squares = 0;
  const weighted = new Sum();
  for (let i = 0, before = 0; i < time.length; before += count[i++]) {
    const hazard = distribution.cumulativeHazard(time[i], params);
    const logCdf = hazard > 1e-250 ? log1mexp(hazard) : distribution.logCdf(time[i], params);
    const middle = (before + count[i] / 2) / units;
    const gap = Math.abs(middle + Math.expm1(-hazard));
    greatest = Math.max(greatest, gap + count[i] / (2 * units));
    squares += count[i] * gap * gap;
    weighted.add(count[i] * (2 * (1 - middle) * hazard - 2 * middle * logCdf - 1));
  }
  return [greatest, weighted.value, squares + tieDistance(failures) + 1 / (12 * units)];
}
