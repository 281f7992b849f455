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
  /** The columns of the two ends of an interval. */
  readonly lower?: string;
  readonly upper?: string;
  /** The columns of the dates, or meter readings, at which each life began and ended. */
  readonly from?: string;
  readonly to?: string;
  /** The date on which units with no end were still running, or a column of such dates. */
  readonly asOf?: string;
  /** Whether 01/02/2020 has the day or the month first. */
  readonly dates?: "dmy" | "mdy";
  /** The unit to give lives in. By default, days between dates, and otherwise the file's own. */
  readonly unit?: "hours" | "days" | "weeks" | "months" | "years";
  /** A table whose rows count units, rather than list them. */
  readonly layout?: "inspected" | "readout" | "nevada" | "counted";
  /** The spread of cells such as ~300: a share such as "10%", or an amount. */
  readonly vague?: string;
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
  /** Those that mean still running. Without `failed`, any other is a failure. */
  readonly running?: string | readonly string[];
  /** Those that mean a failure at some time before the row's. */
  readonly before?: string | readonly string[];
  /** Columns to leave out without a warning. */
  readonly ignore?: readonly string[];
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

/** What a column is for. Those up to "ignore" can be given by the option of the same name. */
export type Role =
  | ("time" | "lower" | "upper" | "from" | "to" | "asOf" | "status" | "count" | "entry")
  | ("truncatedAt" | "by" | "cause" | "covariates" | "factors" | "ignore")
  | ("corner" | "failures" | "survivors" | "returns" | "unit");

/** A column of the file, for showing to its user. */
export interface ColumnReading {
  /** Empty if it has none. */
  readonly name: string;
  /** What to give an option to name this column. */
  readonly key: string;
  /** Undefined for a column that was left out, or that had no role yet when the file was refused. */
  readonly role: Role | undefined;
  /** Its cells in the first rows. */
  readonly cells: readonly string[];
}

/** Why a file was refused. There are no choices if only a change to the file will do, and no columns if no table was found. */
export interface Question extends Doubt {
  readonly columns: readonly ColumnReading[];
}

export interface Reading {
  readonly sample: Sample;
  /** How the file was read, in sentences. */
  readonly notes: readonly string[];
  readonly warnings: readonly Doubt[];
  readonly columns: readonly ColumnReading[];
  /** The unit of the lifetimes, such as "hours", "cycles" or "km", if the file shows it. */
  readonly unit?: string;
}
