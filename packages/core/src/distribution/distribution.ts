import { log1mexp, maximise, type Random } from "@hazely/numerics";
import { InputError, unknownName } from "../errors.js";
import { checkDefinition } from "../options/factory.js";
import type { Capabilities } from "./capabilities.js";
import { type Guide, guideAround } from "./guide.js";
import type { Joint } from "./joint.js";
import { numericalInverse, numericalLogDensity, numericalMoment } from "./numerical.js";
import type { Parameter, Params } from "./parameter.js";

/**
 * A family of lifetime distributions. Only the first four members are needed; an exact function
 * replaces the numerical one. Functions of `t` are called only inside the support.
 */
export interface DistributionDefinition<K extends string, D extends string>
  extends Capabilities<NoInfer<K>> {
  readonly name: string;
  readonly parameters: Readonly<Record<K, Parameter>>;
  /** H = −ln S. */
  cumulativeHazard(t: number, params: Params<NoInfer<K>>): number;
  /** A rough guess for a search to start from. */
  start(guide: Guide): Params<NoInfer<K>>;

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
  checkDefinition("distribution", definition, ["cumulativeHazard", "start"]);
  checkParameters(definition);
  type P = Params<K>;
  const {
    location,
    end,
    support,
    closedStart,
    neverFail,
    cumulativeHazard: hazardInside,
    derived = () => ({}) as Params<D>,
  } = definition;

  const origin = support
    ? (p: P): number => support(p)[0]
    : location === undefined
      ? (): number => 0
      : (p: P): number => p[location];
  const limit = support
    ? (p: P): number => support(p)[1]
    : end === undefined
      ? (): number => Infinity
      : (p: P): number => p[end];
  const cumulativeHazard = (t: number, p: P): number => {
    if (t <= origin(p)) return 0;
    // Units that never fail count as failing at Infinity.
    return t >= limit(p) ? Infinity : hazardInside(t, p);
  };
  const byAge = (p: P) => (age: number) => cumulativeHazard(origin(p) + age, p);

  const {
    logDensity: logDensityInside = (t, p) => numericalLogDensity(byAge(p), t - origin(p)),
    logCdf: logCdfInside = (t, p) => log1mexp(hazardInside(t, p)),
    inverseCumulativeHazard = (h, p) => origin(p) + numericalInverse(byAge(p), h),
  } = definition;
  const logDensity = (t: number, p: P): number =>
    (closedStart ? t < origin(p) : t <= origin(p)) || t === Infinity || t > limit(p)
      ? -Infinity
      : logDensityInside(t, p);

  const moment = (p: P, order: 1 | 2, centre: number): number => {
    if (neverFail?.(p) || order >= (definition.tailIndex?.(p) ?? Infinity)) return Infinity;
    const inverse = (h: number): number => inverseCumulativeHazard(h, p) - origin(p);
    return numericalMoment(byAge(p), inverse, order, centre - origin(p));
  };
  const { mean = (p) => origin(p) + moment(p, 1, origin(p)) } = definition;

  const numericalMode = (p: P): number => {
    const medianAge = inverseCumulativeHazard(Math.LN2, p) - origin(p);
    const at = (s: number): number => origin(p) + medianAge * Math.exp(s);
    const peak = maximise(([s]) => (s < -25 ? Number.NaN : logDensity(at(s), p)), [0]);
    // A low peak of a numerical density is too rough for a covariance, but a peak all the same.
    return peak.ending === "peak" ? at(peak.x[0]) : origin(p);
  };

  return {
    description: "",
    variance: (p) => moment(p, 2, mean(p)),
    mode: numericalMode,
    ...definition,
    parameterNames: Object.keys(definition.parameters) as K[],
    derivedNames: Object.keys(derived(definition.start(guideAround(1)))) as D[],
    derived,
    origin,
    cumulativeHazard,
    inverseCumulativeHazard,
    logDensity,
    mean,
    logCdf(t, p) {
      if (t <= origin(p)) return -Infinity;
      return t >= limit(p) ? 0 : logCdfInside(t, p);
    },
    density: (t, p) => Math.exp(logDensity(t, p)),
    cdf: (t, p) => -Math.expm1(-cumulativeHazard(t, p)),
    reliability: (t, p) => Math.exp(-cumulativeHazard(t, p)),
    hazard(t, p) {
      const total = cumulativeHazard(t, p);
      if (total < 1e4) return Math.exp(logDensity(t, p) + total);
      // ln f + H would cancel here, but H's own slope is well conditioned.
      const step = 1e-6 * (t - origin(p));
      const slope = (cumulativeHazard(t + step, p) - cumulativeHazard(t - step, p)) / (2 * step);
      return total === Infinity ? total : slope;
    },
    quantile(probability, p) {
      if (!(probability >= 0 && probability <= 1)) {
        throw new InputError(`a probability must be in [0, 1], not ${probability}`);
      }
      if (probability === 0) return origin(p);
      return probability === 1 ? limit(p) : inverseCumulativeHazard(-Math.log1p(-probability), p);
    },
    median: (p) => inverseCumulativeHazard(Math.LN2, p),
    draw: (random, p) => inverseCumulativeHazard(random.exponential(), p),
  };
}
