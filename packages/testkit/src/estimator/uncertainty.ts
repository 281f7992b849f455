import type { Interval, Params, Quantity } from "@hazely/core";
import { type Estimate, type Model, plugInOf } from "@hazely/core/plugin";
import { cholesky } from "@hazely/numerics";
import { demand, demandClose, type Law } from "../law.js";
import { evenly, observer } from "../observe.js";
import { onSamples } from "./on-samples.js";
import { contextOf, estimate, scaleOf, type Trial } from "./trial.js";

// What must be true of one estimate's account of its own error. `calibration.ts` judges its size.

export function nameOf(quantity: Quantity): string {
  if (quantity.kind === "parameter") return `the ${quantity.name}`;
  if (quantity.kind === "quantile") return `the ${quantity.p} quantile`;
  return quantity.kind === "mean" ? "the mean" : `the reliability at ${quantity.time}`;
}

/** Each free parameter, an early life and a reliability. */
export function quantitiesOf({ model: { distribution, free }, truth }: Trial): Quantity[] {
  return [
    ...free.map((name) => ({ kind: "parameter", name }) as const),
    { kind: "quantile", p: 0.1 },
    { kind: "reliability", time: distribution.quantile(0.4, truth), k: 1 },
  ];
}

function rangeOf({ distribution }: Model, quantity: Quantity): Interval {
  if (quantity.kind === "reliability") return [0, 1];
  const { lower = -Infinity, upper = Infinity } =
    quantity.kind === "parameter" ? distribution.parameters[quantity.name] : {};
  return [lower, upper];
}

function demandWithin(what: string, [from, to]: Interval, outer: string, [lower, upper]: Interval) {
  demand(from <= to, `${what} is [${from}, ${to}], whose ends are not in order`);
  const slack = 1e-6 * (Math.abs(to - from) < Infinity ? to - from + Math.abs(from) : 0);
  const inside = from >= lower - slack && to <= upper + slack;
  demand(inside, `${what} is [${from}, ${to}], which leaves ${outer}, [${lower}, ${upper}]`);
}

function checkCovariance({ model: { free } }: Trial, result: Estimate): void {
  const matrix = result.covariance?.();
  if (!matrix) return;
  const square = matrix.length === free.length && matrix.every((row) => row.length === free.length);
  demand(square, `it needs a row and a column for each of ${free.join(", ")}, and no more`);
  const moving = free.map((_, i) => i).filter((i) => matrix[i].some((entry) => entry !== 0));
  for (const i of moving) {
    for (const j of moving) {
      const slack = 1e-6 * Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j]));
      demandClose(`entry (${i}, ${j})`, matrix[i][j], matrix[j][i], slack);
    }
  }
  const ridged = moving.map((i) => moving.map((j) => matrix[i][j] * (i === j ? 1 + 1e-9 : 1)));
  demand(!!cholesky(ridged), `${JSON.stringify(matrix)} gives some direction a negative variance`);
}

function checkIntervals(trial: Trial, result: Estimate): void {
  for (const quantity of [...quantitiesOf(trial), { kind: "mean" } as const]) {
    const [narrow, wide] = [0.5, 0.99].map((level) => result.interval?.(quantity, level));
    if (!narrow || !wide) continue;
    const name = nameOf(quantity);
    demandWithin(`the 99% interval of ${name}`, wide, "its range", rangeOf(trial.model, quantity));
    demandWithin(`the 50% interval of ${name}`, narrow, "the 99% one", wide);
  }
}

function checkPosterior(trial: Trial, result: Estimate): void {
  const at = (f: (params: Params) => number, ...shares: number[]): number[] =>
    result.posteriorQuantiles?.(f, shares) ?? [];
  const median = (params: Params): number => trial.model.distribution.median(params);
  const points = at(median, 0.1, 0.5, 0.9);
  const [low, middle, high] = points;
  const rising = points.length === 3 && low <= middle && middle <= high;
  demand(rising, `the median life's points at 0.1, 0.5 and 0.9 are [${points.join(", ")}]`);
  // A monotone function moves the quantiles with it, and a falling one reverses their order.
  const [mirrored] = at((params) => -2 * median(params), 0.9);
  const slack = 0.05 * (high - low) + 1e-9 * scaleOf(trial);
  demandClose("the 0.9 point of −2 times the median life", mirrored, -2 * low, 2 * slack);
}

function onEstimates(
  name: string,
  member: "covariance" | "interval" | "posteriorQuantiles",
  check: (trial: Trial, result: Estimate) => void,
): Law<readonly Trial[]> {
  return onSamples({
    name,
    applies: ({ offers }) => offers.has(member),
    check(trial, rows) {
      const result = estimate(trial, rows);
      if (result.ok) check(trial, result);
      return result.ok;
    },
  });
}

const isFuzzy = ({ estimator, offers }: Trial): boolean =>
  offers.has("fuzzy") && estimator.accepts.includes("fuzzy");

/** Cuts are costly, so one sample of one family stands for all. */
function checkCuts(trial: Trial): void {
  const { distribution } = trial.model;
  const rows = evenly(observer(distribution, trial.truth, "exact"), 12).map((row, i) => {
    const t = (row as { failed: number }).failed;
    return i % 4 > 0 ? t : { a: 0.8 * t, b: t, c: t, d: 1.3 * t };
  });
  const result = estimate(trial, rows);
  demand(result.ok, "it does not fit the sample", { ...contextOf(trial), rows });
  const life = plugInOf(distribution, { kind: "quantile", p: 0.1 });
  const number = result.fuzzy?.(life);
  if (!number) return;
  const value = life(result.params);
  demandWithin("the estimate of B10", [value, value], "its core", number.core);
  demandWithin("the core of B10", number.core, "its cut at 0.5", number.cut(0.5));
  demandWithin("B10's cut at 0.5", number.cut(0.5), "its support", number.support);
}

export const uncertaintyLaws: readonly Law<readonly Trial[]>[] = [
  onEstimates("its covariance is one", "covariance", checkCovariance),
  onEstimates("its intervals are in order, in range, and nested", "interval", checkIntervals),
  onEstimates("its posterior quantiles are quantiles", "posteriorQuantiles", checkPosterior),
  {
    name: "its α-cuts are nested around the estimate",
    applies: (trials) => trials.some(isFuzzy),
    check: (trials) => checkCuts(trials.filter(isFuzzy)[0]),
  },
];
