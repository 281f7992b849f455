import type { Distribution } from "../distribution/distribution.js";
import { fromWorking, inRange, type Params, toWorking } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";

/** A family with some of its parameters held. */
export interface Model {
  readonly distribution: Distribution;
  readonly fixed: Params;
  /** The parameters to estimate, in the family's order. */
  readonly free: readonly string[];
  /** One more start for a search. The family's own guess fills in the rest. */
  readonly start?: Partial<Params>;
}

/** Checks the values of some of a family's parameters, and puts them in the family's order. */
function checkValues(distribution: Distribution, values: Partial<Params>): Params {
  const { name: family, parameters, parameterNames } = distribution;
  for (const [name, value] of Object.entries(values)) {
    if (!parameterNames.includes(name))
      throw unknownName(`${family} parameter`, name, parameterNames);
    if (value === undefined || inRange(parameters[name], value)) continue;
    const { lower = -Infinity, upper = Infinity } = parameters[name];
    const limits = [lower > -Infinity && ` above ${lower}`, upper < Infinity && ` below ${upper}`];
    const range = limits.filter(Boolean).join(" and");
    throw new InputError(`the ${family} ${name} must be a finite number${range}, not ${value}`);
  }
  const given = parameterNames.filter((name) => values[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, values[name] as number]));
}

/** Checks a value for every parameter, and puts them in the family's order. */
export function checkParams(distribution: Distribution, values: Partial<Params>): Params {
  const { fixed, free } = modelOf(distribution, values);
  if (free.length > 0)
    throw new InputError(`${distribution.name} needs a value for ${free.join(" and ")}`);
  return fixed;
}

export function modelOf(
  distribution: Distribution,
  held: Partial<Params> = {},
  start: Partial<Params> = {},
): Model {
  const fixed = checkValues(distribution, held);
  const free = distribution.parameterNames.filter((name) => !Object.hasOwn(fixed, name));
  const guess = checkValues(distribution, start);
  return { distribution, fixed, free, ...(Object.keys(guess).length > 0 && { start: guess }) };
}

/** The free parameters as a point on the working scale. */
export function toPoint({ distribution, free }: Model, params: Params): number[] {
  return free.map((name) => toWorking(distribution.parameters[name], params[name]));
}

/** All the parameters, with the free ones taken from a point on the working scale. */
export function fromPoint({ distribution, fixed, free }: Model, point: readonly number[]): Params {
  const params: Record<string, number> = {};
  let next = 0;
  for (const name of distribution.parameterNames) {
    params[name] =
      free[next] === name ? fromWorking(distribution.parameters[name], point[next++]) : fixed[name];
  }
  return params;
}
