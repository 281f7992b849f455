import { squareMatrix } from "@hazely/numerics";
import type { Jet } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Derivatives } from "../distribution/joint.js";
import type { Parameter, Params } from "../distribution/parameter.js";
import { accumulate, Term } from "../likelihood/jet.js";

/** Whether stretching life multiplies the working value, as it does a normal mean, rather than shifts it. */
export function isMultiplied({ unit, lower }: Parameter): boolean {
  return (unit === "time" || unit === "rate") && lower === undefined;
}

/** +1 for a parameter that grows as life is stretched, and −1 for one that shrinks. */
export function directionOf({ unit }: Parameter): number {
  return unit ? (unit.endsWith("time") ? 1 : -1) : 0;
}

/** Whether the family has derivatives, and working values that stretching only shifts or multiplies. */
export function stretchesSimply({ derivatives, parameters }: Distribution): boolean {
  const simple = ({ unit, lower, upper }: Parameter): boolean =>
    !unit ||
    (upper === undefined && (lower === undefined || (lower === 0 && !unit.startsWith("log"))));
  return derivatives !== undefined && Object.values(parameters).every(simple);
}

/**
 * A sum of terms, each with its life stretched by e^η, where η = Σ βx. That is the same as moving
 * the family's parameters, so derivatives in each β follow from those in u and v.
 */
export class StretchedSum {
  private readonly total = new Term();
  /** How fast u and v move with η, and how fast those speeds change with u and v. */
  private readonly motion: Float64Array;
  /** For each β: its slope, then its curvature with u, with v, and with each β up to itself. */
  private readonly sums: Float64Array;
  private readonly size: number;
  /** Where u and v stand among the family's parameters. */
  private readonly places: readonly number[];

  constructor(
    { derivatives, parameters, parameterNames }: Distribution,
    params: Params,
    size: number,
  ) {
    const names = derivatives?.parameters.filter((name) => name !== undefined) ?? [];
    this.motion = new Float64Array(4);
    names.forEach((name, i) => {
      const direction = directionOf(parameters[name]);
      const multiplied = isMultiplied(parameters[name]);
      this.motion[i] = multiplied ? direction * params[name] : direction;
      this.motion[2 + i] = multiplied ? direction : 0;
    });
    this.places = parameterNames.map((name) => names.indexOf(name));
    this.size = size;
    this.sums = new Float64Array(size * (size + 3));
  }

  /** Adds a term whose covariates begin at `x[at]`. */
  add(weight: number, term: Jet, x: Float64Array, at: number): void {
    const { motion, sums, size } = this;
    accumulate(this.total, weight, term);
    if (size === 0) return;
    const withU = weight * (motion[0] * term.uu + motion[1] * term.uv + motion[2] * term.u);
    const withV = weight * (motion[0] * term.uv + motion[1] * term.vv + motion[3] * term.v);
    const slope = weight * (motion[0] * term.u + motion[1] * term.v);
    const curvature = motion[0] * withU + motion[1] * withV;
    for (let k = 0, row = 0; k < size; k++, row += size + 3) {
      const own = x[at + k];
      if (own === 0) continue;
      sums[row] += own * slope;
      sums[row + 1] += own * withU;
      sums[row + 2] += own * withV;
      for (let j = 0; j <= k; j++) sums[row + 3 + j] += own * curvature * x[at + j];
    }
  }

  get value(): number {
    return this.total.value + (this.total.lost || 0);
  }

  /** Over the family's parameters, then each β. */
  derivatives(): Derivatives | undefined {
    const {
      total: { u, v, uu, uv, vv },
      sums,
      size,
      places,
      value,
    } = this;
    if (!Number.isFinite(sums.reduce((all, each) => all + each, value + u + v + uu + uv + vv)))
      return undefined;
    // Counted as u, v, then each β.
    const order = [...places, ...Array.from({ length: size }, (_, k) => 2 + k)];
    const row = (i: number): number => (i - 2) * (size + 3);
    const curvature = (i: number, j: number): number =>
      i < j ? curvature(j, i) : i < 2 ? [uu, uv, vv][i + j] : sums[row(i) + 1 + j];
    return {
      value,
      gradient: order.map((i) => (i < 2 ? [u, v][i] : sums[row(i)])),
      hessian: squareMatrix(order.length, (i, j) => curvature(order[i], order[j])),
    };
  }
}
