import { log1mexp, type Random } from "@hazely/numerics";
import { InputError, unknownName } from "../errors.js";
import { checkDefinition } from "../options/factory.js";
import type { Capabilities } from "./capabilities.js";
import { type FullGuide, fullGuide, type Guide, guideAround } from "./guide.js";
import type { Joint } from "./joint.js";
import { FILLED_IN, KEYS } from "./keys.js";
import {
  numericalInverse,
  numericalLogDensity,
  numericalMode,
  numericalMoment,
} from "./numerical.js";
import type { Parameter, Params } from "./parameter.js";

/**
 * A family of lifetime distributions. Only the first four members are needed; an exact function
 * replaces the numerical one. Functions of `t` are called only inside the support.
 */
export interface DistributionDefinition<K extends string, D extends string>
  extends Capabilities<NoInfer<K>, FullGuide> {
  readonly name: string;
  readonly parameters: Readonly<Record<K, Parameter>>;
  /** H = −ln S. */
  cumulativeHazard(t: number, params: Params<NoInfer<K>>): number;
  /** A rough guess for a search to start from. */
  start(guide: FullGuide): Params<NoInfer<K>>;

  readonly description?: string;
  /** Other names for the parameters, reported beside them. */
  derived?(params: Params<NoInfer<K>>): Params<D>;
  logDensity?(t: number, params: Params<NoInfer<K>>): number;
  /** Needed only where the CDF underflows. */
  logCdf?(t: number, params: Params<NoInfer<K>>): number;
  /** The time at which H reaches `h`. It gives quantiles and random draws. */
  inverseCumulativeHazard?(h: number, params: Params<NoInfer<K>>): number;
  mean?(params: Params<NoInfer<K>>): number;
  variance?(params: Params<NoInfer<K>>): number;
  mode?(params: Params<NoInfer<K>>): number;
}

/** A family with every function filled in, and defined for any `t`. */
export interface Distribution<K extends string = string, D extends string = string>
  extends Capabilities<K> {
  readonly name: string;
  readonly description: string;
  readonly parameters: Readonly<Record<K, Parameter>>;
  readonly parameterNames: readonly K[];
  readonly derivedNames: readonly D[];
  /** Present on a model of several parts. The functions below are then those of the whole. */
  readonly joint?: Joint;
  derived(params: Params<K>): Params<D>;
  start(guide: Guide): Params<K>;
  /** Where the support starts. */
  origin(params: Params<K>): number;
  cumulativeHazard(t: number, params: Params<K>): number;
  inverseCumulativeHazard(h: number, params: Params<K>): number;
  logDensity(t: number, params: Params<K>): number;
  logCdf(t: number, params: Params<K>): number;
  density(t: number, params: Params<K>): number;
  cdf(t: number, params: Params<K>): number;
  reliability(t: number, params: Params<K>): number;
  hazard(t: number, params: Params<K>): number;
  quantile(p: number, params: Params<K>): number;
  median(params: Params<K>): number;
  mode(params: Params<K>): number;
  /** Infinity where it does not exist. */
  mean(params: Params<K>): number;
  /** Infinity where it does not exist. */
  variance(params: Params<K>): number;
  draw(random: Random, params: Params<K>): number;
}

/** Where the support starts and ends. Units that never fail lie beyond it. */
export function supportOf(
  family: Distribution,
  params: Params,
): readonly [start: number, end: number] {
  return (
    family.support?.(params) ?? [family.origin(params), family.end ? params[family.end] : Infinity]
  );
}

function checkParameters(definition: DistributionDefinition<string, string>): void {
  const names = Object.keys(definition.parameters ?? {});
  if (names.length === 0) {
    throw new InputError(`the distribution ${definition.name} needs at least one parameter`);
  }
  for (const name of [definition.location, definition.end, definition.multiplier?.parameter]) {
    if (name !== undefined && !names.includes(name)) throw unknownName("parameter", name, names);
  }
}

