import { type Distribution, supportOf } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { defineDistribution } from "./define.js";
import { isScalable } from "./scale.js";

/** The same family with `[number]` after each parameter's name, so that two can share one list. */
export function numbered(family: Distribution, number: number): Distribution {
  const { parameterNames: names, location, end, support, starts, canonical } = family;
  const outer = (name: string): string => `${name}[${number}]`;
  const renamed = <T>(values: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [outer(name), value]));

  // A likelihood asks once for each row, so one object is filled again and again.
  const outerNames = names.map(outer);
  const scratch = Object.fromEntries(names.map((name) => [name, Number.NaN]));
  const own = (all: Params): Params => {
    for (let i = 0; i < names.length; i++) scratch[names[i]] = all[outerNames[i]];
    return scratch;
  };
  const of = (f?: (params: Params) => number) => f && ((all: Params): number => f(own(all)));

  const view = defineDistribution({
    name: "numbered",
    parameters: renamed(family.parameters),
    derived: (all) => renamed(family.derived(own(all))),
    start: (guide) => renamed(family.start(guide)),
    starts: starts && ((guide) => starts(guide).map(renamed)),
    canonical: canonical && ((all) => renamed(canonical({ ...own(all) }))),
    location: location && outer(location),
    end: end && outer(end),
    support: support && ((all) => supportOf(family, own(all))),
    closedStart: family.closedStart,
    unbounded: family.unbounded,
    scalable: isScalable(family),
    cumulativeHazard: (t, all) => family.cumulativeHazard(t, own(all)),
    logDensity: (t, all) => family.logDensity(t, own(all)),
    logCdf: (t, all) => family.logCdf(t, own(all)),
    inverseCumulativeHazard: (h, all) => family.inverseCumulativeHazard(h, own(all)),
    mean: of(family.mean),
    variance: of(family.variance),
    neverFail: of(family.neverFail),
    tailIndex: of(family.tailIndex),
  });
  return { ...view, name: family.name };
}
