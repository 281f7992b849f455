import { type Distribution, type Params, Random } from "@hazely/core";
import { isScalable, rescaled, supportOf } from "@hazely/core/plugin";
import fc from "fast-check";
import { parametersOf, probabilities, unitFactors } from "../arbitraries.js";
import { demand, demandClose, type Effort, forAll, type Law } from "../law.js";
import { plausibleParams, strayParameter } from "../parameters.js";
import { expectation, integral, measuredTailIndex, reaches } from "./integrals.js";
import { type Span, spanOf } from "./span.js";

export function forAllParams(
  family: Distribution,
  effort: Effort,
  check: (params: Params) => void,
): void {
  forAll(fc.record({ params: parametersOf(family) }), effort, ({ params }) => check(params));
}

/** Tries times as the quantiles `p`, leaving out any too near an end for a double to resolve. */
export function forAllTimes(
  family: Distribution,
  effort: Effort,
  check: (t: number, params: Params, p: number, span: Span) => void,
): void {
  const cases = fc.record({ params: parametersOf(family), p: probabilities() });
  forAll(cases, effort, ({ params, p }) => {
    const span = spanOf(family, params);
    const t = span.quantile(p);
    if (span.resolves(t)) check(t, params, span.failing * p, span);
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
    const { anchor } = spanOf(family, params);
    const age = expectation(family, params, (t) => t - anchor);
    const size = order === 1 ? age : expectation(family, params, (t) => (t - anchor - age) ** 2);
    demandClose(`the ${name}`, actual, order === 1 ? anchor + age : size, 1e-5 * Math.abs(size));
  }
}

function checkMode(family: Distribution, params: Params): void {
  const { start, end, failing, quantile, resolves } = spanOf(family, params);
  const mode = family.mode(params);
  demand(mode >= start && Number.isFinite(mode), `the mode is ${mode}`);
  const demandFall = (from: number, to: number): void => {
    if (!(resolves(from) && resolves(to))) return;
    const fall = family.logDensity(from, params) - family.logDensity(to, params);
    demand(fall > -1e-6, `the mode is ${mode}, but the density rises from ${from} to ${to}`);
  };
  // Near an end a density may be infinite, or mostly rounding, so it is judged further in.
  const share = family.cdf(mode, params) / failing;
  const inward = (at: (p: number) => number): void => {
    // It may also dip before it climbs to the end, where two causes compete.
    const climbs = family.logDensity(at(1e-9), params) > family.logDensity(at(4e-3), params);
    if (!climbs) demandFall(at(2e-3), at(4e-3));
  };
  if (share < 1e-3 && start > -Infinity) inward(quantile);
  else if (share > 1 - 1e-3 && end < Infinity) inward((p) => quantile(1 - p));
  else {
    const room = Math.min(mode - start, end - mode);
    const step = 0.005 * (room < Infinity ? room : quantile(0.75) - quantile(0.25));
    for (const side of [-step, step]) demandFall(mode, mode + side);
  }
}

/** The ends of the support that are the same for short lives as for long ones, and NaN for others. */
function fixedEnds(family: Distribution): number[] {
  const [short, long] = [0.01, 70].map((typical) =>
    supportOf(
      family,
      plausibleParams(
        family,
        typical,
        1,
        family.parameterNames.map(() => typical / 100),
      ),
    ),
  );
  return short.map((end, i) => (end === long[i] ? end : Number.NaN));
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
          latest: typical * Math.exp(spread / 5),
        }));
      const ends = fixedEnds(family);
      forAll(guides, effort, (guide) => {
        for (const guess of [family.start(guide), ...(family.starts?.(guide) ?? [])]) {
          const stray = strayParameter(family, guess);
          demand(stray === undefined, `start gives ${stray} = ${guess[stray ?? ""]}`);
          const [start, end] = supportOf(family, guess);
          const covers = start < guide.earliest || (family.closedStart && start === guide.earliest);
          // A support that no parameter moves is for the data to respect.
          demand(covers || start === ends[0], `start puts the support above ${start}`);
          demand(end >= guide.latest || end === ends[1], `start ends the support at ${end}`);
        }
      });
    },
  },
  {
    name: "the cumulative hazard never falls",
    check: (family, effort) =>
      forAllParams(family, effort, (params) => {
        const { anchor, quantile } = spanOf(family, params);
        const median = quantile(0.5) - anchor;
        let before = 0;
        for (let power = -6; power <= 6; power += 0.25) {
          const t = anchor + median * 10 ** power;
          const hazard = family.cumulativeHazard(t, params);
          demand(hazard >= before * (1 - 1e-9), `H(${t}) is ${hazard}, after ${before}`);
          before = hazard;
        }
      }),
  },
  {
    name: "the CDF and the quantile invert each other",
    check: (family, effort) =>
      forAllTimes(family, effort, (t, params, p) => {
        // A textbook's 1 − G^a rounds in the upper tail, and a power below 1 magnifies that.
        const slack = 1e-6 * Math.min(p, 1 - p + 1e-3);
        demandClose(`F(${t})`, family.cdf(t, params), p, slack);
      }),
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
      forAllTimes(family, fewer(effort, 2), (t, params, _, span) => {
        const [from, to] = [t, span.quantile(0.6)].sort((a, b) => a - b);
        if (!span.resolves(from) || !span.resolves(to)) return;
        const stretched = (s: number): number => {
          const { t, slope } = span.unstretch(s);
          return Math.exp(family.logDensity(t, params) + Math.log(slope));
        };
        const area = integral(stretched, span.stretch(from), span.stretch(to));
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
      forAllParams(family, fewer(effort, 2), (params) => checkMode(family, params)),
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
        const { failing, resolves } = spanOf(family, params);
        const finite = draws.filter((t) => t !== Infinity);
        demandClose("the share of draws that fail", finite.length / n, failing, limit);
        finite.forEach((t, i) => {
          if (!resolves(t)) return;
          demandClose(`the share of draws up to ${t}`, (i + 1) / n, family.cdf(t, params), limit);
        });
      }),
  },
  {
    name: "parameters change with the unit of time as declared",
    applies: isScalable,
    check(family, effort) {
      const cases = fc.record({ params: parametersOf(family), factor: unitFactors() });
      forAll(cases, effort, ({ params, factor }) => {
        for (const p of [0.1, 0.5, 0.9]) {
          const span = spanOf(family, params);
          const t = span.quantile(p);
          if (!span.resolves(t)) continue;
          const moved = family.cdf(t * factor, rescaled(family, params, factor));
          demandClose(`F(${t}) in the new unit`, moved, family.cdf(t, params), 1e-7);
        }
      });
    },
  },
];
