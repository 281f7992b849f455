import {
  newton,
  normalQuantile,
  Random,
  sortedQuantile,
  squareMatrix,
  streamKey,
} from "@hazely/numerics";
import { attempt } from "../estimate/attempt.js";
import type { Warning } from "../estimate/estimate.js";
import { type Constraint, constraintOf } from "../interval/constraint.js";
import { fromCovariance, offEdges } from "../interval/from-covariance.js";
import { type IntervalMethod, type IntervalSettings, noIntervals } from "../interval/intervals.js";
import { heldAt, type ProfileEnd, profiledLikelihood, profileEnd } from "../interval/profile.js";
import { intervalOn } from "../interval/wald.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import type { Estimand } from "../model/quantity.js";
import { peakHeight } from "./ascend.js";
import { designOf } from "./design.js";

export const CALIBRATION_RESAMPLES = 2000;
/** Samples on which two simulations must agree for the later to be taken as the earlier. */
const PROBES = 8;
/** With fewer fitted samples than this, the tails of the signed root are unknown. */
const FEWEST_FITTED = 20;

/** The i-th of n simulated roots leaves i/(n + 1) below it on average, however small n is. */
function tailPoint(sorted: Float64Array, p: number): number {
  const n = sorted.length;
  return sortedQuantile(sorted, Math.min(1, Math.max(0, (p * (n + 1) - 1) / (n - 1))));
}

function nameOf(quantity: Estimand): string {
  if (quantity.kind === "parameter") return quantity.name;
  if (quantity.kind === "quantile") return `B${Number((100 * quantity.p).toPrecision(6))}`;
  if (quantity.kind === "reliability") return `R(${quantity.time})`;
  return quantity.kind === "mean" ? "the mean" : "an interval";
}

/**
 * Profile-likelihood intervals whose cut-off comes from simulation rather than from χ². An end is
 * the value at which the signed root of the likelihood ratio equals its own tail point, over
 * samples like this one drawn from the best fit with the quantity held at that value.
 */
