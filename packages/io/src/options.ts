import type { Sample } from "@hazely/core";

/** Hints for a file that could be read in more than one way. Each matches the flag of the same name. */
export interface ReadOptions {
  /** The name to use in messages. */
  readonly file?: string;
  /** The column of lifetimes, by name or by position from 1. */
  readonly time?: string;
  /** The column that says which units failed, or "none". */
  readonly status?: string;
  /** The column of counts, or "none". */
  readonly count?: string;
  /** The column of ages at which the units were first seen, or "none". */
  readonly entry?: string;
  /** The status or statuses that mean a failure, with "" for a blank. Any other means still running. */
  readonly failed?: string | readonly string[];
  /** The sheet of a workbook, by name or by position from 1. */
  readonly sheet?: string;
  readonly decimal?: "." | ",";
}

export interface Reading {
  readonly sample: Sample;
  /** How the file was read, in sentences. */
  readonly notes: readonly string[];
}
