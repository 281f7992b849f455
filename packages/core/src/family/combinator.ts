import type { Distribution, DistributionDefinition } from "../distribution/distribution.js";
import type { Parameter } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { checkDefinition } from "../options/factory.js";
import { defineDistribution } from "./define.js";
import { numbered } from "./numbered.js";
import { isScalable } from "./scale.js";

/**
 * A family as `combine` describes it. Its name, parameters and derived values follow from its parts;
 * `parameters` here is for those whose range or unit changes.
 */
export type Combined = Omit<DistributionDefinition<string, string>, "name" | "parameters"> & {
  readonly parameters?: Readonly<Record<string, Parameter>>;
};

/** A way to build a family from one or two others. */
export interface CombinatorDefinition<A extends string, N extends 1 | 2> {
  readonly name: string;
  readonly description?: string;
  /** How many families it takes. Default: 1. */
  readonly arity?: N;
  /** Those that it adds to its families' own. */
  readonly parameters?: Readonly<Record<A, Parameter>>;
  /**
   * Each family's functions take the parameters of the whole. Of two families, the names end in
   * `[1]` and `[2]`. Throw an `InputError` to refuse a family.
   */
  combine(...families: Distribution[]): Combined;
}

/** What a combinator says of itself. */
export interface CombinatorInfo<A extends string = string, N extends 1 | 2 = 1 | 2> {
  readonly name: string;
  readonly description: string;
  readonly arity: N;
  /** Those that it adds. */
  readonly parameters: Readonly<Record<A, Parameter>>;
}

/** A function from `N` families to a family, with the further parameters `A`. */
export type Combinator<A extends string = never, N extends 1 | 2 = 1> = CombinatorInfo<A, N> &
  (N extends 1
    ? <K extends string, D extends string>(family: Distribution<K, D>) => Distribution<K | A, D>
    : <K extends string, D extends string, L extends string, E extends string>(
        first: Distribution<K, D>,
        second: Distribution<L, E>,
      ) => Distribution<`${K}[1]` | `${L}[2]` | A, `${D}[1]` | `${E}[2]`>);

/** Any combinator, as a plugin lists it. */
export type AnyCombinator = CombinatorInfo & ((...families: Distribution[]) => Distribution);

function checkFamilies({ name, arity }: CombinatorInfo, families: readonly Distribution[]): void {
  if (families.length !== arity) {
    const wanted = arity === 1 ? "one family" : "two families";
    throw new InputError(`${name} takes ${wanted}, not ${families.length}`);
  }
  for (const family of families) {
    if (typeof family?.cumulativeHazard !== "function" || family.joint) {
      throw new InputError(`${name} takes families of one population, from defineDistribution()`);
    }
  }
}

function build(
  info: CombinatorInfo,
  combine: (...families: Distribution[]) => Combined,
  families: readonly Distribution[],
): Distribution {
  checkFamilies(info, families);
  const name = `${info.name}(${families.map((family) => family.name)})`;
  const parts = info.arity === 1 ? families : families.map((family, i) => numbered(family, i + 1));
  for (const part of parts) {
    const taken = [...part.parameterNames, ...part.derivedNames];
    const clash = taken.find((each) => Object.hasOwn(info.parameters, each));
    if (clash) {
      throw new InputError(
        `${name} would have two parameters called "${clash}": ${part.name} has one, and ${info.name} adds another`,
      );
    }
  }
  const combined = combine(...parts);
  const inherited = parts.map((part) => part.parameters);
  const family = defineDistribution({
    description: info.description,
    derived: (params) => Object.assign({}, ...parts.map((part) => part.derived(params))),
    scalable: parts.every(isScalable),
    unbounded: parts.some((part) => part.unbounded),
    ...combined,
    name: info.name,
    parameters: Object.assign({}, ...inherited, info.parameters, combined.parameters),
  });
  return { ...family, name };
}

/** Makes a combinator: a function that builds a family from others. */
export function defineCombinator<A extends string = never, N extends 1 | 2 = 1>(
  definition: CombinatorDefinition<A, N>,
): Combinator<A, N> {
  checkDefinition("combinator", definition, ["combine"], ["arity", "parameters"]);
  const { name, description = "", arity = 1 as N, parameters = {}, combine } = definition;
  if (arity !== 1 && arity !== 2) {
    throw new InputError(`the arity of the combinator ${name} must be 1 or 2, not ${arity}`);
  }
  const info = { name, description, arity, parameters };
  const combinator = (...families: Distribution[]): Distribution => build(info, combine, families);
  Object.defineProperty(combinator, "name", { value: name });
  return Object.assign(combinator, { description, arity, parameters }) as Combinator<A, N>;
}
