import { squareMatrix } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { Distribution, DistributionDefinition } from "../distribution/distribution.js";
import {
  ceilingsOf,
  type Joint,
  type Likelihood,
  type ModelPart,
  startsOf,
} from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { defineDistribution } from "../family/define.js";
import { numericalInverse } from "../family/numerical.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import { labelWarnings } from "./warnings.js";

/** A search's cost grows as the square of the parameters, and the pairs of groups as that of the parts. */
export const JOINT_LIMITS = { parts: 20, parameters: 60 } as const;

export function checkLabels(column: string, labels: readonly string[], noun: string): void {
  if (labels.length > JOINT_LIMITS.parts) {
    throw new InputError(
      `it has more than ${JOINT_LIMITS.parts} different values, and a model can have at most that many ${noun}. Is it an id?`,
      { column },
    );
  }
}

/** A part whose parameters are simply some of the model's. */
export type NamedPart = ModelPart & Required<Pick<ModelPart, "names">>;

function mapped<T, U>(
  record: Readonly<Record<string, T>>,
  f: (value: T, key: string) => [string, U],
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => f(value, key)));
}

/** One part for each label, with `scale[label]` for a parameter of its own and `shape` for a shared one. */
export function namedParts(
  family: Distribution,
  labels: readonly string[],
  shared: readonly string[],
  split: (sample: Sample) => Sample[],
): NamedPart[] {
  const { parameterNames } = family;
  return labels.map((label, i) => {
    const names = mapped(family.parameters, (_, name) => [
      name,
      shared.includes(name) ? name : `${name}[${label}]`,
    ]);
    const params = (all: Params): Params => {
      const own: Record<string, number> = {};
      for (const name of parameterNames) own[name] = all[names[name]];
      return own;
    };
    return { name: label, names, params, rows: (sample) => split(sample)[i] };
  });
}

/** The model's values, from the family's in each part. Where parts share one, `combine` settles it. */
export function gathered<T>(
  parts: readonly NamedPart[],
  valuesOf: (part: NamedPart, i: number) => Readonly<Record<string, T>>,
  combine = (values: T[]): T => values[0],
): Record<string, T> {
  const lists = new Map<string, T[]>();
  parts.forEach((part, i) => {
    for (const [name, value] of Object.entries(valuesOf(part, i))) {
      const key = part.names[name] ?? `${name}[${part.name}]`;
      lists.set(key, [...(lists.get(key) ?? []), value]);
    }
  });
  return Object.fromEntries([...lists].map(([key, values]) => [key, combine(values)]));
}

/** Those of the model's `values` that belong to a part, under the family's names. */
export function ownValues({ names }: NamedPart, values: Partial<Params>): Params {
  const given = Object.entries(names).filter(([, key]) => Object.hasOwn(values, key));
  return Object.fromEntries(given.map(([name, key]) => [name, values[key] as number]));
}

/** The likelihood of parts that each have rows of their own. */
export function sumOfParts(
  family: Distribution,
  parts: readonly NamedPart[],
  sample: Sample,
): Likelihood {
  const likelihoods = parts.map((part) => likelihoodOf(part.rows(sample), family));
  const at = (params: Params): number =>
    parts.reduce((sum, part, i) => sum + likelihoods[i].at(part.params(params)), 0);
  if (!likelihoods.every(({ derivatives }) => derivatives)) return { at };
  const all = Object.keys(gathered(parts, () => family.parameters));
  const places = parts.map(({ names }) =>
    family.parameterNames.map((name) => all.indexOf(names[name])),
  );
  return {
    at,
    derivatives(params) {
      let value = 0;
      const gradient = all.map(() => 0);
      const hessian = squareMatrix(all.length, () => 0);
      for (const [i, part] of parts.entries()) {
        const own = likelihoods[i].derivatives?.(part.params(params));
        if (!own) return undefined;
        value += own.value;
        places[i].forEach((row, j) => {
          gradient[row] += own.gradient[j];
          for (const [k, column] of places[i].entries()) hessian[row][column] += own.hessian[j][k];
        });
      }
      return { value, gradient, hessian };
    },
  };
}

