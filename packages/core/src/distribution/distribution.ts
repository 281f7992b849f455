import { log1mexp, type Random } from "@hazely/numerics";
import type { Times } from "../data/sample.js";
import { InputError } from "../errors.js";
import type { Capabilities } from "./capabilities.js";
import { type FullGuide, type Guide, guideAround } from "./guide.js";
import type { Joint } from "./joint.js";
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
  /** Sums a function over many rows from few of its values, where that is safe. */
  readonly columnSum?: (rows: Times) => (f: (t: number) => number) => number;
  /** For `optimise` alone: the search among several peaks, which only the families that may need it bring. */
  readonly search?: unknown;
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

/** A definition that leaves nothing to be derived numerically. */
export type ExactDefinition<K extends string, D extends string> = Omit<
  DistributionDefinition<K, D>,
  "start" | "starts"
> &
  Pick<Distribution<NoInfer<K>>, "start" | "starts"> &
  Required<
    Pick<
      DistributionDefinition<NoInfer<K>, NoInfer<D>>,
      "logDensity" | "inverseCumulativeHazard" | "mean" | "variance" | "mode"
    >
  >;

/**
 * `defineDistribution` for a family of one or two parameters, with every function in closed form and one
 * peak to its likelihood. It checks and derives nothing, so a program that uses only such is smaller.
 */
export function exactDistribution<K extends string, D extends string = never>(
  definition: ExactDefinition<K, D>,
): Distribution<K, D> {
  type P = Params<K>;
  const { location, end, support, closedStart, neverFail, derived, start } = definition;
  const {
    cumulativeHazard: hazardInside,
    logDensity: logDensityInside,
    mean,
    variance,
  } = definition;
  const { inverseCumulativeHazard: inverseInside } = definition;
  const { logCdf: logCdfInside = (t, p) => log1mexp(hazardInside(t, p)) } = definition;

  // The hot functions inline these, so that an ordinary family pays for no call.
  const origin = (p: P): number => (support ? support(p)[0] : location ? p[location] : 0);
  const limit = (p: P): number => (support ? support(p)[1] : end ? p[end] : Infinity);
  /** H once all who can fail have failed. The rest count as failing at Infinity. */
  const plateau = (t: number, p: P): number =>
    neverFail && t < Infinity ? -Math.log(neverFail(p)) : Infinity;
  const cumulativeHazard = (t: number, p: P): number =>
    t <= origin(p) ? 0 : t >= limit(p) ? plateau(t, p) : hazardInside(t, p);

  const inverse = neverFail
    ? (h: number, p: P): number =>
        neverFail(p) && h >= plateau(0, p) ? Infinity : inverseInside(h, p)
    : inverseInside;
  const logDensity = (t: number, p: P): number =>
    (closedStart ? t < origin(p) : t <= origin(p)) || t === Infinity || t > limit(p)
      ? -Infinity
      : logDensityInside(t, p);

  return {
    description: "",
    ...definition,
    parameterNames: Object.keys(definition.parameters) as K[],
    derivedNames: Object.keys(derived?.(start(guideAround(1))) ?? {}) as D[],
    derived: derived ?? (() => ({}) as Params<D>),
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
      const step =
        1e-6 * Math.min(t - (origin(p) > -Infinity ? origin(p) : inverse(1, p)), limit(p) - t);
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
