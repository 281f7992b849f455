import { cholesky, type Matrix, squareMatrix } from "@hazely/numerics";
import type { Conditions, Sample } from "../data/sample.js";
import { checkKeys, InputError, unknownName } from "../errors.js";
import { columnOf, labelledBy, labelsOf, unitsAt } from "./conditions.js";
import { checkLabels, JOINT_LIMITS } from "./parts.js";

/** The reciprocal of Boltzmann's constant in eV/K, so that a coefficient is an activation energy. */
const KELVIN_PER_EV = 11604.518;

interface Law {
  to(value: number): number;
  from(x: number): number;
  /** Values must lie above this. */
  readonly above: number;
}

/** For temperatures on a scale with absolute zero at `zero`, and so many degrees to a kelvin. */
function arrhenius(zero: number, degrees = 1): Law {
  const factor = degrees * KELVIN_PER_EV;
  return { to: (value) => factor / (value - zero), from: (x) => factor / x + zero, above: zero };
}

/** The scale of temperature that a column's name states, as `Temp (K)` does. */
export function scaleNamed(column: string): "c" | "k" | "f" | undefined {
  const [, word, symbol] =
    /(celsius|kelvin|fahrenheit)|(?:[\s_([°/]|deg)([ckf])[)\]]?$/i.exec(column) ?? [];
  return (word ?? symbol)?.[0].toLowerCase() as ReturnType<typeof scaleNamed>;
}

const LAWS = {
  linear: (): Law => ({ to: (value) => value, from: (x) => x, above: -Infinity }),
  log: (): Law => ({ to: Math.log, from: Math.exp, above: 0 }),
  arrhenius: (column: string): Law => {
    const scale = scaleNamed(column);
    return scale === "f" ? arrhenius(-459.67, 1.8) : arrhenius(scale === "k" ? 0 : -273.15);
  },
};

/** How a condition acts on life. */
export interface Covariate {
  /**
   * Default: `linear` for numbers, and `factor` for text. `arrhenius` takes degrees Celsius,
   * unless the name states another scale, as `Temp (K)` does.
   */
  readonly law?: keyof typeof LAWS | "factor";
  /** The value in service. Default: the mean over units on the law's scale, or the first level. */
  readonly use?: number | string;
}

/** One coefficient's column: life is multiplied by exp(coefficient · x), and x is 0 at use. */
export interface Term {
  readonly name: string;
  readonly column: string;
  xOf(values: ArrayLike<number | string>): Float64Array;
}

interface Coded {
  readonly terms: Term[];
  readonly use: number | string;
}

/** Several times faster than `Float64Array.from`. */
function mapped<T>(values: ArrayLike<T>, f: (value: T) => number): Float64Array {
  const x = new Float64Array(values.length);
  for (let i = 0; i < x.length; i++) x[i] = f(values[i]);
  return x;
}

function factorTerms(sample: Sample, column: string, given: Covariate["use"]): Coded {
  const levels = labelsOf(sample, labelledBy([column])(sample.conditions), JOINT_LIMITS.parts);
  checkLabels(column, levels, "levels of a factor");
  if (levels.length === 1) throw constant(column);
  const use = String(given ?? levels[0]);
  if (!levels.includes(use))
    throw new InputError(unknownName("level", use, levels).problem, { column });
  const terms = levels.slice(1).map((level) => ({
    name: `${column}[${level}]`,
    column,
    xOf: (values: ArrayLike<number | string>) =>
      mapped(values, (value) => Number(String(value) === level) - Number(use === level)),
  }));
  return { terms, use };
}

function numericTerms(
  sample: Sample,
  column: string,
  law: keyof typeof LAWS,
  given: Covariate["use"],
): Coded {
  const { to, from, above } = LAWS[law](column);
  const refuse = (value: number | string, what: string): never => {
    const need = above === -Infinity ? "numbers" : `numbers above ${above}`;
    throw new InputError(`the ${law} law needs ${need}, and ${what} is ${JSON.stringify(value)}`, {
      column,
    });
  };
  /** NaN for a value that the law cannot take. */
  const scaled = (value: number | string): number => {
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
    return typeof number === "number" && number > above && number < Infinity ? to(number) : NaN;
  };
  const own = columnOf(sample.conditions, column);
  const x = mapped(own, scaled);
  const units = unitsAt(sample);
  const mean = meanOf(x, units);
  if (Number.isNaN(mean)) {
    refuse(own[x.findIndex((each, i) => units[i] > 0 && Number.isNaN(each))], "a value");
  }
  const atUse = given === undefined ? mean : scaled(given);
  if (given !== undefined && Number.isNaN(atUse)) refuse(given, "the value in use");
  for (let i = 0; i < x.length; i++) x[i] -= atUse;
  const xOf: Term["xOf"] = (values) =>
    values === own ? x : mapped(values, (value) => scaled(value) - atUse);
  return {
    terms: [{ name: column, column, xOf }],
    use: given === undefined ? from(mean) : Number(given),
  };
}