export const calibrated: IntervalMethod = (
  fitted,
  { level, resamples = CALIBRATION_RESAMPLES, monitor },
  random,
) => {
  const { sample, estimator, estimate } = fitted;
  const { distribution } = fitted.model;
  if (!estimator.maximisesLikelihood) {
    return noIntervals(
      `Calibrated intervals belong to maximum likelihood. For ${estimator.name}, use the bootstrap.`,
    );
  }
  const all = estimate.covariance?.();
  if (!all)
    return noIntervals(
      "The likelihood has no smooth peak here, so there are no calibrated intervals. Use the bootstrap.",
    );
  const design = designOf(sample, distribution);
  if (!design.ok) return noIntervals(`${design.message} Use profile intervals.`);
  const { model, covariance } = offEdges(fitted, all);
  const solve = estimator.prepare(model);
  if (typeof solve !== "function") return noIntervals(solve.message);

  const profile = fromCovariance("profile", fitted, all, level);
  const observed = profiledLikelihood(fitted);
  const peak = observed.at(estimate.params);
  const key = streamKey(`calibrated ${random.uniform()}`);
  const stream = new Random();
  const tally = { drawn: 0, lost: 0, uncalibrated: new Set<string>() };

  /** The signed root at `target` in the i-th sample drawn with the quantity held there; NaN if it has no fit. */
  const trial = ({ end: target, constraint, others }: ProfileEnd): ((i: number) => number) => {
    const draw = design.sampler(constraint.paramsAt(target, others) ?? estimate.params);
    const guess =
      (others.length > 0
        ? newton(heldAt(constraint, observed, target), others, 1).covariance
        : []) ?? squareMatrix(others.length, (i, j) => (i === j ? 0.5 : 0));
    const root = (): number => {
      const drawn = draw(stream);
      const best = attempt(model, solve, drawn, stream);
      if (!best.ok) return Number.NaN;
      const likelihood = likelihoodOf(drawn, distribution);
      const drop =
        likelihood.at(best.params) -
        peakHeight(heldAt(constraint, likelihood, target), others, guess);
      return Math.sign(constraint.link.at(best.params) - target) * Math.sqrt(2 * Math.max(0, drop));
    };
    return (i) => {
      // The same random numbers at every target.
      stream.restart(key, i);
      try {
        return root();
      } catch {
        // A lifetime that no double holds. It is counted with the samples that have no fit.
        return Number.NaN;
      }
    };
  };

  function endsOf(constraint: Constraint, name: string): number[] {
    let roots: number[] = [];
    const rootsAt = (at: ProfileEnd, count: number): Float64Array => {
      const rootOf = trial(at);
      const probes = Array.from({ length: PROBES }, (_, i) => rootOf(i));
      // Where the root is a pivot, as in complete and Type-II log-location-scale samples, one simulation serves.
      const same = probes.every(
        (r, i) => Math.abs(r * Math.abs(r) - roots[i] * Math.abs(roots[i])) < 0.005,
      );
      if (!same) roots = probes;
      while (roots.length < count) {
        roots.push(rootOf(roots.length));
        if (roots.length % 20 === 0) monitor?.(`calibrating ${name}`, roots.length, count);
      }
      return Float64Array.from(roots.filter((r) => !Number.isNaN(r))).sort();
    };
    return [-1, 1].map((side) => {
      const endAt = (z: number) =>
        profileEnd(constraint, observed, peak, z < 0 ? -side : side, Math.abs(z));
      let z = -normalQuantile((1 - level) / 2);
      let at: ProfileEnd = {
        end: constraint.centre,
        constraint,
        others: constraint.drift.map(() => 0),
      };
      // Short simulations find roughly where the end is, and one of full length settles it.
      for (let pilots = 4; pilots >= 0; pilots--) {
        const next = endAt(z);
        if (Number.isFinite(next.end)) at = next;
        const sorted = rootsAt(at, pilots > 0 ? Math.max(FEWEST_FITTED, resamples / 5) : resamples);
        if (pilots === 0) {
          tally.drawn += roots.length;
          tally.lost += roots.length - sorted.length;
          if (sorted.length < FEWEST_FITTED) tally.uncalibrated.add(name);
        }
        const cutOff =
          sorted.length < FEWEST_FITTED ? z : -side * tailPoint(sorted, (1 - side * level) / 2);
        if (Math.abs(cutOff - z) < 0.2) pilots = Math.min(pilots, 1);
        z = cutOff;
      }
      return endAt(z).end;
    });
  }

  const warnings: Warning[] = [];
  function report(): void {
    const { drawn, lost, uncalibrated } = tally;
    const message = `${lost} of ${drawn} simulated samples could not be fitted. The calibrated intervals rest on the others, and hold among samples that have a fit.`;
    warnings.length = 0;
    if (lost > 0) warnings.push({ code: "calibration-failures", message });
    if (uncalibrated.size === 0) return;
    const names = [...uncalibrated].join(", ");
    warnings.push({
      code: "uncalibrated",
      message: `For ${names}, a limit could not be calibrated, and is the profile likelihood's.`,
    });
  }
  return {
    kind: "calibrated",
    design: design.description,
    warnings,
    of(quantity) {
      const constraint = constraintOf(model, estimate.params, covariance, quantity);
      const smooth = constraint.error > 0 && Number.isFinite(constraint.centre);
      const ends = smooth ? endsOf(constraint, nameOf(quantity)) : undefined;
      const interval = ends ? intervalOn(constraint.link, ends[0], ends[1]) : profile(quantity);
      if (!smooth && interval && interval[0] < interval[1])
        tally.uncalibrated.add(nameOf(quantity));
      report();
      return interval;
    },
  };
};

/** Settings as JSON gives them, with the name `calibrated` replaced by the method. */
export function withCalibration<S extends IntervalSettings>(
  settings: S,
): Omit<S, "interval"> & IntervalSettings {
  return settings.interval === "calibrated" ? { ...settings, interval: calibrated } : settings;
}
