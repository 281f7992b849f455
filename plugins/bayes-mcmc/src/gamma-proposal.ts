import type { Density, Laplace } from "@hazely/bayes";
import type { Random } from "@hazely/core";
import { invert, squareMatrix } from "@hazely/numerics";
import { Chain } from "./chain.js";

/**
 * Proposes for each parameter in turn a gamma variable whose mean is its present value. On a
 * logarithmic axis, that adds the logarithm of a gamma variable with mean 1. It never adapts.
 */
export class GammaChain extends Chain {
  /** Of each axis's proposal, such that it is 2.4 conditional standard deviations wide. */
  private readonly shapes: readonly number[];

  constructor(target: Density, random: Random, guide: Laplace, report?: (steps: number) => void) {
    super(target, random, guide, report);
    const { factor } = guide;
    const precision = invert(
      squareMatrix(factor.length, (i, j) =>
        factor[i].reduce((sum, entry, k) => sum + entry * factor[j][k], 0),
      ),
    );
    this.shapes = factor.map((row, i) =>
      Math.max(1, (precision?.[i][i] ?? row[i] ** -2) / 2.4 ** 2),
    );
  }

  protected batch(from: number, steps: number, columns: readonly Float64Array[]): void {
    const { proposed, shapes, random } = this;
    for (let at = from; at < from + steps; at++) {
      for (let i = 0; i < shapes.length; i++) {
        const before = proposed[i];
        const move = Math.log(random.gamma(shapes[i]) / shapes[i]);
        const hastings = 2 * shapes[i] * (Math.sinh(move) - move);
        proposed[i] += move;
        if (!this.consider(random.exponential() + hastings)) proposed[i] = before;
      }
      this.keep(at, columns);
    }
  }
}
