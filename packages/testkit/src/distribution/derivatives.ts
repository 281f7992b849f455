import {
  type Distribution,
  logLikelihood,
  type Observation,
  type Params,
  sample,
} from "@hazely/core";
import { fromPoint, likelihoodOf, modelOf, toPoint } from "@hazely/core/plugin";
import { demandClose, type Law } from "../law.js";
import { lawOf } from "./capabilities.js";
import { forAllParams } from "./laws.js";

/** Holds one row's value to the plain likelihood, and each derivative to a difference of the one before. */
function checkRow(family: Distribution, params: Params, row: Observation, term: string): void {
  const data = sample([row]);
  const { derivatives } = likelihoodOf(data, family);
  // Where there are none, core uses the family's own functions.
  const here = derivatives?.(params);
  if (!here) return;
  demandClose(`the value of ${term}`, here.value, logLikelihood(data, family, params), 1e-7);

  const model = modelOf(family);
  const point = toPoint(model, params);
  // Over one unit, the term changes by about 1 at most.
  const units = here.gradient.map((slope, i) => {
    const bounded = family.parameters[model.free[i]].lower !== undefined;
    return 1 / Math.hypot(slope, Math.sqrt(Math.abs(here.hessian[i][i])), bounded ? 1 : 0);
  });
  model.free.forEach((name, i) => {
    const step = 1e-4 * units[i];
    const [up, down] = [step, -step].map((by) =>
      derivatives?.(fromPoint(model, point.with(i, point[i] + by))),
    );
    if (!up || !down) return;
    demandClose(
      `the slope of ${term} in the ${name}`,
      here.gradient[i],
      (up.value - down.value) / (2 * step),
      1e-4 / units[i],
    );
    model.free.forEach((other, j) => {
      demandClose(
        `the curvature of ${term} in the ${name} and the ${other}`,
        here.hessian[i][j],
        (up.gradient[j] - down.gradient[j]) / (2 * step),
        1e-3 / (units[i] * units[j]),
      );
    });
  });
}

export const derivativesLaw: Law<Distribution> = lawOf(
  "derivatives",
  "derivatives agree with the family's functions, and with their differences",
  (family, effort) =>
    forAllParams(family, effort, (params) => {
      for (const t of [0.05, 0.4, 0.9].map((p) => family.quantile(p, params))) {
        if (!(t > 0 && t < Infinity)) continue;
        checkRow(family, params, t, `ln f(${t})`);
        checkRow(family, params, { running: t }, `−H(${t})`);
      }
    }),
);
