import type { Matrix } from "@hazely/numerics";
import type { Distribution } from "../distribution/distribution.js";
import type { Parameter, Params } from "../distribution/parameter.js";
import type { Warning } from "../estimate/estimate.js";
import type { Space } from "./space.js";

/** The family's parameters in each part of a model. */
function partsOf({ model }: Space, params: Params): Params[] {
  return model.distribution.joint?.parts.map((part) => part.params(params)) ?? [params];
}

/**
 * Whether the density halves close by on both sides of a failure, in a bump of under five units. Such
 * a peak may be proper, but any two failures that happen to lie together make one.
 */
export function isSpike(space: Space, params: Params): boolean {
  const { family, guide, sample } = space;
  const near = Math.exp(guide.spread / 10);
  return partsOf(space, params).some((part) =>
    sample.failures.time.some((t) => {
      const [from, to] = [t / near, t * near];
      const [left, right] = [family.density(from, part), family.density(to, part)];
      if (!(family.density(t, part) > 2 * Math.max(left, right))) return false;
      const bump =
        family.cdf(to, part) - family.cdf(from, part) - ((to - from) * (left + right)) / 2;
      return sample.units * bump < 5;
    }),
  );
}

/** The power of the age at which F leaves 0: the shape, for a Weibull or a gamma. */
function onsetPower(family: Distribution, params: Params): number {
  const origin = family.origin(params);
  const age = 1e-6 * (family.quantile(1e-3, params) - origin) + 1e-11 * Math.abs(origin);
  const [near, far] = [origin + age, origin + 2 * age];
  const rise = family.logCdf(far, params) - family.logCdf(near, params);
  return rise / Math.log((far - origin) / (near - origin));
}

/** What a user should know of a peak. `covariance` is on the working scale, and 0 on an edge. */
export function doubtsOf(space: Space, params: Params, covariance: Matrix): Warning[] {
  const {
    model: { free },
    family,
    axes,
    ceilings,
  } = space;
  const warnings: Warning[] = [];
  const warn = (
    code: string,
    applies: (name: string, i: number) => unknown,
    say: (names: string) => string,
  ): void => {
    const names = free.filter(applies).join(" and the ");
    if (names) warnings.push({ code, message: say(`the ${names}`) });
  };
  warn(
    "on-edge",
    (_, i) => covariance[i][i] === 0,
    (names) =>
      `The maximum is on the edge of the range of ${names}, where there is no standard error. The others take that value as known.`,
  );
  warn(
    "threshold-wald",
    (name, i) =>
      name in ceilings &&
      covariance[i][i] > 0 &&
      partsOf(space, params).some((part) => onsetPower(family, part) < 1.9999),
    (names) =>
      `The density starts as steeply as for a shape below 2, so the standard error and Wald interval of ${names} do not hold.`,
  );
  // A scale is never the extra parameter, and a threshold only if it is a third one.
  const isExtra = (name: string, { unit, step }: Parameter): boolean =>
    name in ceilings ? family.parameterNames.length > 2 : free.length > 1 && !unit && !step;
  warn(
    "hardly-settled",
    (name, i) => isExtra(name, axes[i].range) && covariance[i][i] > axes[i].unit ** 2,
    (names) =>
      `The data hardly settle ${names}: far different values fit almost as well. Fix a parameter, or fit a family with fewer.`,
  );
  return warnings;
}
