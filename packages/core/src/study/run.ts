import { outOfRange, thrown } from "../fit/attempt.js";
import type { Estimate, Failure } from "../fit/estimate.js";
import { intervalsOf } from "../fit/intervals.js";
import { plugInOf } from "../fit/quantity.js";
import type { Interval } from "../fuzzy/number.js";
import type { Distribution } from "../model/distribution.js";
import type { Params } from "../model/parameter.js";
import { Block } from "./block.js";
import type { Chunk } from "./chunk.js";
import { type Cell, measures, type Plan } from "./plan.js";
import { Replicator } from "./replicator.js";
import { addFailures, type FailureCount, type Summary } from "./summary.js";
import type { Target } from "./target.js";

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

/** How one method's estimate gives one target. */
interface Gauge {
  readonly target: number;
  readonly column: number;
  /** The target's position among the parameters, or −1 if `read` is needed. */
  readonly parameter: number;
  read(estimate: Estimate): number;
}

/** Everything that the chunks of one cell share. */
class CellRunner {
  readonly index: number;
  private readonly plan: Plan;
  private readonly cell: Cell;
  private readonly replicator: Replicator;
  private readonly block: Block;
  private readonly gauges: Gauge[][];
  /** For each method, each parameter's lower and upper bound in turn. */
  private readonly ranges: Float64Array[];
  private readonly params: Float64Array;

  constructor(plan: Plan, index: number) {
    const cell = plan.cells[index];
    this.index = index;
    this.plan = plan;
    this.cell = cell;
    this.replicator = new Replicator(plan, cell);
    this.block = new Block(
      cell.targets,
      plan.methods.map((method) => method.interval !== undefined),
    );
    this.block.values.fill(Number.NaN);
    this.gauges = plan.methods.map((method, m) =>
      cell.targets.flatMap((target, t) => {
        if (!measures(plan, method, target)) return [];
        const { distribution } = method;
        const what = target.measures;
        const parameter =
          what.kind === "parameter" ? distribution.parameterNames.indexOf(what.name) : -1;
        return {
          target: t,
          column: this.block.column(t, m),
          parameter,
          read: this.reader(distribution, target),
        };
      }),
    );
    this.ranges = plan.methods.map(({ distribution }) =>
      Float64Array.from(
        Object.values(distribution.parameters).flatMap(
          ({ lower = -Infinity, upper = Infinity }) => [lower, upper],
        ),
      ),
    );
    this.params = new Float64Array(Math.max(...this.ranges.map((range) => range.length)));
  }

  private reader(fitted: Distribution, { measures }: Target): Gauge["read"] {
    if (measures.kind === "curve") {
      const { lifetimes } = this.replicator;
      const [estimated, actual] = [fitted, this.plan.distribution].map(
        (family) => family[measures.curve],
      );
      return ({ params }) => {
        let total = 0;
        for (const t of lifetimes)
          total += (estimated(t, params) - actual(t, this.cell.params)) ** 2;
        return total / lifetimes.length;
      };
    }
    const plugIn = plugInOf(fitted, measures);
    if (measures.kind !== "reliability") return (estimate) => plugIn(estimate.params);
    const { time, k } = measures;
    return (estimate) =>
      estimate.reliability ? estimate.reliability(time, k) : plugIn(estimate.params);
  }

  /** Copies an estimate's parameters into `this.params`, and says whether all are in range. */
  private load(m: number, params: Params): boolean {
    const names = this.plan.methods[m].distribution.parameterNames;
    const range = this.ranges[m];
    for (let i = 0; i < names.length; i++) {
      const value = params[names[i]];
      if (!(value > range[2 * i] && value < range[2 * i + 1])) return false;
      this.params[i] = value;
    }
    return true;
  }

  /** Fills in method `m`'s row of the block, or returns why it cannot. */
  private measure(m: number, row: number): Failure | undefined {
    const estimate = this.replicator.solve(m);
    if (!estimate.ok) return estimate;
    if (!this.load(m, estimate.params)) return outOfRange(this.cell.models[m], estimate.params);
    const { values } = this.block;
    const gauges = this.gauges[m];
    for (let g = 0; g < gauges.length; g++) {
      const gauge = gauges[g];
      values[gauge.column + row] =
        gauge.parameter < 0 ? gauge.read(estimate) : this.params[gauge.parameter];
    }
    if (this.plan.methods[m].interval) this.measureIntervals(m, row, estimate);
    return undefined;
  }

  private measureIntervals(m: number, row: number, estimate: Estimate): void {
    const { replicator, block, cell } = this;
    const method = this.plan.methods[m];
    for (const { column } of this.gauges[m]) block.lower[column + row] = Number.NaN;
    try {
      const fitted = {
        model: cell.models[m],
        sample: replicator.sampleFor(m),
        estimator: method.estimator,
        estimate,
      };
      const intervals = intervalsOf(fitted, method, replicator.random);
      for (const { column, target } of this.gauges[m]) {
        const { measures } = cell.targets[target];
        const interval = measures.kind === "curve" ? undefined : intervals.of(measures);
        if (interval) [block.lower[column + row], block.upper[column + row]] = interval;
      }
    } catch {
      // The estimate stands, and its row's `missingIntervals` counts this one.
    }
  }

  private replicate(
    replication: number,
    row: number,
    failures: FailureCount[],
    report: ChunkOptions["onEstimate"],
  ): void {
    const { values, lower, upper } = this.block;
    this.replicator.draw(replication);
    for (let method = 0; method < this.gauges.length; method++) {
      let failed: Failure | undefined;
      try {
        failed = this.measure(method, row);
      } catch (error) {
        failed = thrown(error);
      }
      if (failed) {
        const { reason, message } = failed;
        addFailures(failures, { method, reason, count: 1, first: [replication], message });
      }
      const gauges = this.gauges[method];
      for (let g = 0; g < gauges.length; g++) {
        const { target, column } = gauges[g];
        const at = column + row;
        let reason: EstimateRecord["reason"] = failed?.reason;
        if (!failed && !Number.isFinite(values[at])) {
          reason = "infinite";
          const message = `The estimate of ${this.cell.targets[target].name} is not finite.`;
          addFailures(failures, {
            method,
            reason,
            target,
            count: 1,
            first: [replication],
            message,
          });
        }
        if (reason) {
          values[at] = Number.NaN;
          lower[at] = Number.NaN;
        }
        if (!report) continue;
        const interval = lower[at] <= upper[at] ? ([lower[at], upper[at]] as const) : undefined;
        report({
          cell: this.index,
          replication,
          method,
          target,
          value: values[at],
          interval,
          reason,
        });
      }
    }
  }

  run({ from, to }: Chunk, { prior, onEstimate }: ChunkOptions): Summary {
    const sums = prior ? Float64Array.from(prior.sums) : new Float64Array(this.block.layout.size);
    const failures = [...(prior?.failures ?? [])];
    for (let start = from; start < to; start += Block.LENGTH) {
      const rows = Math.min(Block.LENGTH, to - start);
      for (let row = 0; row < rows; row++) this.replicate(start + row, row, failures, onEstimate);
      this.block.addTo(sums, rows);
    }
    return { sums, failures };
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
