import { logLikelihood, Random, type Sample, type Scheme } from "@hazely/core";
import { defineDistribution, type Recorder } from "@hazely/core/plugin";
import { demand, rounded } from "../law.js";
import { recordWith, sizesOf } from "./record.js";

const SAMPLES = 400;
/** A scheme's own times may be in any unit, so some of these mean lives must be near them. */
const SCALES = [0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e5];
const STEP = 1e-4;

/** An exponential whose hazard may differ before and after its median. */
const stepped = /* @__PURE__ */ defineDistribution({
  name: "stepped",
  parameters: { scale: { lower: 0 }, early: { lower: 0 }, late: { lower: 0 } },
  start: ({ typical }) => ({ scale: typical, early: 1, late: 1 }),
  cumulativeHazard: (t, { scale, early, late }) =>
    early * Math.min(t / scale, Math.LN2) + late * Math.max(t / scale - Math.LN2, 0),
  logDensity(t, params): number {
    const { scale, early, late } = params;
    return (
      Math.log((t / scale < Math.LN2 ? early : late) / scale) - stepped.cumulativeHazard(t, params)
    );
  },
});

/** The slopes of the log-likelihood at the truth: in the early hazard, the late one, and both. */
function scoresOf(data: Sample, scale: number): number[] {
  const at = (early: number, late: number) => logLikelihood(data, stepped, { scale, early, late });
  const early = (at(1 + STEP, 1) - at(1 - STEP, 1)) / (2 * STEP);
  const late = (at(1, 1 + STEP) - at(1, 1 - STEP)) / (2 * STEP);
  return [early, late, early + late];
}

/** The mean score that is furthest from 0, in its standard errors. */
function biasOf(recorder: Recorder, n: number, scale: number, random: Random): number {
  const scores: number[][] = [];
  for (let i = 0; i < SAMPLES; i++) {
    const draws = new Float64Array(n);
    random.sortedExponentials(draws);
    const data = recordWith(
      recorder,
      draws.map((h) => h * scale),
      random.integer(1e9),
    );
    // A fuzzy time has several readings, and the likelihood is only one of them.
    if (data.has("fuzzy")) return 0;
    scores.push(scoresOf(data, scale));
  }
  const biases = [0, 1, 2].map((k) => {
    const total = scores.reduce((sum, score) => sum + score[k], 0);
    // Where failures are so rare that none came, the samples do not show their own variance.
    return total / Math.sqrt(scores.reduce((sum, score) => sum + score[k] ** 2, 25));
  });
  return biases.reduce((worst, bias) => (Math.abs(bias) <= Math.abs(worst) ? worst : bias));
}

/**
 * If no unit leaves for a reason that foretells its life, the score at the truth has mean 0. One
 * unfairly treated unit shows best in a small sample, and an unfair share of them in a larger one.
 */
export function checkFairness(scheme: Scheme, seed: number, advice: string): void {
  const sizes = sizesOf(scheme);
  const random = new Random(seed);
  for (const n of new Set(
    [3, 20].map((least) => sizes.find((size) => size >= least) ?? sizes[0]),
  )) {
    const recorder = scheme.prepare(n);
    for (const scale of SCALES) {
      const bias = biasOf(recorder, n, scale, random);
      demand(
        Math.abs(bias) < 5,
        `its samples make lives look ${bias > 0 ? "shorter" : "longer"} than they are, by ${rounded(Math.abs(bias), 2)} standard errors in ${SAMPLES} samples. Which units leave must not depend on when they would fail. ${advice}`,
        { n, exponentialWithMean: scale },
      );
    }
  }
}
