import { Random, type StreamKey } from "@hazely/numerics";
import { NO_TIMES, NO_TRAPEZOIDS, Sample } from "../data/sample.js";
import { attempt } from "../estimate/attempt.js";
import type { Estimate, Failure } from "../estimate/estimate.js";
import type { Solver } from "../estimate/estimator.js";
import type { Cell } from "./cell.js";
import { crispBy } from "./crisp.js";
import { Drawer, keyOf } from "./drawer.js";
import type { Plan } from "./plan.js";

/** Draws and fits the replications of one cell, in memory that it reuses. */
export class Replicator {
  readonly drawer: Drawer;
  /** The stream that a method has just used, for its bootstrap to go on with. */
  readonly random = new Random();
  private readonly cell: Cell;
  private readonly fitKey: StreamKey;
  private readonly empty = new Sample(NO_TIMES, NO_TIMES, NO_TRAPEZOIDS, 0);
  private readonly solvers: Solver[];
  /** For each method, the first one with the same defuzzifier, whose crisp sample it shares. */
  private readonly sharesWith: number[];
  private readonly defuzzifiers: (((sample: Sample) => Sample) | undefined)[];
  private readonly crisp: (Sample | undefined)[];
  private observed: Sample = this.empty;
  /** Why the current replication has no sample, if it has none. */
  private unrecorded: Failure | undefined = undefined;
  private readonly fitStart = new Random();

  constructor(plan: Plan, cell: Cell) {
    const { models } = cell;
    this.cell = cell;
    this.drawer = new Drawer(plan, cell);
    this.fitKey = keyOf("fit", plan, cell);
    this.solvers = plan.methods.map(({ estimator }, m) => {
      const solve = estimator.prepare(models[m]);
      return typeof solve === "function" ? solve : () => solve;
    });
    const defuzzifiers = plan.methods.map(({ defuzzifier: d }) =>
      JSON.stringify([d?.name, d?.options]),
    );
    this.sharesWith = defuzzifiers.map((each) => defuzzifiers.indexOf(each));
    this.defuzzifiers = plan.methods.map(({ defuzzifier }) => defuzzifier && crispBy(defuzzifier));
    this.crisp = defuzzifiers.map(() => undefined);
  }

  /** Moves to a replication, counted from 0, and returns what was observed in it. */
  draw(replication: number): Sample | Failure {
    this.fitStart.restart(this.fitKey, replication);
    const recorded = this.drawer.draw(replication, this.random);
    this.unrecorded = "ok" in recorded ? recorded : undefined;
    this.observed = "ok" in recorded ? this.empty : recorded;
    for (let m = 0; m < this.crisp.length; m++) this.crisp[m] = undefined;
    return recorded;
  }

  /** The current sample as method `m` sees it. */
  sampleFor(m: number): Sample {
    const defuzzify = this.defuzzifiers[m];
    const { observed } = this;
    if (!defuzzify || observed.vague.units === 0) return observed;
    const slot = this.sharesWith[m];
    this.crisp[slot] ??= defuzzify(observed);
    return this.crisp[slot];
  }

  /** Method `m`'s estimate, not yet checked against the parameters' ranges. It may throw. */
  solve(m: number): Estimate | Failure {
    if (this.unrecorded) return this.unrecorded;
    // Every method starts the same stream afresh, so that none depends on which others there are.
    this.random.copy(this.fitStart);
    return this.solvers[m](this.sampleFor(m), this.random);
  }

  /** Method `m`'s estimate, checked. */
  attempt(m: number): Estimate | Failure {
    return attempt(this.cell.models[m], () => this.solve(m), this.observed, this.random);
  }
}