/** Names the parts in which nothing has failed. */
export function withoutFailures(
  column: string,
  parts: readonly ModelPart[],
  sample: Sample,
): string | undefined {
  const names = parts
    .filter((part) => part.rows(sample).failedUnits === 0)
    .map(({ name }) => `"${name}"`);
  if (names.length === 0) return undefined;
  return `Nothing has failed where ${column} is ${names.join(" or ")}, and the other units do not settle the life there.`;
}

/** What groups and causes have in common. */
export function ofNamedParts(
  family: Distribution,
  column: string,
  parts: readonly NamedPart[],
): Omit<Joint, "kind" | "likelihood" | "isSum" | "risks"> {
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const ceilings = (sample: Sample): Params =>
    gathered(
      parts,
      (part) => ceilingsOf(part.rows(sample), family),
      (all) => Math.min(...all),
    );
  return {
    family,
    parts,
    columns: [column],
    use: family.joint?.use,
    warnings: [
      ...(family.joint?.warnings ?? []),
      ...labelWarnings(
        column,
        parts.map(({ name }) => name),
      ),
    ],
    starts(sample, fixed) {
      const each = parts.map((part) => startsOf(part.rows(sample), family, ownValues(part, fixed)));
      const whole = startsOf(sample, family)[0];
      // A part's guesses at its own parameters assume its own guesses at the shared ones.
      return [
        ...each[0].map((_, k) => gathered(parts, (_, i) => each[i][k] ?? each[i][0], median)),
        ...(Object.keys(gathered(parts, () => whole)).length <
        parts.length * family.parameterNames.length
          ? [gathered(parts, () => whole)]
          : []),
      ];
    },
    ceilings,
    fewestFailures: (sample) => Math.min(...parts.map((part) => part.rows(sample).failedUnits)),
    doubt: (sample) =>
      withoutFailures(column, parts, sample) ??
      parts.map((part) => family.joint?.doubt(part.rows(sample))).find(Boolean),
  };
}

/** A model of several parts, as a distribution: `whole` gives the law of a unit of the whole. */
export function jointDistribution(
  joint: Joint,
  whole: Omit<DistributionDefinition<string, string>, "name">,
): Distribution {
  const { name, description, estimatorDefaults, closedStart } = joint.family;
  const count = Object.keys(whole.parameters).length;
  if (count > JOINT_LIMITS.parameters) {
    throw new InputError(
      `the ${name} would have ${count} parameters, and a model can have at most ${JOINT_LIMITS.parameters}`,
      { column: joint.columns.join(", ") },
    );
  }
  return {
    ...defineDistribution({
      ...whole,
      name: joint.kind,
      description,
      estimatorDefaults,
      closedStart,
    }),
    name,
    joint,
  };
}

/**
 * The inverse of a whole's cumulative hazard, which `hazardOf` gives from its parts' parameters. The
 * search starts at a part's own quantile.
 */
export function inverseOver(
  family: Distribution,
  parts: readonly NamedPart[],
  hazardOf: (t: number, each: readonly Params[]) => number,
): (h: number, params: Params) => number {
  return (h, params) => {
    const each = parts.map((part) => part.params(params));
    const origin = Math.min(...each.map(family.origin));
    const near = Math.min(...each.map((own) => family.inverseCumulativeHazard(h, own)));
    const unit = origin > -Infinity && near > origin && near < Infinity ? near - origin : 1;
    const excess = (age: number): number => Math.log(hazardOf(unit * age, each) / h);
    return unit * numericalInverse(excess, origin / unit, Infinity);
  };
}

/** The members of a whole that follow from its named parts alone. */
export function wholeOf(
  family: Distribution,
  parts: readonly NamedPart[],
): Pick<DistributionDefinition<string, string>, "parameters" | "start" | "derived" | "canonical"> {
  const { canonical } = family;
  return {
    parameters: gathered(parts, () => family.parameters),
    start: (guide) => gathered(parts, () => family.start(guide)),
    derived: (params) => gathered(parts, (part) => family.derived(part.params(params))),
    // Reordering one part would move what it shares with the others.
    canonical:
      canonical &&
      parts.every(({ names }) => Object.entries(names).every(([own, key]) => own !== key))
        ? (params) => gathered(parts, (part) => canonical(part.params(params)))
        : undefined,
  };
}
