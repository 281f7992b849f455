import { AdaptiveChain } from "./adaptive.js";

/** The adaptive chain in one dimension: the same draws, with its state in registers. */
export class ScalarChain extends AdaptiveChain {
  protected override batch(from: number, steps: number, columns: readonly Float64Array[]): void {
    const { target, proposed, candidate, present, stride } = this;
    const { moves, exponentials } = this.noise.draw(this.random);
    const centre = this.centre[0];
    const factor = this.factor[0];
    const firsts = columns.at(0);
    const seconds = columns.at(1);
    let u = this.u[0];
    let logDensity = present[0];
    let first = present[1];
    let second = present[2];
    let sum = this.sums[0];
    let squares = this.products[0];
    let walked = 0;
    for (let step = 0; step < steps; step++) {
      const leaps = step & 1;
      const next = leaps ? moves[step] : u + stride * moves[step];
      const allowance = exponentials[step] + leaps * (Math.abs(next) - Math.abs(u));
      proposed[0] = centre + factor * next;
      target.evaluate(proposed, candidate);
      if (candidate[0] + allowance > logDensity) {
        u = next;
        logDensity = candidate[0];
        first = candidate[1];
        second = candidate[2];
        walked += 1 - leaps;
      }
      sum += u;
      squares += u * u;
      if (firsts) firsts[from + step] = first;
      if (seconds) seconds[from + step] = second;
    }
    this.u[0] = u;
    present[0] = logDensity;
    present[1] = first;
    present[2] = second;
    this.sums[0] = sum;
    this.products[0] = squares;
    this.walked += walked;
  }
}
