import type { Density, Laplace } from "@hazely/bayes";
import type { Random } from "@hazely/core";
import { BATCH } from "./noise.js";

/** The state of a Metropolis-Hastings chain. A subclass says how it proposes. */
export abstract class Chain {
  protected readonly target: Density;
  protected readonly random: Random;
  /** The point that `consider` weighs. */
  protected readonly proposed: Float64Array;
  /** What the target wrote of the present point, and of the proposed one. */
  protected readonly present: Float64Array;
  protected readonly candidate: Float64Array;
  /** With `factor`, a lower triangle by rows, it defines standard coordinates: x = centre + factor · u. */
  protected readonly centre: Float64Array;
  protected readonly factor: Float64Array;
  protected readonly u: Float64Array;
  /** Is told of the iterations that have been run since it was last called. */
  private readonly report: ((steps: number) => void) | undefined;

  constructor(
    target: Density,
    random: Random,
    { mode, factor }: Laplace,
    report?: (steps: number) => void,
  ) {
    const { dimension } = target;
    this.target = target;
    this.random = random;
    this.report = report;
    this.proposed = new Float64Array(dimension);
    this.present = new Float64Array(dimension + 2).fill(-Infinity);
    this.candidate = new Float64Array(dimension + 2);
    this.centre = new Float64Array(mode);
    this.factor = new Float64Array(factor.flat());
    this.u = new Float64Array(dimension);
  }

  /** Runs up to BATCH iterations, and keeps them from the place `from` on, in any columns given. */
  protected abstract batch(from: number, steps: number, columns: readonly Float64Array[]): void;

  protected advance(from: number, to: number, columns: readonly Float64Array[]): void {
    for (let at = from; at < to; at += BATCH) {
      const steps = Math.min(BATCH, to - at);
      this.batch(at, steps, columns);
      this.report?.(steps);
    }
  }

  protected burn(iterations: number): void {
    this.advance(0, iterations, []);
  }

  run(burnIn: number, from: number, to: number, columns: readonly Float64Array[]): void {
    const { u } = this;
    // Chains start far apart, where the support allows, so that R-hat can tell whether they meet.
    for (const spread of [2, 1, 0.5, 0.1, 0]) {
      for (let i = 0; i < u.length; i++) u[i] = spread * this.random.normal();
      this.propose(u);
      if (this.consider(0)) break;
    }
    this.burn(burnIn);
    this.advance(from, to, columns);
  }

  /** Sets `proposed` from standard coordinates. */
  protected propose(u: Float64Array): void {
    const { centre, factor, proposed } = this;
    for (let i = 0; i < u.length; i++) {
      let x = centre[i];
      for (let j = 0; j <= i; j++) x += factor[i * u.length + j] * u[j];
      proposed[i] = x;
    }
  }

  /**
   * Moves to `proposed` unless the log density falls by more than `allowance`, which is an
   * exponential variable plus ln q(present | proposed) − ln q(proposed | present).
   */
  protected consider(allowance: number): boolean {
    const { present, candidate } = this;
    this.target.evaluate(this.proposed, candidate);
    if (!(candidate[0] + allowance > present[0])) return false;
    for (let j = 0; j < present.length; j++) present[j] = candidate[j];
    return true;
  }

  protected keep(i: number, columns: readonly Float64Array[]): void {
    for (let j = 0; j < columns.length; j++) columns[j][i] = this.present[j + 1];
  }
}
