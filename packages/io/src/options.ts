import type { Sample } from "@hazely/core";

/**
 * Hints for a file that could be read in more than one way. Each matches the flag of the same name.
 * A column is given by its name, or by its position from 1.
 */
export interface ReadOptions {
  /** The name to use in messages. */
  readonly file?: string;
  /** The column of lifetimes. */
  readonly time?: string;
  /** The column that says which units failed, or "none". */
  readonly status?: string;
  /** The column of counts, or "none". */
  readonly count?: string;
  /** The column of ages at which the units were first seen, or "none". */
  readonly entry?: string;
  /** The column of ages by which a unit had to fail to be seen, or "none". */
  readonly truncatedAt?: string;
  /** The status or statuses that mean a failure, with "" for a blank. Any other means still running. */
  readonly failed?: string | readonly string[];
  /** The column of groups. It and the next three go into `sample.conditions`, under the names given here. */
  readonly by?: string;
  /** The column of causes of failure. A unit still running has the cause "". */
  readonly cause?: string;
  /** Columns to keep as numbers if they hold numbers, or else as text. */
  readonly covariates?: readonly string[];
  /** Columns to keep as text. */
  readonly factors?: readonly string[];
  /** The sheet of a workbook, by name or by position from 1. */
  readonly sheet?: string;
  readonly decimal?: "." | ",";
}

/** One way to settle a doubt or a question. */
export interface Choice {
  /** In plain words, with no flag's name. */
  readonly label: string;
  /** To lay over the options of the reading that offered it. */
  readonly options: Partial<ReadOptions>;
}

/** Something in a file that may change the answer, though the file was read. */
export interface Doubt {
  readonly code: string;
  /** The problem, and then each choice with its flags. */
  readonly message: string;
  /** The problem alone. */
  readonly problem: string;
  readonly choices: readonly Choice[];
}

export interface Reading {
  readonly sample: Sample;
  /** How the file was read, in sentences. */
  readonly notes: readonly string[];
  readonly warnings: readonly Doubt[];
  /** The unit of the lifetimes, such as "hours", "cycles" or "km", if the file shows it. */
  readonly unit?: string;
}
