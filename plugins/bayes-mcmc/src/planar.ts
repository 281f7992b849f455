import type { Squeeze } from "@hazely/bayes";
import { AdaptiveChain } from "./adaptive.js";

/** The adaptive chain in two dimensions: the same draws, with no loops over the axes. */
export class PlanarChain extends AdaptiveChain {
  /** With this, the density is worked out only for a step that it cannot settle. The draws are the same. */
  squeeze: Squeeze | undefined = undefined;
  /** The present point, while its log density is only the squeeze's guess. */
  private readonly guessed = new Float64Array(2).fill(Number.NaN);
  private readonly scratch = new Float64Array(4);

  protected override batch(from: number, steps: number, columns: readonly Float64Array[]): void {
    const { target, proposed, candidate, present, stride, centre, factor, sums, products } = this;
    const { squeeze, guessed } = this;
    const error = squeeze?.error ?? Infinity;
    const { moves, exponentials } = this.noise.draw(this.random);
    const firsts = columns.at(0);
    const seconds = columns.at(1);
    const thirds = columns.at(2);
    let u = this.u[0];
    let v = this.u[1];
    for (let step = 0; step < steps; step++) {
      const leaps = step & 1;
      const nextU = leaps ? moves[2 * step] : u + stride * moves[2 * step];
      const nextV = leaps ? moves[2 * step + 1] : v + stride * moves[2 * step + 1];
      const hastings = Math.abs(nextU) - Math.abs(u) + (Math.abs(nextV) - Math.abs(v));
      proposed[0] = centre[0] + factor[0] * nextU;
      proposed[1] = centre[1] + factor[2] * nextU + factor[3] * nextV;
      const allowance = exponentials[step] + leaps * hastings;
      squeeze?.guess(proposed, candidate);
      const settled = Math.abs(candidate[0] + allowance - present[0]) > 2 * error;
      if (!settled) {
        target.evaluate(proposed, candidate);
        if (Math.abs(candidate[0] + allowance - present[0]) <= error) this.confirm();
      }
      if (candidate[0] + allowance > present[0]) {
        if (settled) target.locate?.(proposed, candidate);
        guessed[0] = settled ? proposed[0] : Number.NaN;
        guessed[1] = proposed[1];
        u = nextU;
        v = nextV;
        present[0] = candidate[0];
        present[1] = candidate[1];
        present[2] = candidate[2];
        present[3] = candidate[3];
        this.walked += 1 - leaps;
      }
      if (firsts && seconds) {
        firsts[from + step] = present[1];
        seconds[from + step] = present[2];
        if (thirds) thirds[from + step] = present[3];
      } else {
        sums[0] += u;
        sums[1] += v;
        products[0] += u * u;
        products[2] += v * u;
        products[3] += v * v;
      }
    }
    this.u[0] = u;
    this.u[1] = v;
  }

  /** Replaces a guess at the present log density with the real one. */
  private confirm(): void {
    if (Number.isNaN(this.guessed[0])) return;
    this.target.evaluate(this.guessed, this.scratch);
    this.present[0] = this.scratch[0];
    this.guessed[0] = Number.NaN;
  }
}
