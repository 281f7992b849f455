import { type Distribution, type Params, Random } from "@hazely/core";
import fc from "fast-check";
import { parametersOf, probabilities, unitFactors } from "../arbitraries.js";
import { demand, demandClose, type Effort, forAll, type Law } from "../law.js";
import { declaresUnits, inUnit, strayParameter } from "../parameters.js";
import { expectation, integral, measuredTailIndex, reaches } from "./integrals.js";

export function forAllParams(
  family: Distribution,
  effort: Effort,
  check: (params: Params) => void,
): void {
  forAll(fc.record({ params: parametersOf(family) }), effort, ({ params }) => check(params));
}

/** Tries times as the quantiles `p`, leaving out any too near the origin for a double to resolve. */
export function forAllTimes(
  family: Distribution,
  effort: Effort,
  check: (t: number, params: Params, p: number) => void,
): void {
  const cases = fc.record({ params: parametersOf(family), p: probabilities() });
  forAll(cases, effort, ({ params, p }) => {
    const t = family.quantile(p, params);
    if (!(Math.abs(t - family.origin(params)) < 1e-7 * Math.abs(t))) check(t, params, p);
  });
}

/** For laws whose every case needs integrals or thousands of draws. */
export function fewer({ seed, runs }: Effort, by: number): Effort {
  return { seed, runs: Math.ceil(runs / by) };
}

function checkMoment(family: Distribution, params: Params, order: 1 | 2): void {
  const name = order === 1 ? "mean" : "variance";
  const actual = family[name](params);
  if (measuredTailIndex(family, params) < 0.98 * order) {
    demand(actual === Infinity, `the tail is too heavy for a ${name}, yet it is ${actual}`);
  } else if (reaches(family, params, order)) {
    const origin = family.origin(params);
    const age = expectation(family, params, (t) => t - origin);
    const size = order === 1 ? age : expectation(family, params, (t) => (t - origin - age) ** 2);
    demandClose(`the ${name}`, actual, order === 1 ? origin + age : size, 1e-5 * size);
  }
}

