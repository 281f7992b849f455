import type { Random } from "@hazely/core";
import { AdaptiveChain } from "./adaptive.js";
import { Collapsed, conjugateOf } from "./collapsed.js";
import { GammaChain } from "./gamma-proposal.js";
import { type Approximator, Interpolant } from "./interpolant.js";
import { joint } from "./joint.js";
import { type Laplace, laplace } from "./laplace.js";
import { burnInOf, type Settings } from "./options.js";
import { pivotOf } from "./pivot.js";
import type { Problem } from "./problem.js";
import { ScalarChain } from "./scalar.js";
import type { Target } from "./target.js";

type View = (approximate: Approximator) => Target;

/** The ways to lay a posterior out for a chain, best first. */
function viewsOf(problem: Problem): View[] {
  const conjugate = conjugateOf(problem);
  if (conjugate) return [(approximate) => new Collapsed(problem, conjugate, approximate)];
  const pivot = pivotOf(problem);
  const pivots = pivot ? [pivot, undefined] : [undefined];
  return pivots.map((each) => (approximate) => joint(problem, approximate, each));
}

/** The first view in which chains have somewhere to start. */
function survey(problem: Problem): { view: View; guide: Laplace } | undefined {
  for (const view of viewsOf(problem)) {
    // The search takes differences, which the seams of an interpolant would spoil.
    const exact = view((curves) => curves);
    const guide = laplace(exact, 1 / Math.sqrt(problem.sample.units));
    if (guide) return { view, guide };
  }
  return undefined;
}

/** Runs chains, in memory that it reuses from one sample to the next. */
export class Sampler {
  private readonly settings: Settings;
  private readonly columns: Float64Array[];
  private readonly interpolant = new Interpolant();

  constructor(settings: Settings, unknowns: number) {
    const draws = settings.chains * (settings.iterations - burnInOf(settings));
    this.settings = settings;
    this.columns = Array.from({ length: unknowns }, () => new Float64Array(draws));
  }

  /** For each unknown, the draws of one chain after another. Undefined if no chain can start. */
  run(problem: Problem, random: Random): readonly Float64Array[] | undefined {
    const { settings, columns, interpolant } = this;
    const found = survey(problem);
    if (!found) return undefined;
    const target = found.view((exact, terms) => interpolant.reset(exact, terms));
    const burnIn = burnInOf(settings);
    const kept = settings.iterations - burnIn;
    const Adaptive = target.dimension === 1 ? ScalarChain : AdaptiveChain;
    const Proposal = settings.proposal === "gamma" ? GammaChain : Adaptive;
    if (target.dimension === 0) {
      // Every draw is exact, so there is nothing for a chain to explore.
      const out = new Float64Array(2);
      target.evaluate(new Float64Array(0), out);
      columns[0].fill(out[1]);
    } else {
      for (let from = 0; from < columns[0].length; from += kept) {
        new Proposal(target, random, found.guide).run(burnIn, from, from + kept, columns);
      }
    }
    target.finish?.(columns, random);
    return columns;
  }
}
