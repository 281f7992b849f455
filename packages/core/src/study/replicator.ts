import { Random, type StreamKey, streamKey } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import { NO_TIMES, NO_TRAPEZOIDS, Sample, type Times } from "../data/sample.js";
import { defuzzifying } from "../defuzzify/defuzzify.js";
import { isInputError } from "../errors.js";
import { attempt, thrown } from "../estimate/attempt.js";
import { type Estimate, type Failure, failure } from "../estimate/estimate.js";
import type { Solver } from "../estimate/estimator.js";
import type { Recorder } from "../scheme/scheme.js";
import type { Cell, Plan } from "./plan.js";

/** Draws and fits the replications of one cell, in memory that it reuses. */
export class Replicator {
  /** The true lifetimes of the current replication, in ascending order. */
  readonly lifetimes: Float64Array;
  /** The stream that a method has just used, for its bootstrap to go on with. */
  readonly random = new Random();
  private readonly plan: Plan;
  private readonly cell: Cell;
  private readonly dataKey: StreamKey;
  private readonly fitKey: StreamKey;
  private readonly recorder: Recorder | undefined;
  private readonly builder = new SampleBuilder();
  private readonly exact: Times;
  private readonly empty = new Sample(NO_TIMES, NO_TIMES, NO_TRAPEZOIDS, 0);
  private readonly solvers: Solver[];
  /** For each method, the first one with the same defuzzifier, whose crisp sample it shares. */
  private readonly sharesWith: number[];
  private readonly defuzzifiers: (((sample: Sample) => Sample) | undefined)[];
  private readonly crisp: (Sample | undefined)[];
  private observed: Sample = this.empty;
  /** Why the current replication has no sample, if it has none. */
  private unrecorded: Failure | undefined = undefined;
  /** Whether that is because the truth drew a lifetime that no test could record. */
  impossible = false;
  private readonly fitStart = new Random();

  constructor(plan: Plan, cell: Cell) {
    const { n, params, models } = cell;
    this.plan = plan;
    this.cell = cell;
    // The cell's content, not its position, so that adding a size or a setting moves no other row.
    const name = JSON.stringify([plan.spec.seed, plan.distribution.name, params, n]);
    this.dataKey = streamKey(`data ${name}`);
    this.fitKey = streamKey(`fit ${name}`);
    this.lifetimes = new Float64Array(n);
    this.exact = {
      time: this.lifetimes,
      count: new Float64Array(n).fill(1),
      entry: undefined,
      truncatedAt: undefined,
      condition: undefined,
      units: n,
    };
    this.recorder = plan.scheme?.prepare(n);
    this.solvers = plan.methods.map(({ estimator }, m) => {
      const solve = estimator.prepare(models[m]);
      return typeof solve === "function" ? solve : () => solve;
    });
    const defuzzifiers = plan.methods.map(({ defuzzifier: d }) =>
      JSON.stringify([d?.name, d?.options]),
    );
    this.sharesWith = defuzzifiers.map((each) => defuzzifiers.indexOf(each));
    this.defuzzifiers = plan.methods.map(
      ({ defuzzifier }) => defuzzifier && defuzzifying(defuzzifier),
    );
    this.crisp = defuzzifiers.map(() => undefined);
  }

  /** Moves to a replication, counted from 0, and returns what was observed in it. */
  draw(replication: number): Sample | Failure {
    const { lifetimes, random } = this;
    const { distribution } = this.plan;
    const { params } = this.cell;
    this.fitStart.restart(this.fitKey, replication);
    random.restart(this.dataKey, replication);
    random.sortedExponentials(lifetimes);
    if (distribution.inverseCumulativeHazards)
      distribution.inverseCumulativeHazards(lifetimes, params);
    else {
      for (let i = 0; i < lifetimes.length; i++) {
        lifetimes[i] = distribution.inverseCumulativeHazard(lifetimes[i], params);
      }
    }
    this.impossible = false;
    const recorded = this.record();
    this.unrecorded = "ok" in recorded ? recorded : undefined;
    this.observed = "ok" in recorded ? this.empty : recorded;
    return recorded;
  }

  private record(): Sample | Failure {
    const { lifetimes, recorder, builder, crisp } = this;
    if (!recorder && lifetimes[0] > 0 && lifetimes[lifetimes.length - 1] < Infinity) {
      return new Sample(this.exact, NO_TIMES, NO_TRAPEZOIDS, 0);
    }
    if (!recorder) {
      return (
        this.impossibility() ??
        failure("out-of-range", "A drawn lifetime is beyond what a double can hold.")
      );
    }
    for (let m = 0; m < crisp.length; m++) crisp[m] = undefined;
    try {
      builder.clear();
      recorder(lifetimes, builder, this.random);
      return builder.build();
    } catch (error) {
      return (isInputError(error) && this.impossibility()) || thrown(error);
    }
  }

  private impossibility(): Failure | undefined {
    const { lifetimes } = this;
    const { distribution } = this.plan;
    const { params } = this.cell;
    const endless = lifetimes.at(-1) === Infinity && Boolean(distribution.neverFail?.(params));
    this.impossible = lifetimes[0] < 0 || endless;
    if (!this.impossible) return undefined;
    const cause =
      lifetimes[0] < 0
        ? `A drawn lifetime is negative, as ${Number((100 * distribution.cdf(0, params)).toPrecision(2))}% of this truth's are, and a sample cannot hold one. Move the truth further from 0.`
        : "The scheme waits for a failure that never comes, since some units never fail. Use one that ends at a set time.";
    return failure("out-of-range", cause);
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
