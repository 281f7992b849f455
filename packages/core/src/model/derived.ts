import { solveIncreasing } from "@hazely/numerics";
import type { Distribution } from "../distribution/distribution.js";
import { guideAround } from "../distribution/guide.js";
import {
  fromWorking,
  inRange,
  type Params,
  toWorking,
  workingSlope,
} from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import { modelOf } from "./model.js";

/** The parameters among `names` that move the derived one. */
function moversOf(family: Distribution, derived: string, at: Params, names: readonly string[]) {
  const value = family.derived(at)[derived];
  return names.filter((name) => {
    const range = family.parameters[name];
    const moved = fromWorking(range, toWorking(range, at[name]) + 0.37);
    const change = family.derived({ ...at, [name]: moved })[derived] - value;
    return !(Math.abs(change) <= 1e-12 * Math.abs(value));
  });
}

/**
 * The double nearest the root, from a rough one. A study's random stream depends on every bit, and
 * `gap` cannot tell two neighbours apart, so its rounding is averaged out over many of them.
 */
function polished(gap: (x: number) => number, x: number, slope: number): number {
  const ulp = 2 ** (Math.floor(Math.log2(Math.abs(x))) - 52);
  let total = 0;
  for (let k = -500; k <= 500; k++) total += gap(x + k * ulp);
  return x - total / 1001 / slope;
}

/** The values of the parameter `name` at which `gap` is 0: the nearest on each side of `start`. */
function rootsOf(family: Distribution, name: string, start: number, gap: (x: number) => number) {
  const range = family.parameters[name];
  const roots = [1, -1].flatMap((sign) => {
    const signed = (u: number): number => sign * gap(fromWorking(range, u));
    const u = solveIncreasing(signed, toWorking(range, start), { reach: 1e300 });
    const x = fromWorking(range, u);
    const step = 1e-6 * workingSlope(range, x) * Math.max(1, Math.abs(u));
    const slope = (gap(x + step) - gap(x - step)) / (2 * step);
    // A pole also changes sign, and a value that underflows also gives 0.
    if (!(inRange(range, x) && Math.abs(gap(x)) < 1e-3 * Math.abs(slope * step))) return [];
    return polished(gap, x, slope);
  });
  return roots.filter((x, i) => i === 0 || Math.abs(x - roots[0]) > 1e-9 * Math.abs(x));
}

function solve(family: Distribution, derived: string, value: number, name: string, at: Params) {
  const gap = (x: number): number => family.derived({ ...at, [name]: x })[derived] - value;
  const roots = rootsOf(family, name, at[name], gap);
  if (roots.length === 1) return roots[0];
  const how = roots.length === 0 ? "no" : "more than one";
  throw new InputError(`${how} ${family.name} ${name} gives ${derived} = ${value}`);
}

/**
 * Values of some of a family's parameters, from values that may name derived ones. Each derived one
 * must settle exactly one parameter, given the other values.
 */
export function resolveDerived(family: Distribution, values: Partial<Params>): Params {
  const { parameterNames, derivedNames } = family;
  const known: Record<string, number> = {};
  const pending = new Map<string, number>();
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    if (parameterNames.includes(name)) known[name] = value;
    else if (derivedNames.includes(name)) pending.set(name, value);
    else throw unknownName(`${family.name} parameter`, name, [...parameterNames, ...derivedNames]);
  }
  while (pending.size > 0) {
    const { fixed, free } = modelOf(family, known);
    const at = { ...family.start(guideAround(1)), ...fixed };
    const [{ derived, value, movers }] = [...pending]
      .map(([derived, value]) => ({ derived, value, movers: moversOf(family, derived, at, free) }))
      .sort((a, b) => a.movers.length - b.movers.length);
    if (movers.length === 0)
      throw new InputError(`${derived} follows from the other values given. Leave one out.`);
    if (movers.length > 1) {
      throw new InputError(
        `${derived} depends on ${movers.join(" and ")}, so it settles none of them. Give all but one of those too.`,
      );
    }
    known[movers[0]] = solve(family, derived, value, movers[0], at);
    pending.delete(derived);
  }
  return modelOf(family, known).fixed;
}
