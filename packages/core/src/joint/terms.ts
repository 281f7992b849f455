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
  xOf(value: number | string): number;
}

interface Coded {
  readonly terms: Term[];
  readonly use: number | string;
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
    xOf: (value: number | string) => Number(String(value) === level) - Number(use === level),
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
  const checked = (value: number | string, what: string): number => {
    const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
    if (typeof number === "number" && number > above && number < Infinity) return to(number);
    const need = above === -Infinity ? "numbers" : `numbers above ${above}`;
    throw new InputError(`the ${law} law needs ${need}, and ${what} is ${JSON.stringify(value)}`, {
      column,
    });
  };
  const values = columnOf(sample.conditions, column);
  const mean = unitsAt(sample).reduce(
    (sum, units, i) =>
      units > 0 ? sum + (units / sample.units) * checked(values[i], "a value") : sum,
    0,
  );
  const atUse = given === undefined ? mean : checked(given, "the value in use");
  return {
    terms: [{ name: column, column, xOf: (value) => to(Number(value)) - atUse }],
    use: given === undefined ? from(mean) : Number(given),
  };
}

export function termsOf(sample: Sample, column: string, covariate: Covariate): Coded {
  checkKeys(`key of the covariate ${column}`, covariate, ["law", "use"]);
  const values = columnOf(sample.conditions, column);
  let text = false;
  unitsAt(sample).forEach((units, i) => {
    if (units > 0 && values[i] === "")
      throw new InputError("it is blank for some units, and a covariate needs a value for each", {
        column,
      });
    text ||= units > 0 && typeof values[i] === "string";
  });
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
  return terms.map(({ column, xOf }) => {
    const values = columnOf(conditions, column);
    const x = new Float64Array(values.length);
    for (let i = 0; i < x.length; i++) x[i] = xOf(values[i]);
    return x;
  });
}

/** The means and covariances of some columns, with a weight for each position. */
export function momentsOf(
  columns: readonly Float64Array[],
  weights: Float64Array,
): { means: number[]; covariance: Matrix } {
  // Measured from one of its own values, a constant column has a variance of exactly 0.
  const first = weights.findIndex((weight) => weight > 0);
  /** Σ weight · (x − from) · (y − to), where a missing column counts as 1. */
  const sum = (x?: Float64Array, from = 0, y?: Float64Array, to = 0): number => {
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] > 0) total += weights[i] * (x ? x[i] - from : 1) * (y ? y[i] - to : 1);
    }
    return total;
  };
  const total = sum();
  const means = columns.map((x) => x[first] + sum(x, x[first]) / total);
  const covariance = squareMatrix(
    columns.length,
    (j, k) => sum(columns[j], means[j], columns[k], means[k]) / total,
  );
  return { means, covariance };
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
