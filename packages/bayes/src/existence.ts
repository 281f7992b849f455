import type { Failure, Params } from "@hazely/core";
import { failure } from "@hazely/core/plugin";
import type { Loss } from "./loss.js";
import type { Problem } from "./problem.js";
import type { Unknown } from "./unknown.js";

/** Why a loss that is built on ratios cannot serve a parameter whose least value is `lower`. */
export function refusalOfSign(loss: Loss, name: string, lower: number): Failure | undefined {
  if (lower >= 0 || loss.form === "squared" || loss.form === "linex") return undefined;
  return failure(
    "unsupported",
    `The ${loss.name} loss needs positive parameters, but the ${name} can be negative. Fix it, give it a lognormal prior, or use the squared or linex loss.`,
  );
}

/** Two multiples of a parameter's size, far out in the open tail that the loss weighs most. */
function probesOf({ form, c }: Loss, { support }: Unknown): number[] {
  if (form !== "linex") return c > 0 && support.lower === 0 ? [1e-30, 1e-60] : [];
  const end = c < 0 ? support.upper : support.lower;
  return Number.isFinite(end) ? [] : [1e30, 1e60].map((far) => Math.sign(end) * far);
}

/**
 * Whether the integrand of the loss's expectation has stopped falling, far out in its tail. A sum
 * or an expansion cannot show this: it is finite even where the integral is not.
 */
function diverges({ likelihood, loss }: Problem, unknown: Unknown, centre: Params): boolean {
  const { name, prior } = unknown;
  const [near, far] = probesOf(loss, unknown).map((factor) => {
    const value = Math.abs(centre[name]) * factor;
    const logDensity = likelihood.at({ ...centre, [name]: value }) + prior.logDensity(value);
    return logDensity + Math.log(Math.abs(value)) + loss.exponent(value);
  });
  return far > near - 1e-3;
}

/** Why there is no Bayes estimate, if the expected loss is plainly infinite. */
export function refusalOfTail(problem: Problem, centre: Params): Failure | undefined {
  const { unknowns, loss } = problem;
  const found = unknowns.find((each) => diverges(problem, each, centre));
  if (!found) return undefined;
  const remedy =
    loss.form === "linex"
      ? `Use a c ${loss.c < 0 ? "above" : "below"} 0, or give it a normal or uniform prior`
      : "Use the squared loss, or give it a prior that keeps it away from 0";
  return failure(
    "no-maximum",
    `The expected ${loss.name} loss of the ${found.name} is infinite, or as good as, under its prior, ${found.prior.words()}. ${remedy}.`,
  );
}
