import { AdaptiveChain } from "./adaptive.js";

/** The adaptive chain in two dimensions: the same draws, with no loops over the axes. */
export class PlanarChain extends AdaptiveChain {
  protected override batch(from: number, steps: number, columns: readonly Float64Array[]): void {
    const { target, proposed, candidate, present, stride, centre, factor, sums, products } = this;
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
      target.evaluate(proposed, candidate);
      if (candidate[0] + (exponentials[step] + leaps * hastings) > present[0]) {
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
}
