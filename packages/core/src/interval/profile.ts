import { type Matrix, maximise, normalQuantile, solveIncreasing } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { Params } from "../distribution/parameter.js";
import type { Interval } from "../fuzzy/number.js";
import { logLikelihood } from "../likelihood/likelihood.js";
import { fromPoint, type Model, toPoint } from "../model/model.js";
import { type Estimand, linkOf } from "../model/quantity.js";
import { deltaMethod, intervalOn, pointInterval } from "./wald.js";

/** An end this many standard errors out, and still not closed, is reported as open. */
const OPEN = 1e4;

/**
 * The likelihood-ratio interval: every value of the quantity whose best likelihood is within
 * χ²/2 of the maximum. One parameter, the pivot, is solved for to hold the quantity at a value
 * while the others are maximised.
 */
export function profileInterval(
  model: Model,
  sample: Sample,
  params: Params,
  covariance: Matrix,
  quantity: Estimand,
  level: number,
): Interval | undefined {
  const settled = pointInterval(model, quantity, params);
  if (settled) return settled;
  const { distribution, free } = model;
  const link = linkOf(model, quantity, params);
  const centre = link.at(params);
  const error = deltaMethod(model, params, covariance, link.at);
  if (error === 0) return intervalOn(link, centre, centre);
  if (!(error > 0 && Number.isFinite(centre))) return undefined;

  // Searches move in standard errors, except on a log scale, where those can be vast.
  const best = toPoint(model, params);
  const units = free.map((name, i) => {
    const { lower, upper } = distribution.parameters[name];
    return Math.min(Math.sqrt(covariance[i][i]), (lower ?? upper) === undefined ? Infinity : 1);
  });
  const paramsAt = (x: readonly number[]): Params =>
    fromPoint(
      model,
      x.map((each, i) => best[i] + each * units[i]),
    );
  const origin = free.map(() => 0);
  const slopes = free.map((_, i) => link.at(paramsAt(origin.with(i, 1e-4))) - centre);
  const pivot = choosePivot(model, quantity, slopes);

  const withQuantityAt = (target: number, others: readonly number[]): number => {
    const at = (x: number): Params => paramsAt(others.toSpliced(pivot, 0, x));
    const gap = (x: number): number => Math.sign(slopes[pivot]) * (link.at(at(x)) - target);
    const x = solveIncreasing(gap, 0, { reach: 1e9 });
    return Math.abs(gap(x)) < 1e-6 * error
      ? logLikelihood(sample, distribution, at(x))
      : Number.NaN;
  };

  const z = -normalQuantile((1 - level) / 2);
  const peak = logLikelihood(sample, distribution, params);
  const unit = Math.min(error, Math.max(1, Math.abs(centre)));
  const end = (side: number): number => {
    let others = origin.slice(1);
    // The signed root of the deviance is nearly straight, so its root is found in a few steps.
    const excess = (distance: number): number => {
      if (distance === 0) return -z;
      const target = centre + side * distance * unit;
      if (link.back(target) === link.back(side * Infinity)) return Number.NaN;
      const found = maximise((x) => withQuantityAt(target, x), others, 1);
      const deviance = 2 * Math.max(0, peak - found.value);
      if (found.ending === "peak" && deviance < z * z) others = found.x;
      return Number.isNaN(deviance) ? Infinity : Math.sqrt(deviance) - z;
    };
    const distance = solveIncreasing(excess, 0, { step: z, reach: OPEN, tolerance: 1e-7 });
    // A jump rather than a crossing is the edge of what doubles can hold, not the interval's end.
    const closed = Number.isFinite(distance) && Math.abs(excess(distance)) < 1e-3;
    return closed ? centre + side * distance * unit : side * Infinity;
  };
  return intervalOn(link, end(-1), end(1));
}

/** The pivot must move the quantity one way only, as a multiplier of H or a scale does. */
function choosePivot({ distribution, free }: Model, quantity: Estimand, slopes: number[]): number {
  const sizes = slopes.map((slope) => Math.abs(slope) || 0);
  const preferred = [
    quantity.kind === "parameter" ? quantity.name : undefined,
    ...free.filter((name) => distribution.parameters[name].unit && name !== distribution.location),
    distribution.multiplier?.parameter,
  ].map((name) => free.indexOf(name ?? ""));
  return preferred.find((i) => sizes[i] > 0) ?? sizes.indexOf(Math.max(...sizes));
}
