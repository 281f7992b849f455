import { Layout, PairSlot, Slot } from "./summary.js";
import type { Target } from "./target.js";

/**
 * The estimates of a run of replications, one column for each target and method, with NaN for a
 * failure. Summing whole columns keeps the totals in registers. Each sum still takes its terms one
 * at a time and in order, so its bits do not depend on where blocks begin.
 */
export class Block {
  static readonly LENGTH = 128;
  readonly values: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly layout: Layout;
  private readonly losses: Float64Array;
  private readonly targets: readonly Target[];
  private readonly withIntervals: readonly boolean[];

  constructor(targets: readonly Target[], withIntervals: readonly boolean[]) {
    const size = targets.length * withIntervals.length * Block.LENGTH;
    this.values = new Float64Array(size).fill(Number.NaN);
    this.lower = new Float64Array(size).fill(Number.NaN);
    this.upper = new Float64Array(size).fill(Number.NaN);
    this.losses = new Float64Array(withIntervals.length * Block.LENGTH);
    this.layout = new Layout(withIntervals.length, targets.length);
    this.targets = targets;
    this.withIntervals = withIntervals;
  }

  column(target: number, method: number): number {
    return (target * this.withIntervals.length + method) * Block.LENGTH;
  }

  /** Adds the first `rows` replications to `sums`. */
  addTo(sums: Float64Array, rows: number): void {
    for (let t = 0; t < this.targets.length; t++) {
      for (let m = 0; m < this.withIntervals.length; m++) {
        this.addErrors(sums, rows, t, m);
        if (this.withIntervals[m]) this.addIntervals(sums, rows, t, m);
        for (let earlier = 0; earlier < m; earlier++) this.addGaps(sums, rows, t, earlier, m);
      }
    }
  }

  private addErrors(sums: Float64Array, rows: number, t: number, m: number): void {
    const { values, losses } = this;
    const { truth, measures } = this.targets[t];
    const isLoss = measures.kind === "curve";
    const column = this.column(t, m);
    const at = this.layout.single(t, m);
    let count = 0;
    let total = sums[at + Slot.error];
    let squares = sums[at + Slot.square];
    let cubes = sums[at + Slot.cube];
    let fourths = sums[at + Slot.fourth];
    for (let i = 0; i < rows; i++) {
      const error = values[column + i] - truth;
      const square = error * error;
      losses[m * Block.LENGTH + i] = isLoss ? error : square;
      if (Number.isNaN(error)) continue;
      count++;
      total += error;
      squares += square;
      cubes += square * error;
      fourths += square * square;
    }
    sums[at + Slot.count] += count;
    sums[at + Slot.error] = total;
    sums[at + Slot.square] = squares;
    sums[at + Slot.cube] = cubes;
    sums[at + Slot.fourth] = fourths;
  }

  private addIntervals(sums: Float64Array, rows: number, t: number, m: number): void {
    const { truth } = this.targets[t];
    const at = this.layout.single(t, m);
    for (let i = this.column(t, m), end = i + rows; i < end; i++) {
      const lower = this.lower[i];
      const upper = this.upper[i];
      if (!(lower <= upper)) continue;
      sums[at + Slot.intervals]++;
      sums[at + Slot.covered] += lower <= truth && truth <= upper ? 1 : 0;
      sums[at + Slot.tooHigh] += lower > truth ? 1 : 0;
      sums[at + Slot.width] += upper - lower;
    }
  }

  private addGaps(
    sums: Float64Array,
    rows: number,
    t: number,
    earlier: number,
    later: number,
  ): void {
    const { losses } = this;
    const first = earlier * Block.LENGTH;
    const second = later * Block.LENGTH;
    const at = this.layout.pair(t, earlier, later);
    let count = 0;
    let total = sums[at + PairSlot.gap];
    let squares = sums[at + PairSlot.square];
    for (let i = 0; i < rows; i++) {
      const gap = losses[first + i] - losses[second + i];
      if (Number.isNaN(gap)) continue;
      count++;
      total += gap;
      squares += gap * gap;
    }
    sums[at + PairSlot.count] += count;
    sums[at + PairSlot.gap] = total;
    sums[at + PairSlot.square] = squares;
  }
}
