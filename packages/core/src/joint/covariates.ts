import { dot, invert } from "@hazely/numerics";
import type { Conditions, Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import { type Joint, type ModelPart, startsOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { rescaled } from "../family/scale.js";
import {
  areLevels,
  eachRow,
  labelledBy,
  labelsOf,
  MOST_LEVELS,
  placesAmong,
  remembered,
  splitter,
  unitsAt,
} from "./conditions.js";
import { jointDistribution, withoutFailures } from "./parts.js";
import { likelihoodOfLevels, logStretches, sampleAtUse, stretchedLikelihood } from "./stretched.js";
import { type Covariate, checkIdentified, columnsOf, covarianceOf, termsOf } from "./terms.js";
import { fitOfFew } from "./thinned.js";
import { labelWarnings, useWarnings } from "./warnings.js";

/** Rows of each kind that are enough for a first guess. */
const ENOUGH_ROWS = 1000;

/** Least squares of ln t on the columns, running units included. Held coefficients stay as they are. */
function roughCoefficients(
  sample: Sample,
  columns: readonly Float64Array[],
  held: readonly (number | undefined)[],
): number[] {
  const known = logStretches(
    columns,
    held.map((value) => value ?? 0),
  );
  const weights = new Float64Array(known.length);
  const logTimes = new Float64Array(known.length);
  // A running unit says less of its life than a failure does.
  eachRow(sample, (position, count, time, failed) => {
    if (time === 0) return;
    const weight = failed ? count : count / 100;
    weights[position] += weight;
    logTimes[position] +=
      (weight / weights[position]) * (Math.log(time) - known[position] - logTimes[position]);
  });
  const free = columns.filter((_, k) => held[k] === undefined);
  const covariance = covarianceOf([...free, logTimes], weights);
  const withTime = covariance.pop()?.slice(0, -1) ?? [];
  const slopes =
    invert(covariance.map((row) => row.slice(0, -1)))?.map((row) => dot(row, withTime)) ?? [];
  return held.map((value) => value ?? (slopes.shift() || 0));
}

/**
 * Life is multiplied by exp(Σ β (x − x at use)). The parameters are the family's at use, which is
 * also the whole, and a β for each term. The parts are the levels, where there are few.
 */
export function covariateModel(
  family: Distribution,
  sample: Sample,
  covariates: Readonly<Record<string, Covariate>>,
  held: Partial<Params>,
): Distribution {
  const columns = Object.keys(covariates);
  const coded = columns.map((column) => termsOf(sample, column, covariates[column]));
  const terms = coded.flatMap((each) => each.terms);
  const names = terms.map(({ name }) => name);
  const taken = terms.find(({ name }) =>
    [...family.parameterNames, ...family.derivedNames].includes(name),
  );
  if (taken)
    throw new InputError(`the ${family.name} has a parameter of the same name. Rename the column`, {
      column: taken.column,
    });

  const xOf = remembered((conditions: Conditions) => columnsOf(terms, conditions));
  const x = (data: Sample): Float64Array[] => xOf(data.conditions as Conditions);
  const covariance = covarianceOf(x(sample), unitsAt(sample));
  checkIdentified(
    terms,
    covariance,
    names.flatMap((name, k) => (held[name] === undefined ? k : [])),
  );

  const stretchAt = (params: Params, conditions: Conditions, position: number): number =>
    Math.exp(
      xOf(conditions).reduce((sum, column, k) => sum + params[names[k]] * column[position], 0),
    );
  const found = labelsOf(sample, labelledBy(columns)(sample.conditions), MOST_LEVELS);
  const levels = areLevels(found.length, sample) ? found : [];
  const split = splitter(columns, levels, false);
  const conditions = sample.conditions as Conditions;
  const placesIn = placesAmong(levels, labelledBy(columns));
  const positions = levels.map((_, i) => placesIn(conditions).indexOf(i));
  const parts = levels.map((name, i): ModelPart => {
    const position = positions[i];
    const stretch = (params: Params): number => stretchAt(params, conditions, position);
    return {
      name,
      conditions: Object.fromEntries(
        columns.map((column) => [column, conditions.get(column)?.[position] ?? ""]),
      ),
      stretch,
      params: (params) => rescaled(family, params, stretch(params)),
      rows: (data) => split(data)[i],
    };
  });

  const withCoefficients = (params: Params, values: readonly number[] = []): Params => ({
    ...params,
    ...Object.fromEntries(names.map((name, k) => [name, values[k] ?? 0])),
  });
  const joint: Joint = {
    kind: "covariates",
    family,
    parts,
    columns,
    warnings: columns.flatMap((column, k) => {
      const { use } = coded[k];
      if (typeof use === "number") return useWarnings(sample, column, covariates[column], use);
      return labelWarnings(column, labelsOf(sample, labelledBy([column])(conditions), MOST_LEVELS));
    }),
    use: Object.fromEntries(columns.map((column, k) => [column, coded[k].use])),
    likelihood: remembered((data: Sample) =>
      parts.length > 0
        ? likelihoodOfLevels(family, data, parts, xOf(conditions), positions)
        : stretchedLikelihood(family, data, x(data), names),
    ),
    starts(data, fixed) {
      // A threshold that suits a few rows may rule out the others.
      const near =
        parts.length === 0 &&
        family.derivatives &&
        !family.location &&
        fitOfFew(model, data, fixed);
      if (near) return [near];
      const coefficients = roughCoefficients(
        data,
        x(data),
        names.map((name) => fixed[name]),
      );
      const atUse = sampleAtUse(data, logStretches(x(data), coefficients), ENOUGH_ROWS);
      return startsOf(atUse, family).map((start) => withCoefficients(start, coefficients));
    },
    // How late a support may start at use depends on the coefficients.
    ceilings: () => ({}),
    fewestFailures: (data) => data.failedUnits,
    isSum: () => false,
    risks: (params, at, position) => [
      { distribution: family, params: rescaled(family, params, stretchAt(params, at, position)) },
    ],
    doubt: (data) => withoutFailures(columns.join(" and "), parts, data),
  };

  const {
    cumulativeHazard,
    inverseCumulativeHazard,
    logDensity,
    logCdf,
    mean,
    variance,
    mode,
    derived,
    neverFail,
    canonical,
  } = family;
  const coefficients = names.map((name, k) => [
    name,
    { step: 1 / Math.sqrt(covariance[k][k] || 1) },
  ]);
  const model = jointDistribution(joint, {
    ...{
      cumulativeHazard,
      inverseCumulativeHazard,
      logDensity,
      logCdf,
      mean,
      variance,
      mode,
      derived,
      neverFail,
    },
    parameters: { ...family.parameters, ...Object.fromEntries(coefficients) },
    start: (guide) => withCoefficients(family.start(guide)),
    support: (params) => supportOf(family, params),
    canonical: canonical && ((params) => ({ ...params, ...canonical(params) })),
  });
  return model;
}
