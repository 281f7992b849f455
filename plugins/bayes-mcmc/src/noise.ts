import type { Random } from "@hazely/core";

/** Iterations whose random numbers are drawn together. It is even, so that walks and leaps alternate. */
export const BATCH = 50;

/** The random numbers of a batch. Drawn in a loop of their own, they cost far less. */
export class Noise {
  /** For each iteration and axis: uniform on (−1, 1) at even iterations, and Laplace at odd ones. */
  readonly moves: Float64Array;
  /** One for each iteration, to accept or reject it by. */
  readonly exponentials = new Float64Array(BATCH);

  constructor(dimension: number) {
    this.moves = new Float64Array(BATCH * dimension);
  }

  draw(random: Random): this {
    const { moves, exponentials } = this;
    const d = moves.length / BATCH;
    for (let walk = 0; walk < moves.length; walk += 2 * d) {
      for (let i = walk; i < walk + d; i++) {
        // One uniform gives the walk its step and the leap its sign, which needs no branch.
        const twice = 2 * random.uniform();
        const half = twice | 0;
        moves[i] = 2 * (twice - half) - 1;
        moves[i + d] = (2 * half - 1) * random.exponential();
      }
    }
    for (let i = 0; i < BATCH; i++) exponentials[i] = random.exponential();
    return this;
  }
}
