import type { Warning } from "@hazely/core";
import { firstFailure, toWorking, workingSlope } from "@hazely/core/plugin";
import { type Diagnostics, standardDeviation } from "./diagnostics.js";
import { carryingShare } from "./loss.js";
import type { Settings } from "./options.js";
import type { Problem } from "./problem.js";

const GREATEST_R_HAT = 1.01;
const LEAST_ESS = 400;
/** If fewer of the draws than this carry an estimate, it lies out in the posterior's tail. */
const LEAST_CARRYING_SHARE = 0.1;

/** Whether a default prior supplies over a quarter of the posterior's precision. */
function leansOnDefault({ model, unknowns }: Problem, i: number, draws: Float64Array): boolean {
  const { name, prior } = unknowns[i];
  if (!prior.isDefault) return false;
  const range = model.distribution.parameters[name];
  const sd = standardDeviation(draws.map((value) => toWorking(range, value)));
  return sd > prior.sd / workingSlope(range, prior.centre) / 2;
}

export function warningsOf(
  problem: Problem,
  settings: Settings,
  columns: readonly Float64Array[],
  diagnostics: readonly Diagnostics[],
): Warning[] {
  const { free, fixed, distribution } = problem.model;
  const warnings: Warning[] = [];
  const warn = (code: string, at: (i: number) => unknown, say: (names: string) => string): void => {
    const names = free.filter((_, i) => at(i));
    if (names.length > 0) warnings.push({ code, message: say(names.join(" and ")) });
  };
  const ess = diagnostics.map(({ essBulk, essTail }) => Math.min(essBulk, essTail) || 0);
  const rHats = diagnostics.map(({ rHat }) => (Number.isNaN(rHat) ? Infinity : rHat));
  const remedy = "Run more iterations, or give tighter priors.";

  warn(
    "high-r-hat",
    (i) => rHats[i] > GREATEST_R_HAT,
    (names) =>
      `The chains disagree about the ${names}: R-hat reaches ${Math.max(...rHats).toFixed(3)}, above ${GREATEST_R_HAT}. ${remedy}`,
  );
  warn(
    "low-ess",
    (i) => ess[i] < LEAST_ESS,
    (names) =>
      `The draws of the ${names} are worth as few as ${Math.floor(Math.min(...ess))} independent ones, below ${LEAST_ESS}. ${remedy}`,
  );
  warn(
    "skewed-posterior",
    (i) => carryingShare(columns[i], settings) < LEAST_CARRYING_SHARE,
    (names) =>
      `Under the ${settings.loss} loss, the estimate of the ${names} rests on a few extreme draws. Rely on the intervals and the reliability, not on the estimate or on lives computed from it.`,
  );
  warn(
    "prior-dominates",
    (i) =>
      (problem.guessedPriors && problem.unknowns[i].prior.isDefault) ||
      leansOnDefault(problem, i, columns[i]),
    (names) =>
      `The data do not settle the ${names}, so the answer depends on the default prior. Give a prior of your own, or fix a parameter.`,
  );
  if (firstFailure(problem.sample) === Infinity) {
    const message = "Nothing has failed yet, so only the priors bound the life from above.";
    warnings.push({ code: "no-failures", message });
  }
  for (const name of Object.keys(settings.priors ?? {})) {
    if (!Object.hasOwn(fixed, name)) continue;
    const message = `The ${distribution.name} ${name} is fixed, so its prior was not used.`;
    warnings.push({ code: "unused-prior", message });
  }
  return warnings;
}
