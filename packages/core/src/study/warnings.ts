import type { Warning } from "../estimate/estimate.js";
import type { CellName } from "./cell.js";
import { lossSlots } from "./measures.js";
import { Slot } from "./summary.js";

/** A reason to doubt one row, which it then names, or the whole study. */
export interface StudyWarning extends Warning, Partial<CellName> {
  readonly method?: string;
  readonly target?: string;
}

/** The share of failed replications from which the rest no longer speak for a method. */
const OFTEN = 0.05;

export const FORMAT_ONE: Warning = {
  code: "stored-sums",
  message:
    "Some replications were stored by a release that kept fewer sums. In their cells tooHigh and tooLow are null, and mcse.empiricalSe assumes normal errors. A run in a new folder gives all three.",
};

/** The doubts about one row, from its method's slots for its target. */
export function doubtsOf(sums: Float64Array, replications: number, isCurve: boolean): Warning[] {
  const count = sums[Slot.count];
  const failed = replications - count;
  const doubts: Warning[] = [];
  if (count > 0 && failed >= OFTEN * replications) {
    doubts.push({
      code: "failed-often",
      message: `${failed} of ${replications} replications failed. The measures describe the rest, which may be the easy ones.`,
    });
  }
  // The effective number of terms in the mean loss. It is count/3 for normal errors, and hardly
  // grows with the count where the true mean is infinite.
  const [total, squares] = lossSlots(isCurve).map((slot) => sums[slot]);
  const carrying = total * (total / squares);
  if (carrying < Math.min(Math.sqrt(count), count / 20)) {
    doubts.push({
      code: "few-carry-mse",
      message: `About ${Math.max(1, Math.round(carrying))} of ${count} replications carry the mean squared error. Its true value may be far larger, or infinite, whatever its standard error says.`,
    });
  }
  return doubts;
}
