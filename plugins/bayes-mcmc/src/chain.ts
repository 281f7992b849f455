import type { Random } from "@hazely/core";
import type { Target } from "./target.js";

/** The state of a Metropolis-Hastings chain. A subclass says how it proposes. */
export abstract class Chain {
  protected readonly target: Target;
  protected readonly random: Random;
  /** The point that `consider` weighs. */
  protected readonly proposed: Float64Array;
  private readonly record: Float64Array;
  private logDensity = -Infinity;

  constructor(target: Target, random: Random) {
    this.target = target;
    this.random = random;
    this.proposed = new Float64Array(target.dimension);
    this.record = new Float64Array(target.record.length);
  }

  /** Goes to the first point, from which chains differ so that R-hat can tell whether they meet. */
  protected abstract start(spread: number): boolean;
  protected abstract step(iteration: number): void;

  /** Tunes the proposal after a step of burn-in. */
  protected adapt(_iteration: number, _burnIn: number): void {}

  /** Accepts or rejects `proposed`. `hastings` is ln q(current | proposed) − ln q(proposed | current). */
  protected consider(hastings: number): boolean {
    const { target, record } = this;
    const logDensity = target.logDensity(this.proposed);
    const gain = logDensity - this.logDensity + hastings;
    if (!(gain + this.random.exponential() > 0)) return false;
    this.logDensity = logDensity;
    for (let j = 0; j < record.length; j++) record[j] = target.record[j];
    return true;
  }

  /** Runs the burn-in, and then one iteration for each place in the columns from `from` to `to`. */
  run(burnIn: number, columns: readonly Float64Array[], from: number, to: number): void {
    // Twice as wide as the posterior, or as much narrower as the support demands.
    for (const spread of [2, 1, 0.5, 0.1, 0]) if (this.start(spread)) break;
    for (let iteration = 0; iteration < burnIn; iteration++) {
      this.step(iteration);
      this.adapt(iteration + 1, burnIn);
    }
    const { record } = this;
    for (let i = from; i < to; i++) {
      this.step(i);
      for (let j = 0; j < record.length; j++) columns[j][i] = record[j];
    }
  }
}
