import { Slot } from "./summary.js";

// Each function takes `sums` from the start of one method's slots for one target.

function finite(value: number): number | null {
  // Adding 0 turns −0 into 0, as JSON would.
  return Number.isFinite(value) ? value + 0 : null;
}

export function standardDeviation(count: number, total: number, squares: number): number {
  return count > 1
    ? Math.sqrt(Math.max(0, squares - total * (total / count)) / (count - 1))
    : Number.NaN;
}

/** Whether some of the replications were stored in format 1, which kept fewer sums. */
export function isFormatOne(sums: Float64Array): boolean {
  return Number.isNaN(sums[Slot.tooHigh]);
}

/** The standard error of the standard deviation `sd`, by the delta method from that of its square. */
function errorOfDeviation(sums: Float64Array, sd: number): number {
  const count = sums[Slot.count];
  if (sd === 0) return 0;
  if (isFormatOne(sums)) return sd / Math.sqrt(2 * (count - 1));
  const [m1, m2, m3, m4] = [Slot.error, Slot.square, Slot.cube, Slot.fourth].map(
    (slot) => sums[slot] / count,
  );
  const central = m4 - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1));
  // Where the bias is thousands of times the spread, the central moment is lost to cancellation.
  if (!(central > 1e-13 * m4)) return Number.NaN;
  const kurtosis = central / sd ** 4;
  return (sd / 2) * Math.sqrt((kurtosis - (count - 3) / (count - 1)) / count);
}

export function measuresOf(sums: Float64Array, truth: number) {
  const count = sums[Slot.count];
  const bias = sums[Slot.error] / count;
  const empiricalSe = standardDeviation(count, sums[Slot.error], sums[Slot.square]);
  const intervals = sums[Slot.intervals];
  const coverage = sums[Slot.covered] / intervals;
  return {
    mean: finite(truth + bias),
    bias: finite(bias),
    empiricalSe: finite(empiricalSe),
    mse: finite(sums[Slot.square] / count),
    coverage: finite(coverage),
    tooHigh: finite(sums[Slot.tooHigh] / intervals),
    tooLow: finite((intervals - sums[Slot.covered] - sums[Slot.tooHigh]) / intervals),
    width: finite(sums[Slot.width] / intervals),
    mcse: {
      bias: finite(empiricalSe / Math.sqrt(count)),
      empiricalSe: finite(errorOfDeviation(sums, empiricalSe)),
      mse: finite(
        standardDeviation(count, sums[Slot.square], sums[Slot.fourth]) / Math.sqrt(count),
      ),
      coverage: finite(Math.sqrt((coverage * (1 - coverage)) / intervals)),
    },
  };
}

/** The slots of Σ loss and Σ loss². A curve's error is a loss already. */
export function lossSlots(isCurve: boolean): readonly [total: number, squares: number] {
  return isCurve ? [Slot.error, Slot.square] : [Slot.square, Slot.fourth];
}
