import type { MethodSpec, StudyResults } from "@hazely/core";
import { listed } from "@hazely/core/plugin";
import type { Advice, IntervalAdvice, TargetAdvice } from "./types.js";
import { percent, shown } from "./words.js";

type Findings = Omit<Advice, "text">;

const methodsIn = ({ results }: Findings) => results.study.methods as readonly MethodSpec[];

/** The estimators whose mean squared error a few samples make up, so that their ranks are fragile. */
export function wildAmong(
  { target, estimators }: TargetAdvice,
  { warnings = [] }: StudyResults,
): string[] {
  const own = warnings.filter((each) => each.code === "few-carry-mse" && each.target === target);
  return estimators.flatMap(({ estimator }) =>
    own.some(({ method }) => method === estimator) ? estimator : [],
  );
}

function ofLead({ estimators, clearLead }: TargetAdvice, wild: readonly string[]): string {
  if (clearLead) return "Its lead over every other exceeds Monte Carlo error.";
  const tied = estimators.slice(1).flatMap((each) => (each.tiedWithBest ? each.estimator : []));
  const erratic = tied.filter((name) => wild.includes(name));
  const which = erratic.length === tied.length ? "there" : `for ${listed(erratic)}`;
  const why = erratic.length > 0 ? `, which a few wild estimates make large ${which}` : "";
  const all = tied.length > 2 && tied.length === estimators.length - 1;
  return `Its lead over ${all ? "each of the others" : listed(tied)} is within Monte Carlo error${why}.`;
}

function ofEstimators({ estimators }: TargetAdvice, usual: string, lead: string): string {
  const [best, ...others] = estimators;
  if (!best) return "No estimator gave a finite error.";
  const error = `a root mean squared error of ${shown(best.rmse)}`;
  if (others.length === 0) return `Only ${best.estimator} could be judged, with ${error}.`;
  const rival = others.find(({ estimator }) => estimator === usual) ?? others[0];
  const paired =
    (best.rmse ?? 0) > (rival.rmse ?? Infinity)
      ? " They fitted different samples, and it does better on those that both fitted."
      : "";
  return `${best.estimator} has the least error: ${error}, against ${shown(rival.rmse)} for ${rival.estimator}.${paired} ${lead}`;
}

function ofInterval({ estimator, interval, tooHigh, tooLow, holds }: IntervalAdvice): string {
  const sides = Object.entries({ high: tooHigh, low: tooLow }).flatMap(([side, share]) =>
    share === null ? [] : `too ${side} in ${percent(share)}`,
  );
  const verdict = holds ? "" : ", which is too often";
  return `${estimator}'s ${interval === "wald" ? "Wald" : interval} interval is ${listed(sides)} of samples${verdict}.`;
}

function ofTarget(advice: TargetAdvice, usual: string, results: StudyResults): string[] {
  const { target, truth, estimators, intervals } = advice;
  const told = intervals.filter(({ estimator }) =>
    [usual, estimators[0]?.estimator].includes(estimator),
  );
  const lead = ofLead(advice, wildAmong(advice, results));
  const lines = [ofEstimators(advice, usual, lead), ...told.map(ofInterval)];
  return [
    `For ${target}, which is ${shown(truth, 4)} in the fitted model:`,
    ...lines.map((x) => `  ${x}`),
  ];
}

function ofLevel({ level, bound, expectedMisses, targets }: Findings): string[] {
  const errors = targets.flatMap(({ intervals }) => intervals.map(({ mcse }) => mcse));
  if (errors.length === 0) return [];
  const [stated, misses] = [percent(level, 4), percent(expectedMisses, 4)];
  const should = bound
    ? `A ${stated} ${bound} limit should be too ${bound === "lower" ? "high" : "low"} in ${misses} of samples.`
    : `A ${stated} interval should be too high in ${misses} of samples, and too low in as many.`;
  const chance = shown(200 * Math.min(...errors), 2);
  return [`${should} Monte Carlo error can move such a share by ${chance} points.`];
}

/** The samples that gave no estimate or no interval, by how many they were. */
function ofFailures(findings: Findings): string[] {
  const { rows, study } = findings.results;
  const lost = new Map<string, string[]>();
  for (const { label, estimator, interval } of methodsIn(findings)) {
    const own = rows.filter(({ method }) => method === label);
    const failures = label === estimator ? Math.max(...own.map((row) => row.failures)) : 0;
    const missing = Math.max(
      0,
      ...own.map((row) => (row.coverage === null ? 0 : (row.missingIntervals ?? 0))),
    );
    const counts = {
      "could not be fitted by": failures,
      [`had a fit but no ${interval} interval from`]: missing,
    };
    for (const [what, count] of Object.entries(counts)) {
      const key = `${shown(count, 15)} ${what}`;
      if (count > 0) lost.set(key, [...(lost.get(key) ?? []), estimator]);
    }
  }
  if (lost.size === 0) return ["Every sample could be fitted."];
  return [
    `Of the ${shown(study.replications, 15)} samples, some gave no result, and the figures describe the rest:`,
    ...[...lost].map(([what, names]) => `  ${what} ${listed(names)}.`),
  ];
}

/** The advice in words, the verdict first. It dwells on the study's first estimator and on the best; tables have the rest. */
export function sentencesOf(findings: Findings): string[] {
  const { family, params, design, targets, results } = findings;
  const values = Object.entries(params).map(([name, value]) => `${name} ${shown(value, 4)}`);
  const [{ estimator: usual }] = methodsIn(findings);
  return [
    ...targets.flatMap((target) => ofTarget(target, usual, results)),
    ...ofFailures(findings),
    ...ofLevel(findings),
    `This rests on ${shown(results.study.replications, 15)} samples like yours, drawn from the fitted ${family} (${values.join(", ")}). It assumes that family, and says nothing of what happens if the family is wrong.`,
    `The design, as inferred from the rows: ${design}`,
  ];
}
