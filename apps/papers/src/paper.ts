import type { StudyResults, StudySpec } from "@hazely/core";

export type Verdict = "holds" | "holds in part" | "does not hold" | "undecided";

/** A statement, and what the computed results say of it. */
export interface Finding {
  readonly statement: string;
  readonly verdict: Verdict;
  /** The figures behind the verdict, as text. */
  readonly evidence: string;
  /** Tables too long for a brief account. */
  readonly details?: string;
}

/** Runs a study, here or on worker threads. */
export type Run = (study: StudySpec) => Promise<StudyResults>;

export interface Paper {
  /** As typed on the command line. */
  readonly name: string;
  readonly citation: string;
  /** Files in studies/, without their extension. */
  readonly studies: readonly string[];
  /** `results` are those of `studies`, in order. */
  examine(results: readonly StudyResults[], run: Run): Promise<Finding[]>;
}

/** For a statement that each of several cases bears out or not. */
export function verdictOf(cases: readonly boolean[]): Verdict {
  if (cases.every(Boolean)) return "holds";
  return cases.some(Boolean) ? "holds in part" : "does not hold";
}