export function termsOf(sample: Sample, column: string, covariate: Covariate): Coded {
  checkKeys(`key of the covariate ${column}`, covariate, ["law", "use"]);
  const values = columnOf(sample.conditions, column);
  const units = unitsAt(sample);
  let text = false;
  for (let i = 0; i < units.length && !ArrayBuffer.isView(values); i++) {
    if (units[i] === 0) continue;
    if (values[i] === "")
      throw new InputError("it is blank for some units, and a covariate needs a value for each", {
        column,
      });
    text ||= typeof values[i] === "string";
  }
  const { law = text ? "factor" : "linear", use } = covariate;
  if (law === "factor") return factorTerms(sample, column, use);
  if (!Object.hasOwn(LAWS, law))
    throw new InputError(unknownName("law", law, [...Object.keys(LAWS), "factor"]).problem, {
      column,
    });
  return numericTerms(sample, column, law, use);
}

/** Each term's x at every position in the conditions. */
export function columnsOf(terms: readonly Term[], conditions: Conditions): Float64Array[] {
  return terms.map(({ column, xOf }) => xOf(columnOf(conditions, column)));
}

function meanOf(x: Float64Array, weights: Float64Array): number {
  // Measured from one of its own values, a constant column has a variance of exactly 0.
  const from = x[weights.findIndex((weight) => weight > 0)];
  let sum = 0;
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    if (weights[i] > 0) sum += weights[i] * (x[i] - from);
    total += weights[i];
  }
  return from + sum / total;
}

/** The covariances of some columns, with a weight for each position. */
export function covarianceOf(columns: readonly Float64Array[], weights: Float64Array): Matrix {
  const means = columns.map((x) => meanOf(x, weights));
  const between = (j: number, k: number): number => {
    const [x, y, meanX, meanY] = [columns[j], columns[k], means[j], means[k]];
    let sum = 0;
    let total = 0;
    for (let i = 0; i < x.length; i++) {
      if (weights[i] > 0) sum += weights[i] * (x[i] - meanX) * (y[i] - meanY);
      total += weights[i];
    }
    return sum / total;
  };
  const lower = columns.map((_, j) => columns.slice(0, j + 1).map((_, k) => between(j, k)));
  return squareMatrix(columns.length, (j, k) => lower[j][k] ?? lower[k][j]);
}

function constant(column: string): InputError {
  return new InputError(
    "it has one value for every unit, so the data cannot show its effect. Leave it out, or hold its coefficient at a known value",
    { column },
  );
}

/** Refuses terms whose coefficients no data could tell apart. `estimated` are their places in `covariance`. */
export function checkIdentified(
  terms: readonly Term[],
  covariance: Matrix,
  estimated: readonly number[],
): void {
  const independent = (some: readonly number[]): boolean => {
    const correlation = (j: number, k: number): number =>
      covariance[j][k] / Math.sqrt(covariance[j][j] * covariance[k][k]);
    const root = cholesky(some.map((j) => some.map((k) => correlation(j, k))));
    return root?.every((row, i) => row[i] > 1e-6) ?? false;
  };
  estimated.forEach((j, count) => {
    const { column } = terms[j];
    if (covariance[j][j] === 0) throw constant(column);
    const earlier = estimated.slice(0, count);
    if (independent([...earlier, j])) return;
    const culprits = earlier.filter((k) =>
      independent([...earlier.filter((other) => other !== k), j]),
    );
    const names = new Set(culprits.map((k) => terms[k].column).filter((name) => name !== column));
    throw new InputError(
      `it is collinear with ${[...names].join(" and ")}: they change together, so the data cannot tell their effects apart. Leave one out, or hold its coefficient`,
      { column },
    );
  });
}
