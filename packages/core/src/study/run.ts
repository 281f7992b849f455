import type { Failure } from "../estimate/estimate.js";
import type { Interval } from "../fuzzy/number.js";
import { Block } from "./block.js";
import type { Cell } from "./cell.js";
import type { Chunk } from "./chunk.js";
import { Meter } from "./meter.js";
import type { Plan } from "./plan.js";
import { Replicator } from "./replicator.js";
import { addFailures, type FailureCount, type Summary } from "./summary.js";

/** One method's estimate of one target in one replication. Positions count from 0. */
export interface EstimateRecord {
  readonly cell: number;
  readonly replication: number;
  readonly method: number;
  readonly target: number;
  /** NaN for a failure. */
  readonly value: number;
  readonly interval: Interval | undefined;
  readonly reason: FailureCount["reason"] | undefined;
}

export interface ChunkOptions {
  /**
   * The summary of the replications before `from` in the same chunk, where a shorter study stopped.
   * Going on from it gives the same bits as running the whole chunk.
   */
  readonly prior?: Summary;
  /** Called for every replication, method and target, in that order. */
  onEstimate?(record: EstimateRecord): void;
}

/** Everything that the chunks of one cell share. */
class CellRunner {
  readonly index: number;
  private readonly cell: Cell;
  private readonly replicator: Replicator;
  private readonly block: Block;
  private readonly meters: Meter[];

  constructor(plan: Plan, index: number) {
    const cell = plan.cells[index];
    const withIntervals = plan.methods.map((method) => method.interval !== undefined);
    this.index = index;
    this.cell = cell;
    this.replicator = new Replicator(plan, cell);
    this.block = new Block(cell.targets, withIntervals);
    this.meters = plan.methods.map((_, m) => new Meter(plan, cell, m, this.replicator, this.block));
  }

  run({ from, to }: Chunk, { prior, onEstimate }: ChunkOptions): Summary {
    const { block, meters, replicator } = this;
    const sums = prior ? prior.sums.slice() : new Float64Array(block.layout.size);
    const failures = [...(prior?.failures ?? [])];
    for (let start = from; start < to; start += Block.LENGTH) {
      const rows = Math.min(Block.LENGTH, to - start);
      for (let row = 0; row < rows; row++) {
        replicator.draw(start + row);
        for (let method = 0; method < meters.length; method++) {
          if (!meters[method].measure(row)) this.discard(start + row, row, method, failures);
          if (onEstimate) this.report(start + row, row, method, onEstimate);
        }
      }
      block.addTo(sums, rows);
    }
    return { sums, failures };
  }

  /** Why an estimate is missing. What the truth drew is counted apart from the method's own failures. */
  private reasonOf(failure: Failure | undefined): FailureCount["reason"] {
    return this.replicator.drawer.impossible ? "unrecorded" : (failure?.reason ?? "infinite");
  }

  /** Counts what failed, and marks it so that the sums pass over it. */
  private discard(
    replication: number,
    row: number,
    method: number,
    failures: FailureCount[],
  ): void {
    const { values, lower } = this.block;
    const { failure, gauges } = this.meters[method];
    const once = { method, count: 1, first: [replication] };
    if (failure)
      addFailures(failures, { ...once, reason: this.reasonOf(failure), message: failure.message });
    for (const { target, column } of gauges) {
      if (!failure) {
        if (Number.isFinite(values[column + row])) continue;
        const message = `The estimate of ${this.cell.targets[target].name} is not finite.`;
        addFailures(failures, { ...once, reason: "infinite", target, message });
      }
      values[column + row] = Number.NaN;
      lower[column + row] = Number.NaN;
    }
  }

  private report(
    replication: number,
    row: number,
    method: number,
    to: (record: EstimateRecord) => void,
  ): void {
    const { values, lower, upper } = this.block;
    const { failure, gauges } = this.meters[method];
    for (const { target, column } of gauges) {
      const at = column + row;
      const value = values[at];
      const interval = lower[at] <= upper[at] ? ([lower[at], upper[at]] as const) : undefined;
      const reason = Number.isNaN(value) ? this.reasonOf(failure) : undefined;
      to({ cell: this.index, replication, method, target, value, interval, reason });
    }
  }
}

const lastRunner = /* @__PURE__ */ new WeakMap<Plan, CellRunner>();

/** Runs one chunk. The summary depends on the plan and the chunk, and on nothing else. */
export function runChunk(plan: Plan, chunk: Chunk, options: ChunkOptions = {}): Summary {
  let runner = lastRunner.get(plan);
  if (runner?.index !== chunk.cell) {
    runner = new CellRunner(plan, chunk.cell);
    lastRunner.set(plan, runner);
  }
  return runner.run(chunk, options);
}