export const distributionLaws: readonly Law<Distribution>[] = [
  {
    name: "the starting guess is in range, and allows the first failure",
    check(family, effort) {
      const guides = fc
        .tuple(unitFactors(), fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 10 }))
        .map(([typical, spread, early]) => ({
          typical,
          spread: spread / 10,
          early: (typical * early) / 10,
          earliest: (typical * early) / 10,
        }));
      forAll(guides, effort, (guide) => {
        const guess = family.start(guide);
        const stray = strayParameter(family, guess);
        demand(stray === undefined, `start gives ${stray} = ${guess[stray ?? ""]}`);
        const origin = family.origin(guess);
        demand(origin < guide.earliest, `start puts the support above ${origin}`);
      });
    },
  },
  {
    name: "the cumulative hazard never falls",
    check: (family, effort) =>
      forAllParams(family, effort, (params) => {
        const origin = family.origin(params);
        const median = family.median(params) - origin;
        let before = 0;
        for (let power = -6; power <= 6; power += 0.25) {
          const t = origin + median * 10 ** power;
          const hazard = family.cumulativeHazard(t, params);
          demand(hazard >= before * (1 - 1e-9), `H(${t}) is ${hazard}, after ${before}`);
          before = hazard;
        }
      }),
  },
  {
    name: "the CDF and the quantile invert each other",
    check: (family, effort) =>
      forAllTimes(family, effort, (t, params, p) =>
        demandClose(`F(${t})`, family.cdf(t, params), p, 1e-6 * Math.min(p, 1 - p)),
      ),
  },
  {
    name: "inverseCumulativeHazards agrees with inverseCumulativeHazard",
    applies: (family) => family.inverseCumulativeHazards !== undefined,
    check: (family, effort) =>
      forAllParams(family, effort, (params) => {
        const hazards = Float64Array.from({ length: 31 }, (_, i) => 2 ** (i - 26));
        const times = hazards.slice();
        family.inverseCumulativeHazards?.(times, params);
        hazards.forEach((h, i) => {
          const t = family.inverseCumulativeHazard(h, params);
          demandClose(`the time at H = ${h}`, times[i], t, 1e-11 * Math.abs(t));
        });
      }),
  },
  {
    name: "the density integrates to the CDF",
    check: (family, effort) =>
      forAllTimes(family, fewer(effort, 2), (t, params) => {
        const origin = family.origin(params);
        const [from, to] = [t, family.quantile(0.6, params)].sort((a, b) => a - b);
        const inLogAge = (s: number) =>
          Math.exp(family.logDensity(origin + Math.exp(s), params) + s);
        const area = integral(inLogAge, Math.log(from - origin), Math.log(to - origin));
        const rise = family.cdf(to, params) - family.cdf(from, params);
        demandClose(`the area under the density from ${from} to ${to}`, area, rise, 1e-6 * rise);
      }),
  },
  {
    name: "logCdf, reliability and hazard agree with the CDF and the density",
    check: (family, effort) =>
      forAllTimes(family, effort, (t, params) => {
        const cdf = family.cdf(t, params);
        const hazard = family.density(t, params) / (1 - cdf);
        demandClose(`logCdf(${t})`, family.logCdf(t, params), Math.log(cdf), -1e-6 * Math.log(cdf));
        demandClose(`reliability(${t})`, family.reliability(t, params), 1 - cdf, 1e-12);
        demandClose(`hazard(${t})`, family.hazard(t, params), hazard, 1e-6 * hazard);
      }),
  },
  {
    name: "the mean and the variance agree with the quantiles",
    check: (family, effort) =>
      forAllParams(family, fewer(effort, 4), (params) => {
        checkMoment(family, params, 1);
        checkMoment(family, params, 2);
      }),
  },
  {
    name: "the mode is a peak of the density",
    check: (family, effort) =>
      forAllParams(family, fewer(effort, 2), (params) => {
        const origin = family.origin(params);
        const mode = family.mode(params);
        demand(mode >= origin && mode < Infinity, `the mode is ${mode}`);
        const demandFall = (from: number, to: number): void => {
          const fall = family.logDensity(from, params) - family.logDensity(to, params);
          demand(fall > -1e-6, `the mode is ${mode}, but the density rises from ${from} to ${to}`);
        };
        // Near the origin a density may be infinite, or mostly rounding, so it is judged further out.
        if (family.cdf(mode, params) < 1e-3) {
          demandFall(family.quantile(2e-3, params), family.quantile(4e-3, params));
        } else for (const side of [-0.005, 0.005]) demandFall(mode, mode + side * (mode - origin));
      }),
  },
  {
    name: "random draws follow the CDF",
    check: (family, effort) =>
      forAllParams(family, fewer(effort, 30), (params) => {
        const n = 4000;
        const random = new Random(effort.seed);
        const draws = Float64Array.from({ length: n }, () => family.draw(random, params)).sort();
        // By the Dvoretzky-Kiefer-Wolfowitz inequality, sound draws stray this far once in 1e9.
        const limit = Math.sqrt(Math.log(2e9) / (2 * n));
        draws.forEach((t, i) => {
          demandClose(`the share of draws up to ${t}`, (i + 1) / n, family.cdf(t, params), limit);
        });
      }),
  },
  {
    name: "parameters change with the unit of time as declared",
    applies: declaresUnits,
    check(family, effort) {
      const cases = fc.record({ params: parametersOf(family), factor: unitFactors() });
      forAll(cases, effort, ({ params, factor }) => {
        for (const p of [0.1, 0.5, 0.9]) {
          const t = family.quantile(p, params);
          const moved = family.cdf(t * factor, inUnit(family, params, factor));
          demandClose(`F(${t}) in the new unit`, moved, family.cdf(t, params), 1e-7);
        }
      });
    },
  },
];
