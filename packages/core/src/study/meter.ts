import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { asFailure, faultOf, thrown } from "../estimate/attempt.js";
import { type Estimate, estimateOf, type Failure } from "../estimate/estimate.js";
import { intervalsOf } from "../interval/intervals.js";
import type { Model } from "../model/model.js";
import { plugInOf } from "../model/quantity.js";
import { withCalibration } from "../resample/calibrated.js";
import type { Block } from "./block.js";
import { type Cell, measures } from "./cell.js";
import type { PlannedMethod } from "./method.js";
import type { Plan } from "./plan.js";
import type { Replicator } from "./replicator.js";
import { type CurveError, estimandOf, type Target } from "./target.js";

/** How an estimate gives one target, and where in the block that goes. */
export interface Gauge {
  readonly target: number;
  readonly column: number;
  /** The target's position among the parameters, or −1 if `read` is needed. */
  readonly parameter: number;
  read(estimate: Estimate): number;
}

function isPlugIn(estimate: Estimate): boolean {
  return !(estimate.point ?? estimate.reliability ?? estimate.posteriorQuantiles);
}

/** Measures one method in one cell: fits the current replication, and writes its targets to a block. */
export class Meter {
  readonly gauges: readonly Gauge[];
  /** Why the last replication has no estimate, if it has none. */
  failure: Failure | undefined = undefined;
  private readonly method: PlannedMethod;
  private readonly model: Model;
  private readonly names: readonly string[];
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** NaN for a free parameter. */
  private readonly held: Float64Array;
  private readonly params: Float64Array;

  constructor(
    plan: Plan,
    private readonly cell: Cell,
    private readonly index: number,
    private readonly replicator: Replicator,
    private readonly block: Block,
  ) {
    this.method = plan.methods[index];
    this.model = cell.models[index];
    const { parameterNames, parameters } = this.model.distribution;
    this.names = parameterNames;
    this.lower = Float64Array.from(parameterNames, (name) => parameters[name].lower ?? -Infinity);
    this.upper = Float64Array.from(parameterNames, (name) => parameters[name].upper ?? Infinity);
    this.held = Float64Array.from(parameterNames, (name) => this.model.fixed[name] ?? Number.NaN);
    this.params = new Float64Array(parameterNames.length);
    this.gauges = cell.targets.flatMap((target, t) => {
      if (!measures(cell.truth, this.model, target)) return [];
      const what = target.measures;
      const parameter = what.kind === "parameter" ? parameterNames.indexOf(what.name) : -1;
      return { target: t, column: block.column(t, index), parameter, read: this.reader(target) };
    });
  }

  /** Fills in one row. True if the fit succeeded and every target is finite. */
  measure(row: number): boolean {
    try {
      const estimate = this.replicator.solve(this.index);
      if (!estimate?.ok) return this.fail(asFailure(estimate));
      if (!(estimate.params && this.load(estimate.params))) {
        const fault = faultOf(this.model, estimate);
        if (fault) return this.fail(fault);
      }
      const { gauges, params } = this;
      const { values } = this.block;
      let finite = true;
      for (let g = 0; g < gauges.length; g++) {
        const gauge = gauges[g];
        const value = gauge.parameter < 0 ? gauge.read(estimate) : params[gauge.parameter];
        values[gauge.column + row] = value;
        if (!Number.isFinite(value)) finite = false;
      }
      if (this.method.interval) this.measureIntervals(row, estimate);
      this.failure = undefined;
      return finite;
    } catch (error) {
      return this.fail(thrown(error));
    }
  }

  private fail(failure: Failure | undefined): false {
    this.failure = failure;
    return false;
  }

  private reader({ measures }: Target): Gauge["read"] {
    if (measures.kind === "curve") return this.curveReader(measures);
    const { model } = this;
    if (measures.kind === "function")
      return (estimate) =>
        estimateOf(model, estimate, measures.of(model.distribution, estimate.params));
    const plugIn = plugInOf(model.distribution, measures);
    // `estimateOf` makes its plug-in afresh at each call, which a closed-form estimator would feel.
    return (estimate) =>
      isPlugIn(estimate) ? plugIn(estimate.params) : estimateOf(model, estimate, measures);
  }

  private curveReader({ curve, k = 1, times }: CurveError): Gauge["read"] {
    const curveOf = (family: Distribution): ((t: number, params: Params) => number) =>
      curve === "reliability"
        ? (t, params) => Math.exp(-family.cumulativeHazard(t, params) / k)
        : family[curve];
    const estimated = curveOf(this.model.distribution);
    const actual = curveOf(this.cell.truth);
    const truth = this.cell.params;
    const grid = times && Float64Array.from(times);
    return (estimate) => {
      const hasOwn = curve === "reliability" && !isPlugIn(estimate);
      let total = 0;
      let count = 0;
      for (const time of grid ?? this.replicator.drawer.lifetimes) {
        // A unit that never fails has no place on the curve.
        if (time === Infinity) continue;
        const value = hasOwn
          ? estimateOf(this.model, estimate, { kind: "reliability", time, k })
          : estimated(time, estimate.params);
        total += (value - actual(time, truth)) ** 2;
        count++;
      }
      return total / count;
    };
  }

  /** Copies an estimate's parameters, and says whether all are held as asked and off their ranges' ends. */
  private load(estimated: Params): boolean {
    const { names, params } = this;
    // Keys that come from for-in are read several times faster than keys from a list.
    let next = 0;
    for (const name in estimated) {
      if (name !== names[next]) break;
      params[next++] = estimated[name];
    }
    for (; next < names.length; next++) params[next] = estimated[names[next]];
    for (let i = 0; i < names.length; i++) {
      if (!(params[i] > this.lower[i] && params[i] < this.upper[i])) return false;
      if (params[i] < this.held[i] || params[i] > this.held[i]) return false;
    }
    return true;
  }

  private measureIntervals(row: number, estimate: Estimate): void {
    const { replicator, block, method, model } = this;
    for (const { column } of this.gauges) block.lower[column + row] = Number.NaN;
    try {
      const sample = replicator.sampleFor(this.index);
      const fitted = { model, sample, estimator: method.estimator, estimate };
      const intervals = intervalsOf(fitted, withCalibration(method), replicator.random);
      for (const { column, target } of this.gauges) {
        const { measures } = this.cell.targets[target];
        if (measures.kind === "curve") continue;
        const interval = intervals.of(estimandOf(measures, model.distribution, estimate.params));
        if (interval) [block.lower[column + row], block.upper[column + row]] = interval;
      }
    } catch {
      // The estimate stands, and its row's `missingIntervals` counts this one.
    }
  }
}
