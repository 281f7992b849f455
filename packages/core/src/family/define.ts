import {
  type Distribution,
  type DistributionDefinition,
  exactDistribution,
  supportOf,
} from "../distribution/distribution.js";
import { fullGuide } from "../distribution/guide.js";
import type { Params } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import { checkDefinition } from "../options/factory.js";
import { explore } from "../search/explore.js";
import { type optimise, optimiseBy } from "../search/optimise.js";
import { columnSum } from "./column-sum.js";
import { FILLED_IN, KEYS } from "./keys.js";
import {
  numericalInverse,
  numericalLogDensity,
  numericalMode,
  numericalMoment,
} from "./numerical.js";

const search: typeof optimise = (...given) => optimiseBy(explore, ...given);

const searched = /* @__PURE__ */ new WeakMap<Distribution, Distribution>();

/** A family that an earlier core made lacks the search that three parameters need. This lends it. */
export function withSearch(family: Distribution): Distribution {
  if (family.search || !(family.parameterNames?.length > 2)) return family;
  const lent = searched.get(family) ?? { ...family, search };
  searched.set(family, lent);
  return lent;
}

function check(definition: DistributionDefinition<string, string>): void {
  // A copy of a finished family holds more members, which are made afresh here.
  const keys = "origin" in definition ? [...KEYS, ...FILLED_IN] : KEYS;
  checkDefinition("distribution", definition, ["cumulativeHazard", "start"], keys);
  const names = Object.keys(definition.parameters ?? {});
  if (names.length === 0) {
    throw new InputError(`the distribution ${definition.name} needs at least one parameter`);
  }
  for (const name of [definition.location, definition.end, definition.multiplier?.parameter]) {
    if (name !== undefined && !names.includes(name)) throw unknownName("parameter", name, names);
  }
}

/** Makes a family from its definition, and derives numerically whatever that leaves out. */
export function defineDistribution<K extends string, D extends string = never>(
  definition: DistributionDefinition<K, D>,
): Distribution<K, D> {
  check(definition);
  type P = Params<K>;
  const { end, support, closedStart, neverFail, tailIndex, starts } = definition;
  const limit = (p: P): number => (support ? support(p)[1] : end ? p[end] : Infinity);

  /** What ages are measured from: the origin, or on the whole line the lower quartile of the failures. */
  const anchor = (p: P): number =>
    origin(p) > -Infinity ? origin(p) : inverse(Math.min(-Math.log(neverFail?.(p) ?? 0), 1) / 4, p);
  const moment = (p: P, order: 1 | 2, centre: number): number => {
    if (order >= (tailIndex?.(p) ?? Infinity)) return Infinity;
    const from = anchor(p);
    const byAge = (age: number): number => cumulativeHazard(from + age, p);
    return numericalMoment(byAge, (h) => inverse(h, p) - from, order, centre - from);
  };
  const {
    logDensity = (t, p) =>
      numericalLogDensity((x) => cumulativeHazard(x, p), t, origin(p), limit(p), closedStart),
    inverseCumulativeHazard = (h, p) => {
      const logTarget = Math.log(h);
      return numericalInverse(
        (t) => Math.log(cumulativeHazard(t, p)) - logTarget,
        origin(p),
        limit(p),
      );
    },
    mean = (p) => anchor(p) + moment(p, 1, anchor(p)),
    variance = (p) => moment(p, 2, mean(p)),
    mode = (p) => {
      const failing = -Math.expm1(-cumulativeHazard(1e300, p)) || 1;
      const quantile = (share: number): number => inverse(-Math.log1p(-failing * share), p);
      return numericalMode((t) => family.logDensity(t, p), quantile, ...supportOf(family, p));
    },
  }: DistributionDefinition<K, D> = definition;

  const family: Distribution<K, D> = exactDistribution({
    ...definition,
    start: (guide) => definition.start(fullGuide(guide)),
    starts: starts && ((guide) => starts(fullGuide(guide))),
    logDensity,
    inverseCumulativeHazard,
    mean,
    variance,
    mode,
  });
  const { origin, cumulativeHazard, inverseCumulativeHazard: inverse } = family;
  // A spike could hide between the nodes of a polynomial.
  return { ...family, search, columnSum: definition.unbounded ? undefined : columnSum };
}
