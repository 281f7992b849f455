import type { Observation } from "@hazely/core";
import fc from "fast-check";
import { observationsOf } from "../arbitraries.js";
import { forAll, type Law, Violation } from "../law.js";
import { contextOf, type Trial } from "./trial.js";

interface SampleLaw<Extra> {
  readonly name: string;
  applies?(trial: Trial): boolean;
  /** What else to draw for each case. */
  readonly extra?: () => fc.Arbitrary<Extra>;
  /** Says whether there was an estimate to judge. */
  check(trial: Trial, rows: Observation[], extra: Extra): boolean;
}

/** Tries a law on random samples in every trial. It cannot pass without an estimate to judge. */
export function onSamples<Extra extends object>(law: SampleLaw<Extra>): Law<readonly Trial[]> {
  const { name, applies = () => true, extra = () => fc.constant({} as Extra) } = law;
  return {
    name,
    applies: (trials) => trials.some(applies),
    check(trials, { seed, runs }) {
      let judged = false;
      for (const trial of trials.filter(applies)) {
        const { model, truth, estimator } = trial;
        const cases = fc
          .tuple(observationsOf(model.distribution, truth, estimator.accepts), extra())
          .map(([rows, more]) => ({ ...contextOf(trial), ...more, rows }));
        forAll(cases, { seed, runs: Math.ceil(runs / 10) }, (example) => {
          judged = law.check(trial, example.rows, example) || judged;
        });
      }
      if (!judged) throw new Violation("it fitted none of the samples, so the law could not run");
    },
  };
}
