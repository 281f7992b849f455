import { type Failure, logLikelihood, type Observation, type Sample, sample } from "@hazely/core";
import { type Estimate, isScalable, optimise, rescaled } from "@hazely/core/plugin";
import fc from "fast-check";
import { unitFactors } from "../arbitraries.js";
import { demand, type Law } from "../law.js";
import { longForm, mapTimes, type Recorded } from "../observe.js";
import { demandSameFit } from "./agreement.js";
import { onSamples } from "./on-samples.js";
import { estimate, holding, solverOf, type Trial } from "./trial.js";

const outcomeOf = (result: Estimate | Failure): string =>
  result.ok ? JSON.stringify(result.params) : result.message;

const contentOf = (data: Sample): string =>
  JSON.stringify([[...data.rows()], data.units, data.moments]);

/**
 * A sample merges equal rows, so the copies are set a hair apart. Failures move down and the rest
 * up, which keeps a failure ahead of a unit withdrawn at the same time.
 */
function spreadOut(rows: readonly Observation[]): Recorded[] {
  return rows
    .map(longForm)
    .flatMap(({ count = 1, ...row }) =>
      Array.from({ length: count }, (_, copy) =>
        mapTimes(row, (t) => t * (1 + ("failed" in row ? -copy : copy) * 1e-6)),
      ),
    );
}

/** The trial as it is, and with each free parameter held a little off the truth. */
function withEachHeld(trial: Trial): Trial[] {
  const { model } = trial;
  const offTruth = model.distribution.start({ typical: 90, early: 55, spread: 0.5, earliest: 30 });
  const held = model.free.length > 1 ? model.free : [];
  return [trial, ...held.map((name) => holding(trial, { ...model.fixed, [name]: offTruth[name] }))];
}

function checkMaximum(trial: Trial, rows: Observation[]): boolean {
  const { model } = trial;
  const result = estimate(trial, rows);
  if (!result.ok) return false;
  const data = sample(rows);
  const height = (params: typeof result.params) => logLikelihood(data, model.distribution, params);
  const reached = height(result.params);
  demand(reached > -Infinity, `the log-likelihood of ${outcomeOf(result)} is ${reached}`);
  const best = optimise(model, data, height, { start: result.params });
  if (best.ok) {
    const message = `the log-likelihood is ${reached} at ${outcomeOf(result)}, but ${best.value} at ${outcomeOf(best)}`;
    demand(best.value <= reached + 1e-6, message);
  }
  return true;
}

export const estimatorLaws: readonly Law<readonly Trial[]>[] = [
  onSamples({
    name: "it is repeatable for a seed",
    check(trial, rows) {
      const solve = solverOf(trial);
      const first = solve(sample(rows), 7);
      const expected = outcomeOf(first);
      // A study gives one solver many samples, and none may leave a trace.
      solve(sample(rows.slice(2)), 8);
      const again = outcomeOf(solve(sample(rows), 7));
      demand(again === expected, `the same sample and seed give ${expected}, then ${again}`);
      return first.ok;
    },
  }),
  onSamples({
    name: "it leaves the sample unchanged",
    check(trial, rows) {
      const data = sample(rows);
      const { ok } = solverOf(trial)(data);
      demand(contentOf(data) === contentOf(sample(rows)), "the sample is different after the fit");
      return ok;
    },
  }),
  onSamples({
    name: "row order does not matter",
    check: (trial, rows) => demandSameFit({ trial, rows }, { trial, rows: rows.toReversed() }, 0),
  }),
  onSamples({
    name: "a count equals repeated rows",
    extra: () => fc.record({ countOfFirstRow: fc.integer({ min: 2, max: 5 }) }),
    check(trial, [first, ...rest], { countOfFirstRow: count }) {
      const rows = [{ ...longForm(first), count }, ...rest];
      return demandSameFit({ trial, rows }, { trial, rows: spreadOut(rows) }, 1e-3);
    },
  }),
  onSamples({
    name: "a change of time unit changes only the unit of the answer",
    applies: ({ estimator, model }) => estimator.unitFree && isScalable(model.distribution),
    extra: () => fc.record({ factor: fc.oneof(unitFactors(), fc.constantFrom(1e-9, 1e9)) }),
    check(trial, rows, { factor }) {
      const { distribution, fixed } = trial.model;
      const moved = rescaled(distribution, { ...trial.truth, ...fixed }, factor);
      const held = Object.fromEntries(Object.keys(fixed).map((name) => [name, moved[name]]));
      const converted = {
        trial: holding(trial, held),
        rows: rows.map((row) => mapTimes(longForm(row), (t) => t * factor)),
        factor,
      };
      return demandSameFit({ trial, rows }, converted, 1e-5);
    },
  }),
  onSamples({
    name: "it honours fixed parameters, or refuses them",
    check: (trial, rows) =>
      withEachHeld(trial)
        .map((held) => {
          const result = estimate(held, rows);
          if (!result.ok) return false;
          for (const [name, value] of Object.entries(held.model.fixed)) {
            const actual = result.params[name];
            demand(
              actual === value,
              `the ${name} is held at ${value}, but comes back as ${actual}`,
            );
          }
          return true;
        })
        .includes(true),
  }),
  onSamples({
    name: "it maximises the likelihood",
    applies: ({ estimator }) => estimator.maximisesLikelihood,
    check: (trial, rows) =>
      withEachHeld(trial)
        .map((held) => checkMaximum(held, rows))
        .includes(true),
  }),
];