export function defineDistribution<K extends string, D extends string = never>(
  definition: DistributionDefinition<K, D>,
): Distribution<K, D> {
  // A copy of a finished family holds more members, which are made afresh here.
  const keys = "origin" in definition ? [...KEYS, ...FILLED_IN] : KEYS;
  checkDefinition("distribution", definition, ["cumulativeHazard", "start"], keys);
  checkParameters(definition);
  type P = Params<K>;
  const { location, end, support, closedStart, neverFail, derived, starts } = definition;
  const { cumulativeHazard: hazardInside } = definition;
  const start = (guide: Guide): P => definition.start(fullGuide(guide));

  // The hot functions inline these, so that an ordinary family pays for no call.
  const origin = (p: P): number => (support ? support(p)[0] : location ? p[location] : 0);
  const limit = (p: P): number => (support ? support(p)[1] : end ? p[end] : Infinity);
  /** H once all who can fail have failed. The rest count as failing at Infinity. */
  const plateau = (t: number, p: P): number =>
    neverFail && t < Infinity ? -Math.log(neverFail(p)) : Infinity;
  const cumulativeHazard = (t: number, p: P): number =>
    t <= origin(p) ? 0 : t >= limit(p) ? plateau(t, p) : hazardInside(t, p);
  const curve = (p: P) => (t: number) => cumulativeHazard(t, p);

  const {
    logDensity: logDensityInside = (t, p) =>
      numericalLogDensity(curve(p), t, origin(p), limit(p), closedStart),
    logCdf: logCdfInside = (t, p) => log1mexp(hazardInside(t, p)),
    inverseCumulativeHazard: inverseInside = (h, p) => {
      const logTarget = Math.log(h);
      const excess = (t: number): number => Math.log(cumulativeHazard(t, p)) - logTarget;
      return numericalInverse(excess, origin(p), limit(p));
    },
  } = definition;
  const inverse = neverFail
    ? (h: number, p: P): number =>
        neverFail(p) && h >= plateau(0, p) ? Infinity : inverseInside(h, p)
    : inverseInside;
  const logDensity = (t: number, p: P): number =>
    (closedStart ? t < origin(p) : t <= origin(p)) || t === Infinity || t > limit(p)
      ? -Infinity
      : logDensityInside(t, p);

  /** What ages are measured from: the origin, or on the whole line the lower quartile of the failures. */
  const anchor = (p: P): number =>
    origin(p) > -Infinity ? origin(p) : inverse(Math.min(plateau(0, p), 1) / 4, p);
  const moment = (p: P, order: 1 | 2, centre: number): number => {
    if (order >= (definition.tailIndex?.(p) ?? Infinity)) return Infinity;
    const from = anchor(p);
    const byAge = (age: number): number => cumulativeHazard(from + age, p);
    return numericalMoment(byAge, (h) => inverse(h, p) - from, order, centre - from);
  };
  const {
    mean = (p) => anchor(p) + moment(p, 1, anchor(p)),
    variance = (p) => moment(p, 2, mean(p)),
  } = definition;

  return {
    description: "",
    mode(p) {
      const failing = -Math.expm1(-cumulativeHazard(1e300, p)) || 1;
      const quantile = (share: number): number => inverse(-Math.log1p(-failing * share), p);
      return numericalMode((t) => logDensity(t, p), quantile, origin(p), limit(p));
    },
    ...definition,
    parameterNames: Object.keys(definition.parameters) as K[],
    derivedNames: Object.keys(derived?.(start(guideAround(1))) ?? {}) as D[],
    derived: derived ?? (() => ({}) as Params<D>),
    start,
    starts: starts && ((guide) => starts(fullGuide(guide))),
    origin,
    cumulativeHazard,
    inverseCumulativeHazard: inverse,
    logDensity,
    mean: (p) => (neverFail?.(p) ? Infinity : mean(p)),
    variance: (p) => (neverFail?.(p) ? Infinity : variance(p)),
    logCdf(t, p) {
      if (t <= origin(p)) return -Infinity;
      return t >= limit(p) ? log1mexp(plateau(t, p)) + 0 : logCdfInside(t, p);
    },
    density: (t, p) => Math.exp(logDensity(t, p)),
    cdf: (t, p) => -Math.expm1(-cumulativeHazard(t, p)),
    reliability: (t, p) => Math.exp(-cumulativeHazard(t, p)),
    hazard(t, p) {
      const total = cumulativeHazard(t, p);
      if (total < 1e4) return Math.exp(logDensity(t, p) + total);
      if (total === Infinity) return total;
      // ln f + H would cancel here, but H's own slope is well conditioned.
      const step = 1e-6 * Math.min(t - anchor(p), limit(p) - t);
      return (cumulativeHazard(t + step, p) - cumulativeHazard(t - step, p)) / (2 * step);
    },
    quantile(probability, p) {
      if (!(probability >= 0 && probability <= 1)) {
        throw new InputError(`a probability must be in [0, 1], not ${probability}`);
      }
      if (probability === 0) return origin(p);
      return probability === 1 && !neverFail?.(p)
        ? limit(p)
        : inverse(-Math.log1p(-probability), p);
    },
    median: (p) => inverse(Math.LN2, p),
    draw: (random, p) => inverse(random.exponential(), p),
  };
}
