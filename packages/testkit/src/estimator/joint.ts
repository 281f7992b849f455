import { type Observation, type Structure, sample } from "@hazely/core";
import { isScalable, jointModel, modelOf } from "@hazely/core/plugin";
import { demand, demandClose, type Law } from "../law.js";
import { evenly } from "../observe.js";
import { contextOf, solverOf, type Trial } from "./trial.js";

/** Lives in the second part are this many times those in the first. */
const LONGER = 1.4;
const UNITS = 400;

/** Evenly spread samples of two parts, for each way to set them apart. */
function designsOf({ model, truth }: Trial): [Structure, Observation[]][] {
  const { distribution } = model;
  const life = (u: number): number => distribution.quantile(u, truth);
  const shared = distribution.parameterNames.filter((name) => !distribution.parameters[name].unit);
  const side = [1, LONGER].flatMap((factor, part) =>
    evenly((u) => ({ failed: factor * life(u), conditions: { part } }), UNITS / 2),
  );
  const racing = evenly((u, v) => {
    const lives = [life(u), LONGER * life(v)];
    const failed = Math.min(...lives);
    return { failed, conditions: { part: String(lives.indexOf(failed)) } };
  }, UNITS);
  return [
    [{ by: "part", shared }, side],
    [{ covariates: { part: {} } }, side],
    [{ cause: "part", shared }, racing],
  ];
}

function suits({ estimator, model: { distribution, fixed } }: Trial): boolean {
  const { parameters, location } = distribution;
  const holdsOnlyShapes = Object.keys(fixed).every((name) => !parameters[name].unit);
  return !!estimator.joint && isScalable(distribution) && !location && holdsOnlyShapes;
}

/** Says whether there was an estimate to judge. */
function checkParts(trial: Trial, structure: Structure, rows: Observation[]): boolean {
  const data = sample(rows);
  const whole = jointModel(trial.model.distribution, data, structure);
  if ("ok" in whole || !whole.joint) return false;
  const result = solverOf({ ...trial, model: modelOf(whole, trial.model.fixed) })(data);
  const { kind, family, parts } = whole.joint;
  if (!result.ok) {
    demand(
      result.reason === "unsupported",
      `with ${kind}, it fails: ${result.message}`,
      contextOf(trial),
    );
    return false;
  }
  const [short, long] = parts
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map((part) => family.median(part.params(result.params)));
  demandClose(`with ${kind}, the ratio of the parts' median lives`, long / short, LONGER, 0.1);
  return true;
}

export const jointLaw: Law<readonly Trial[]> = {
  name: "it tells apart groups, levels of a covariate, and causes",
  applies: (trials) => trials.some(suits),
  check(trials) {
    const [trial] = trials.filter(suits);
    const judged = designsOf(trial).map(([structure, rows]) => checkParts(trial, structure, rows));
    demand(judged.includes(true), "it claims to be joint, but refuses every such model");
  },
};
