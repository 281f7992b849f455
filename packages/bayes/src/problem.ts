import type { Failure, Params, Sample } from "@hazely/core";
import {
  ceilingsOf,
  failure,
  firstFailure,
  type Likelihood,
  likelihoodOf,
  type Model,
  type Optimum,
  startsOf,
} from "@hazely/core/plugin";
import { Axis, isInside, type Range } from "./axis.js";
import { bestFit, breadthOf, defaultPrior } from "./default-priors.js";
import type { Loss } from "./loss.js";
import type { Prior } from "./prior.js";
import { Unknown } from "./unknown.js";

/** What the user asked for, which is the same for every sample. */
export interface Request {
  readonly model: Model;
  readonly loss: Loss;
  /** The user's prior, if any, for each free parameter. */
  readonly given: readonly (Prior | undefined)[];
  /** Names whose priors apply to no free parameter. */
  readonly unused: readonly string[];
}

/** A posterior, and the loss to summarise it by. */
export interface Problem extends Request {
  readonly sample: Sample;
  readonly likelihood: Likelihood;
  /** In the order of `model.free`. There is at least one. */
  readonly unknowns: readonly Unknown[];
  /** A rough guess at every parameter, inside the support, where every axis has its 0. */
  readonly anchor: Params;
  /** Where to look for the peak: one point, unless there may be several peaks. */
  readonly starts: readonly Params[];
  /** The maximum of the likelihood, which is searched for at most once. */
  bestFit(): Optimum | Failure;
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

function whyHopeless(
  { model, given }: Request,
  sample: Sample,
  ceilings: Params,
): string | undefined {
  const { fixed, free, distribution } = model;
  const { closedStart } = distribution.joint?.family ?? distribution;
  for (const [name, ceiling] of Object.entries(ceilings)) {
    if (!(closedStart ? fixed[name] > ceiling : fixed[name] >= ceiling)) continue;
    return `A unit had failed by ${ceiling}, so the ${name} cannot be ${fixed[name]}. Hold it lower.`;
  }
  const lacking = free.filter((_, i) => !given[i]);
  if (lacking.length === 0 || firstFailure(sample) < Infinity) return undefined;
  return `Nothing has failed yet, so an estimate must rest on what you know. Give a prior for the ${lacking.join(" and ")}.`;
}

export function problemOf(request: Request, sample: Sample): Problem | Failure {
  const { model, given } = request;
  const { distribution, fixed, free } = model;
  const ceilings = ceilingsOf(sample, distribution);
  const hopeless = whyHopeless(request, sample, ceilings);
  if (hopeless) return failure("unsupported", hopeless);

  const likelihood = likelihoodOf(sample, distribution);
  let optimum: Optimum | Failure | undefined;
  const search = (): Optimum | Failure => {
    optimum ??= bestFit(model, sample, likelihood);
    return optimum;
  };
  const labelled = (params: Params): Params => ({
    ...(distribution.canonical?.(params) ?? params),
    ...fixed,
  });
  const guesses = startsOf(sample, distribution, fixed).map((start) =>
    labelled({ ...start, ...fixed }),
  );
  const [guess] = guesses;
  const best = given.includes(undefined) ? search() : undefined;
  const centre = best?.ok ? labelled(best.params) : guess;
  const starts = [centre, ...guesses.slice(best?.ok && guesses.length > 1 ? 0 : 1)];
  if (model.start) starts.push(labelled({ ...guess, ...model.start, ...fixed } as Params));

  const anchor: Record<string, number> = {};
  for (const name of distribution.parameterNames) anchor[name] = guess[name];
  const unknowns: Unknown[] = [];
  for (const [i, name] of free.entries()) {
    const prior = given[i] ?? defaultPrior(distribution, name, centre);
    const { lower = -Infinity, upper = Infinity } = distribution.parameters[name];
    const floor = name === distribution.end ? sample.longest : -Infinity;
    const support = {
      lower: Math.max(lower, prior.lower, floor),
      upper: Math.min(upper, prior.upper, ceilings[name] ?? Infinity),
    };
    anchor[name] = anchorIn(support, guess[name], prior);
    if (Number.isNaN(anchor[name])) {
      const message = `The prior ${prior.words()} allows no ${name} that the ${distribution.name} could have with these data. Widen it.`;
      return failure("unsupported", message);
    }
    const unit = breadthOf(distribution, name, guess) / 2;
    const range = lower === -Infinity ? nearEnds(support, anchor[name], unit) : support;
    unknowns.push(new Unknown(name, prior, support, new Axis(range, anchor[name], unit)));
  }
  const { loss, unused } = request;
  return {
    model,
    loss,
    given,
    unused,
    sample,
    likelihood,
    unknowns,
    anchor,
    starts,
    bestFit: search,
  };
}

/** A value for each unknown, by name. */
export function byUnknown<T>({ unknowns }: Problem, f: (i: number) => T): Record<string, T> {
  const values: Record<string, T> = {};
  for (let i = 0; i < unknowns.length; i++) values[unknowns[i].name] = f(i);
  return values;
}

export function priorsInWords(problem: Problem): Record<string, string> {
  return byUnknown(problem, (i) => problem.unknowns[i].prior.words());
}
