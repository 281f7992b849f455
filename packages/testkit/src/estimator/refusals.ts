import { type Failure, type Feature, type Observation, sample } from "@hazely/core";
import { type Estimate, standardErrorsOf } from "@hazely/core/plugin";
import { demand, describeError, type Law, rounded, Violation } from "../law.js";
import { evenly, mapTimes, observer, shortForm } from "../observe.js";
import { strayParameter } from "../parameters.js";
import { contextOf, holding, solverOf, type Trial } from "./trial.js";

const FEATURES: readonly Feature[] = ["running", "interval", "fuzzy", "late-entry", "truncated"];

/** Samples that tempt an estimator to divide by zero, overflow or search for ever. */
function degenerateSamples({ model, truth }: Trial, withVague: boolean): Observation[][] {
  const t = rounded(model.distribution.median(truth));
  const scaled = (factor: number): Observation[] => [1, 2, 3, 5].map((k) => k * factor);
  const vague: Observation[][] = [
    [{ between: [0, t], count: 4 }],
    [{ between: [t, 2 * t], count: 4 }],
    [{ a: t, b: 2 * t, c: 2 * t, d: 3 * t }],
    [{ a: t, b: 2 * t, c: Infinity, d: Infinity }],
  ];
  return [
    [t],
    [{ failed: t, count: 5 }],
    [t, 2 * t],
    [t, t * (1 + 1e-15), t * (1 + 2e-15)],
    [{ failed: t, count: 9 }, 2 * t],
    [t, { failed: 2 * t, count: 9 }],
    [1e-9 * t, t, 1e9 * t],
    [t, 2 * t, 3 * t].map((failed) => ({ failed, count: 1e6 })),
    scaled(1e-200),
    scaled(1e200),
    [{ running: t, count: 3 }],
    [{ running: 0 }, t, 2 * t],
    [{ running: t, count: 9 }, 2 * t],
    [t, { running: 2 * t, count: 1e6 }],
    [{ failed: t, entry: t }],
    ...(withVague ? vague : []),
  ];
}

function demandAnswer({ model }: Trial, result: Estimate | Failure): void {
  if (!result.ok) {
    const { reason, message } = result;
    const explained = reason !== "error" && message?.length > 0 && !/\bNaN\b/.test(message);
    demand(explained, `it gives no proper reason: ${reason}, "${message}"`);
    return;
  }
  // A value outside its range, such as a scale of 0, becomes a reason in `fit`.
  for (const name of model.distribution.parameterNames) {
    const value = result.params[name];
    demand(typeof value === "number" && !Number.isNaN(value), `its ${name} is ${value}`);
  }
  if (strayParameter(model.distribution, result.params) !== undefined) return;
  for (const [name, error] of Object.entries(standardErrorsOf(model, result) ?? {})) {
    demand(error >= 0, `the standard error of its ${name} is ${error}`);
  }
}

function onSample(trial: Trial, rows: Observation[], check: (result: Estimate | Failure) => void) {
  try {
    check(solverOf(trial)(sample(rows)));
  } catch (error) {
    throw new Violation(describeError(error), { ...contextOf(trial), rows });
  }
}

function rowsWith({ model, truth }: Trial, kind: Feature | "exact"): Observation[] {
  const rows = evenly(observer(model.distribution, truth, kind), 8);
  return rows.map((row) => shortForm(mapTimes(row, rounded)));
}

export const refusalLaws: readonly Law<readonly Trial[]>[] = [
  {
    name: "it refuses what it cannot use",
    check(trials) {
      for (const trial of trials) {
        const { accepts, needsFailure } = trial.estimator;
        for (const feature of FEATURES.filter((each) => !accepts.includes(each))) {
          onSample(trial, [...rowsWith(trial, "exact"), ...rowsWith(trial, feature)], (result) => {
            const refused = !result.ok && result.reason === "unsupported";
            demand(refused, `it does not accept "${feature}", yet does not say "unsupported"`);
          });
        }
        if (!needsFailure) continue;
        onSample(trial, [{ running: 100, count: 5 }], (result) =>
          demand(!result.ok, "it needs a failure, yet gives an estimate without one"),
        );
      }
    },
  },
  {
    name: "a degenerate sample gives an estimate or a reason, never NaN or an exception",
    check(trials) {
      for (const trial of trials) {
        // A hopeless search over integrals takes a second, so one family stands for all there.
        for (const rows of degenerateSamples(trial, trial === trials[0])) {
          onSample(trial, rows, (result) => demandAnswer(trial, result));
        }
        const allHeld = holding(trial, trial.truth);
        onSample(allHeld, rowsWith(trial, "exact"), (result) => demandAnswer(allHeld, result));
      }
    },
  },
];
