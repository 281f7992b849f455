import { cholesky, squareMatrix } from "@hazely/numerics";
import { Chain } from "./chain.js";
import { BATCH, Noise } from "./noise.js";

/** Shares of the burn-in. After each but the last, the proposal is refitted to the draws since. */
const WINDOWS = [0.1, 0.2, 0.4, 0.8, 1];
/** How many draws the old proposal counts for in a refit. */
const INERTIA = 20;
/** Half the width of the best uniform step for a standard normal target in one dimension. */
const BEST_STRIDE = 3.7;

/**
 * Alternates a step of a random walk with a leap to an independent Laplace proposal. A leap
 * crosses a near-normal posterior in one move, and the walk copes where it is not one. Both are
 * made in standard coordinates, which adapt only in burn-in.
 */
export class AdaptiveChain extends Chain {
  protected stride = BEST_STRIDE / Math.sqrt(this.u.length);
  /** For tuning: accepted steps of the walk, and sums of u and of its products. */
  protected walked = 0;
  protected readonly sums = new Float64Array(this.u.length);
  protected readonly products = new Float64Array(this.u.length ** 2);
  protected readonly noise = new Noise(this.u.length);
  private readonly next = new Float64Array(this.u.length);

  protected batch(from: number, steps: number, columns: readonly Float64Array[]): void {
    const { u, next, sums, products, stride } = this;
    const { moves, exponentials } = this.noise.draw(this.random);
    const d = u.length;
    for (let step = 0; step < steps; step++) {
      const leaps = (step & 1) === 1;
      let hastings = 0;
      for (let i = 0; i < d; i++) {
        next[i] = leaps ? moves[step * d + i] : u[i] + stride * moves[step * d + i];
        if (leaps) hastings += Math.abs(next[i]) - Math.abs(u[i]);
      }
      this.propose(next);
      if (this.consider(exponentials[step] + hastings)) {
        for (let i = 0; i < d; i++) u[i] = next[i];
        if (!leaps) this.walked++;
      }
      for (let i = 0; i < d; i++) {
        sums[i] += u[i];
        for (let j = 0; j <= i; j++) products[i * d + j] += u[i] * u[j];
      }
      this.keep(from + step, columns);
    }
  }

  protected override burn(iterations: number): void {
    const bestRate = 0.234 + 0.207 / this.u.length;
    let done = 0;
    for (const share of WINDOWS) {
      const start = done;
      const end = Math.floor(share * iterations);
      this.sums.fill(0);
      this.products.fill(0);
      for (let batch = 1; done < end; batch++) {
        const steps = Math.min(BATCH, end - done);
        this.walked = 0;
        this.advance(done, done + steps, []);
        done += steps;
        const surplus = (2 * this.walked - bestRate * steps) / BATCH;
        this.stride *= Math.exp((2 * surplus) / Math.sqrt(batch));
      }
      if (share < 1 && end - start >= INERTIA) this.refit(end - start);
    }
  }

  /** Moves the standard coordinates to the mean and covariance of the latest draws. */
  private refit(seen: number): void {
    const { centre, factor, u, sums, products } = this;
    const d = u.length;
    const bestStride = BEST_STRIDE / Math.sqrt(d);
    const oldVariance = (this.stride / bestStride) ** 2;
    const root = cholesky(
      squareMatrix(d, (i, j) => {
        const scatter = products[Math.max(i, j) * d + Math.min(i, j)] - (sums[i] * sums[j]) / seen;
        return (scatter + (i === j ? INERTIA * oldVariance : 0)) / (seen + INERTIA);
      }),
    );
    if (!root) return;
    for (let i = 0; i < d; i++) {
      u[i] -= sums[i] / seen;
      for (let j = 0; j < i; j++) u[i] -= root[i][j] * u[j];
      u[i] /= root[i][i];
      for (let j = 0; j <= i; j++) {
        centre[i] += (factor[i * d + j] * sums[j]) / seen;
        let entry = 0;
        for (let k = j; k <= i; k++) entry += factor[i * d + k] * root[k][j];
        factor[i * d + j] = entry;
      }
    }
    this.stride = bestStride;
  }
}
