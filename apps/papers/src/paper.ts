import type { StudyResults, StudySpec } from "@hazely/core";
import type { Conclusion } from "@hazely/report";

export type Verdict = "holds" | "holds in part" | "does not hold" | "undecided";

export type Evidence = Conclusion["tables"][number];

/** A statement, and what the computed results say of it. */
export interface Finding extends Omit<Conclusion, "text"> {
  readonly statement: string;
  readonly verdict: Verdict;
}

/** Runs a study, here or on worker threads. */
export type Run = (study: StudySpec) => Promise<StudyResults>;

export interface Paper {
  /** As typed on the command line. */
  readonly name: string;
  readonly citation: string;
  /** Files in studies/, without their extension. */
  readonly studies: readonly string[];
  /** Whether the paper draws the true and estimated curves. */
  readonly hasCurves?: boolean;
  /** `results` are those of one of `studies`. */
  examine(results: StudyResults, run: Run): Promise<Finding[]>;
}

/** For a statement that each of several cases bears out or not. */
export function verdictOf(cases: readonly boolean[]): Verdict {
  if (cases.every(Boolean)) return "holds";
  return cases.some(Boolean) ? "holds in part" : "does not hold";
}
