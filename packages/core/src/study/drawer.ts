import { type Random, type StreamKey, streamKey } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import { NO_TIMES, NO_TRAPEZOIDS, Sample, type Times } from "../data/sample.js";
import type { Risk } from "../distribution/joint.js";
import { isInputError } from "../errors.js";
import { thrown } from "../estimate/attempt.js";
import { type Failure, failure } from "../estimate/estimate.js";
import type { Recorder } from "../scheme/scheme.js";
import { complete } from "../scheme/schemes.js";
import { sumOf } from "./arms.js";
import { type Cell, lawOf } from "./cell.js";
import { type Inverter, inverterOf } from "./inverter.js";
import type { Plan } from "./plan.js";

/**
 * The key of one of a cell's streams. It comes from the cell's content, not its position, so that
 * adding a size or a setting moves no other row. Published tables depend on this rule.
 */
export function keyOf(use: "data" | "fit", { spec, distribution }: Plan, cell: Cell): StreamKey {
  const { params, n, units, conditions } = cell;
  const size = conditions ? [units, ...conditions] : n;
  return streamKey(`${use} ${JSON.stringify([spec.seed, distribution.name, params, size])}`);
}

interface Arm {
  readonly law: Risk;
  readonly lifetimes: Float64Array;
  /** The first of them, which the recorder reads. */
  readonly read: Float64Array;
  readonly invert: Inverter;
  readonly record: Recorder;
}

/** Why no test could record these lifetimes, if the truth is to blame. */
function impossibility({ law: { distribution, params }, read }: Arm): string | undefined {
  if (read[0] < 0) {
    const percent = Number((100 * distribution.cdf(0, params)).toPrecision(2));
    return `A drawn lifetime is negative, as ${percent}% of this truth's are, and a sample cannot hold one. Move the truth further from 0.`;
  }
  return read.at(-1) === Infinity && distribution.neverFail?.(params)
    ? "The scheme waits for a failure that never comes, since some units never fail. Use one that ends at a set time."
    : undefined;
}

/** Draws the samples of one cell, in memory that it reuses. */
export class Drawer {
  /** Whether the current replication has no sample because no test could record its lifetimes. */
  impossible = false;
  /** Lifetimes, or while `unfinished`, the cumulative hazards of those that no recorder reads. */
  private readonly drawn: Float64Array;
  private unfinished = false;
  private readonly key: StreamKey;
  private readonly conditions: Cell["conditions"];
  private readonly arms: Arm[];
  /** The lifetimes as a sample's column, where they need no recording. */
  private readonly exact: Times | undefined;
  private readonly whole: ((random: Random) => Sample) | undefined;
  private readonly builder = new SampleBuilder();
  private readonly ofArm = new SampleBuilder();

  constructor(
    private readonly plan: Plan,
    cell: Cell,
  ) {
    const { params, conditions, n } = cell;
    const scheme = plan.scheme ?? complete();
    this.conditions = conditions;
    this.key = keyOf("data", plan, cell);
    this.whole = scheme.samples?.sampler(cell.truth, params);
    const units = this.whole ? [] : cell.units;
    this.drawn = new Float64Array(sumOf(units));
    let end = 0;
    this.arms = units.map((count, arm) => {
      end += count;
      const lifetimes = this.drawn.subarray(end - count, end);
      const record = scheme.prepare(count);
      const read = lifetimes.subarray(0, record.reads);
      const law = lawOf(cell, arm, params);
      return { law, lifetimes, read, invert: inverterOf(law), record };
    });
    this.exact =
      plan.scheme || conditions
        ? undefined
        : {
            time: this.drawn,
            count: new Float64Array(n).fill(1),
            entry: undefined,
            truncatedAt: undefined,
            condition: undefined,
            units: n,
          };
  }

  /**
   * The true lifetimes of the current replication: arm by arm, and ascending in each. None for whole
   * samples. Ask afresh in each replication, since asking is what finishes them.
   */
  get lifetimes(): Float64Array {
    if (this.unfinished) {
      for (const arm of this.arms) arm.invert(arm.lifetimes.subarray(arm.read.length));
    }
    this.unfinished = false;
    return this.drawn;
  }

  /** Draws a replication, counted from 0, and returns what was observed in it. */
  draw(replication: number, random: Random): Sample | Failure {
    const { arms, exact, drawn } = this;
    this.unfinished = this.plan.scheme !== undefined;
    this.impossible = false;
    random.restart(this.key, replication);
    // Every lifetime comes before any recording, so that a scheme changes none of them.
    for (let i = 0; i < arms.length; i++) {
      random.sortedExponentials(arms[i].lifetimes);
      arms[i].invert(arms[i].read);
    }
    if (exact && drawn[0] > 0 && drawn[drawn.length - 1] < Infinity)
      return new Sample(exact, NO_TIMES, NO_TRAPEZOIDS, 0);
    try {
      return this.whole ? this.whole(random) : this.record(random);
    } catch (error) {
      if (!isInputError(error)) return thrown(error);
      const cause = arms.map(impossibility).find(Boolean);
      this.impossible = cause !== undefined;
      if (!cause && this.plan.scheme && !this.whole) return thrown(error);
      return failure("out-of-range", cause ?? "A drawn lifetime is beyond what a double can hold.");
    }
  }

  private record(random: Random): Sample {
    const { arms, builder, ofArm, conditions } = this;
    builder.clear();
    if (!conditions) {
      arms[0].record(arms[0].lifetimes, builder, random);
      return builder.build();
    }
    for (const [arm, { record, lifetimes }] of arms.entries()) {
      ofArm.clear();
      record(lifetimes, ofArm, random);
      for (const { a, b, c, d, count, entry, truncatedAt } of ofArm.build().rows())
        builder.add(a, b, c, d, count, entry, truncatedAt, arm);
    }
    return builder.build(conditions);
  }
}
