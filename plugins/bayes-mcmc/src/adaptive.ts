import type { Random } from "@hazely/core";
import { cholesky, squareMatrix } from "@hazely/numerics";
import { Chain } from "./chain.js";
import type { Laplace } from "./laplace.js";
import type { Target } from "./target.js";

/** The share of the burn-in after which the proposal is refitted, each time to the draws since. */
const REFITS = [0.1, 0.2, 0.4, 0.8];
/** How many draws the old proposal counts for in a refit. */
const INERTIA = 20;

/**
 * Alternates a random walk with an independent proposal from a Student t on 4 degrees of freedom.
 * The second crosses a near-normal posterior in one move, and the first copes where it is not one.
 * Both work in standard coordinates u, where x = centre + factor · u, and adapt only in burn-in.
 */
export class AdaptiveChain extends Chain {
  private readonly dimension: number;
  private readonly centre: Float64Array;
  /** Lower triangular, by rows. */
  private readonly factor: Float64Array;
  private readonly u: Float64Array;
  private readonly next: Float64Array;
  /** The best length of a step for a standard normal target, and the share then accepted. */
  private readonly bestStride: number;
  private readonly bestRate: number;
  private stride: number;
  private moved = false;
  private refits = 0;
  private seen = 0;
  private readonly sums: Float64Array;
  private readonly products: Float64Array;

  constructor(target: Target, random: Random, { mode, factor }: Laplace) {
    super(target, random);
    const d = target.dimension;
    this.dimension = d;
    this.centre = Float64Array.from(mode);
    this.factor = Float64Array.from(factor.flat());
    this.u = new Float64Array(d);
    this.next = new Float64Array(d);
    this.bestStride = 2.38 / Math.sqrt(d);
    this.bestRate = 0.234 + 0.207 / d;
    this.stride = this.bestStride;
    this.sums = new Float64Array(d);
    this.products = new Float64Array(d * d);
  }

  protected start(spread: number): boolean {
    for (let i = 0; i < this.dimension; i++) this.next[i] = spread * this.random.normal();
    return this.move(0);
  }

  protected step(iteration: number): void {
    const { dimension, random, u, next } = this;
    let hastings = 0;
    if (iteration & 1) {
      const scale = Math.sqrt(2 / (random.exponential() + random.exponential()));
      let there = 4;
      let here = 4;
      for (let i = 0; i < dimension; i++) {
        next[i] = scale * random.normal();
        there += next[i] * next[i];
        here += u[i] * u[i];
      }
      hastings = (2 + dimension / 2) * Math.log(there / here);
    } else {
      for (let i = 0; i < dimension; i++) next[i] = u[i] + this.stride * random.normal();
    }
    this.moved = this.move(hastings);
  }

  private move(hastings: number): boolean {
    const { dimension, centre, factor, proposed, u, next } = this;
    for (let i = 0; i < dimension; i++) {
      let x = centre[i];
      for (let j = 0; j <= i; j++) x += factor[i * dimension + j] * next[j];
      proposed[i] = x;
    }
    if (!this.consider(hastings)) return false;
    for (let i = 0; i < dimension; i++) u[i] = next[i];
    return true;
  }

  protected override adapt(done: number, burnIn: number): void {
    const { dimension, u, sums, products } = this;
    this.seen++;
    if (done & 1)
      this.stride *= 1 + (Number(this.moved) - this.bestRate) / Math.sqrt(this.seen + 9);
    for (let i = 0; i < dimension; i++) {
      sums[i] += u[i];
      for (let j = 0; j <= i; j++) products[i * dimension + j] += u[i] * u[j];
    }
    if (this.refits < REFITS.length && done >= REFITS[this.refits] * burnIn) this.refit();
  }

  /** Moves the standard coordinates to the mean and covariance of the latest draws. */
  private refit(): void {
    const { dimension: d, centre, factor, u, sums, products, seen } = this;
    const old = (this.stride / this.bestStride) ** 2;
    const covariance = squareMatrix(d, (i, j) => {
      const scatter = products[Math.max(i, j) * d + Math.min(i, j)] - (sums[i] * sums[j]) / seen;
      return (scatter + (i === j ? INERTIA * old : 0)) / (seen + INERTIA);
    });
    const root = cholesky(covariance);
    for (let i = 0; root && i < d; i++) {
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
    this.stride = this.bestStride;
    this.refits++;
    this.seen = 0;
    sums.fill(0);
    products.fill(0);
  }
}
