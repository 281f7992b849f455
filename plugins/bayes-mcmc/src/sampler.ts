import {
  type Cloud,
  chartOf,
  type Density,
  Interpolant,
  type Laplace,
  laplace,
  type Problem,
  Squeeze,
} from "@hazely/bayes";
import type { Failure, Random } from "@hazely/core";
import { AdaptiveChain } from "./adaptive.js";
import type { Chain } from "./chain.js";
import { Collapsed, conjugateOf } from "./collapsed.js";
import { GammaChain } from "./gamma-proposal.js";
import { burnInOf, type Settings } from "./options.js";
import { PlanarChain } from "./planar.js";
import { ScalarChain } from "./scalar.js";

/** Fewer draws do not repay the fitting of a squeeze. */
const FEWEST_SQUEEZED = 500;

/** So that the last digits of a search, which vary with the unit of time, steer no chain. */
function rounded(density: Density, { mode, factor, smooth }: Laplace): Laplace {
  const round = (value: number, i: number): number => {
    const grain = 2 ** Math.floor(Math.log2(factor[i][i] / 30));
    return grain * Math.round(value / grain);
  };
  const out = new Float64Array(mode.length + 2);
  density.evaluate(Float64Array.from(mode, round), out);
  return {
    mode: out[0] > -Infinity ? mode.map(round) : mode,
    factor: factor.map((row, i) => row.map((entry) => round(entry, i))),
    smooth,
  };
}

/** Runs chains, in memory that it reuses from one sample to the next. */
export class Sampler {
  private readonly settings: Settings;
  private readonly columns: Float64Array[];
  private readonly interpolant = new Interpolant();
  private readonly squeeze = new Squeeze();
  /** With no chain alive, a full collection would discard the code compiled for chains. */
  private chain: Chain | undefined;

  constructor(settings: Settings, unknowns: number) {
    const draws = settings.chains * (settings.iterations - burnInOf(settings));
    this.settings = settings;
    this.columns = Array.from({ length: unknowns }, () => new Float64Array(draws));
  }

  /** For each unknown, the draws of one chain after another. */
  run(problem: Problem, random: Random, progress?: (share: number) => void): Cloud | Failure {
    const { columns, interpolant } = this;
    const approximate = interpolant.reset.bind(interpolant);
    const conjugate = conjugateOf(problem);
    const exact = conjugate && new Collapsed(problem, conjugate, (curves) => curves);
    const peak = exact && laplace(exact, 1 / Math.sqrt(problem.sample.units));
    if (conjugate && peak) {
      const collapsed = new Collapsed(problem, conjugate, approximate);
      this.explore(collapsed, peak, false, random, progress);
      collapsed.finish(columns, random);
    } else {
      const chart = chartOf(problem);
      if ("ok" in chart) return chart;
      // A second peak could be narrow enough to pass between the squeeze's checks.
      const mayBeSqueezed = problem.starts.length === 1 && columns[0].length >= FEWEST_SQUEEZED;
      this.explore(chart.density(approximate), chart, mayBeSqueezed, random, progress);
    }
    return { columns };
  }

  private explore(
    density: Density,
    peak: Laplace,
    mayBeSqueezed: boolean,
    random: Random,
    progress?: (share: number) => void,
  ): void {
    const { settings, columns } = this;
    if (density.dimension === 0) {
      // Every draw is exact, so there is nothing for a chain to explore.
      const out = new Float64Array(2);
      density.evaluate(new Float64Array(0), out);
      columns[0].fill(out[1]);
      return;
    }
    const guide = rounded(density, peak);
    const burnIn = burnInOf(settings);
    const kept = settings.iterations - burnIn;
    const Adaptive = [ScalarChain, PlanarChain][density.dimension - 1] ?? AdaptiveChain;
    const Proposal = settings.proposal === "gamma" ? GammaChain : Adaptive;
    const squeezed = mayBeSqueezed && Proposal === PlanarChain && this.squeeze.fit(density, guide);
    let done = 0;
    const report = (steps: number): void => {
      done += steps;
      progress?.(done / (settings.chains * settings.iterations));
    };
    for (let from = 0; from < columns[0].length; from += kept) {
      this.chain = new Proposal(density, random, guide, report);
      if (squeezed && this.chain instanceof PlanarChain) this.chain.squeeze = this.squeeze;
      this.chain.run(burnIn, from, from + kept, columns);
    }
  }
}
