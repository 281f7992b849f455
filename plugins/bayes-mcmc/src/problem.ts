import type { Failure, Params, Sample } from "@hazely/core";
import { failure, firstFailure, guideOf, type Model } from "@hazely/core/plugin";
import { Axis, isInside, type Range } from "./axis.js";
import { bestFit, breadthOf, defaultPrior } from "./default-priors.js";
import type { Prior } from "./prior.js";

/** A free parameter. */
export interface Unknown {
  readonly name: string;
  readonly prior: Prior;
  /** The values that the family, the prior and the first failure all allow. */
  readonly support: Range;
  readonly axis: Axis;
}

/** A posterior to be sampled. */
export interface Problem {
  readonly model: Model;
  readonly sample: Sample;
  /** In the order of `model.free`. */
  readonly unknowns: readonly Unknown[];
  /** A rough guess inside the support, where every axis has its 0. */
  readonly anchor: Params;
  /** Whether default priors had to be centred on that guess, for want of a best fit. */
  readonly guessedPriors: boolean;
}

/** The guess, or if the support excludes it, a value that the prior favours. */
function anchorIn(support: Range, guess: number, { centre, sd }: Prior): number {
  const { lower, upper } = support;
  const candidates = [guess, centre, lower / 2 + upper / 2, lower + sd, upper - sd];
  return candidates.find((value) => isInside(support, value)) ?? Number.NaN;
}

/** The support without any end so remote that values measured from it would lose their digits. */
function nearEnds({ lower, upper }: Range, anchor: number, unit: number): Range {
  return {
    lower: anchor - lower < 1e6 * unit ? lower : -Infinity,
    upper: upper - anchor < 1e6 * unit ? upper : Infinity,
  };
}

/** `given` holds the caller's prior, if any, for each free parameter. */
export function problemOf(
  model: Model,
  sample: Sample,
  given: readonly (Prior | undefined)[],
): Problem | Failure {
  const { distribution, fixed, free } = model;
  const { location = "" } = distribution;
  const ceiling = firstFailure(sample);
  if (fixed[location] >= ceiling) {
    const message = `A unit had failed by ${ceiling}, so the ${location} cannot be ${fixed[location]}. Hold it lower.`;
    return failure("unsupported", message);
  }
  const lacking = free.filter((_, i) => !given[i]);
  if (ceiling === Infinity && lacking.length > 0) {
    const message = `Nothing has failed yet, so an estimate must rest on what you know. Give a prior for the ${lacking.join(" and ")}.`;
    return failure("unsupported", message);
  }

  const guess = { ...distribution.start(guideOf(sample)), ...fixed };
  const best = lacking.length > 0 ? bestFit(model, sample) : guess;
  const anchor = Object.fromEntries(distribution.parameterNames.map((n) => [n, guess[n]]));
  const unknowns: Unknown[] = [];
  for (const [i, name] of free.entries()) {
    const prior = given[i] ?? defaultPrior(distribution, name, best ?? guess);
    const { lower = -Infinity, upper = Infinity } = distribution.parameters[name];
    const support = {
      lower: Math.max(lower, prior.lower),
      upper: Math.min(upper, prior.upper, name === location ? ceiling : Infinity),
    };
    anchor[name] = anchorIn(support, guess[name], prior);
    if (Number.isNaN(anchor[name])) {
      const message = `The prior ${prior.words} allows no ${name} that the ${distribution.name} could have with these data. Widen it.`;
      return failure("unsupported", message);
    }
    const unit = breadthOf(distribution, name, guess) / 2;
    const range = lower === -Infinity ? nearEnds(support, anchor[name], unit) : support;
    const axis = new Axis(range, anchor[name], unit);
    unknowns.push({ name, prior, support, axis });
  }
  return { model, sample, unknowns, anchor, guessedPriors: !best };
}
