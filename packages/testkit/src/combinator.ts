import { type Distribution, InputError, isInputError, type Params } from "@hazely/core";
import { type AnyCombinator, defineDistribution, supportOf } from "@hazely/core/plugin";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { familyLaws } from "./distribution/index.js";
import { derivative } from "./distribution/integrals.js";
import { fewer, forAllParams } from "./distribution/laws.js";
import { spanOf } from "./distribution/span.js";
import { demand, demandClose, describeError, type Law, Violation } from "./law.js";

/** A combinator, and what it built from each set of families that it accepts. */
export interface Built {
  readonly combinator: AnyCombinator;
  readonly families: readonly Distribution[];
}

function heavyTailed(): Distribution {
  return defineDistribution({
    name: "heavy-tailed",
    parameters: { index: { lower: 0 }, size: { lower: 0, unit: "time" } },
    start: ({ typical }) => ({ index: 3, size: 4 * typical }),
    cumulativeHazard: (t, { index, size }) => index * Math.log1p(t / size),
    logDensity: (t, { index, size }) => Math.log(index / size) - (index + 1) * Math.log1p(t / size),
    inverseCumulativeHazard: (h, { index, size }) => size * Math.expm1(h / index),
    tailIndex: ({ index }) => index,
  });
}

/** Undefined if the combinator refuses them, as it may. */
function attempt(
  combinator: AnyCombinator,
  parts: readonly Distribution[],
): Distribution | undefined {
  try {
    return combinator(...parts.slice(0, combinator.arity));
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Tries it on a family with a shape, one with a single parameter, one with a heavy tail and one with a location. */
export function builtBy(combinator: AnyCombinator): Built {
  const heavy = heavyTailed();
  const pairs = [
    [weibull, weibull],
    [exponential, weibull],
    [heavy, exponential],
    [rayleigh, exponential],
  ];
  const families = pairs.flatMap((parts) => attempt(combinator, parts) ?? []);
  if (families.length > 0) return { combinator, families };
  const names = pairs.map(([{ name }]) => name).join(", ");
  throw new InputError(`${combinator.name} refuses each of these families: ${names}`);
}

/** Far beyond where F rounds to 0 or 1, the three functions must still agree. */
function checkTails(family: Distribution, params: Params): void {
  const span = spanOf(family, params);
  const [, end] = supportOf(family, params);
  demand(span.end === end, `H leaps to Infinity at ${span.end}, where no end is declared`);
  for (const h of [1e-30, 1e-15, 40, 80]) {
    const t = family.inverseCumulativeHazard(h, params);
    if (h > 1 && span.failing < 1) continue;
    demand(t > span.start || span.start !== 0, `the time at H = ${h} is ${t}`);
    demand(t < Infinity, `the time at H = ${h} is ${t}`);
    if (!span.resolves(t)) continue;
    const s = span.stretch(t);
    const hazardAt = (x: number): number =>
      family.cumulativeHazard(span.unstretch(s + x).t, params);
    demandClose(`H(${t})`, family.cumulativeHazard(t, params), h, 1e-6 * h);
    const logHazard = Math.log(derivative(hazardAt, 1e-4) / span.unstretch(s).slope);
    demandClose(`logDensity(${t})`, family.logDensity(t, params), logHazard - h, 1e-3);
  }
}

const tailLaw: Law<Distribution> = {
  name: "it keeps its digits far into both tails",
  check: (family, effort) => forAllParams(family, effort, (params) => checkTails(family, params)),
};

/** A law of families, held for each that the combinator built. */
function overFamilies({ name, applies = () => true, check }: Law<Distribution>): Law<Built> {
  return {
    name,
    applies: ({ families }) => families.some(applies),
    check({ families }, effort) {
      for (const family of families.filter(applies)) {
        try {
          check(family, fewer(effort, 2));
        } catch (error) {
          const example = error instanceof Violation ? error.example : undefined;
          throw new Violation(`in ${family.name}, ${describeError(error)}`, example);
        }
      }
    },
  };
}

export const combinatorLaws: readonly Law<Built>[] = [
  ...[...familyLaws, tailLaw].map(overFamilies),
  {
    name: "it nests in itself, or says why not",
    check({ combinator, families: [family] }, effort) {
      const nested = attempt(combinator, [family, exponential]);
      if (nested) tailLaw.check(nested, fewer(effort, 4));
    },
  },
];
