import type { Reading, ReadOptions } from "@hazely/io";
import { type Command, Option } from "commander";
import { repeated } from "./arguments.js";

/** The flags that say how to read a data file. Those for groups, causes and covariates are the model's. */
export type ReadingFlags = Omit<ReadOptions, "file" | "by" | "cause" | "covariates" | "factors">;

const OPTIONS: Readonly<Record<keyof ReadingFlags, () => Option>> = {
  time: () => new Option("--time <column>", "the column of lifetimes"),
  lower: () => new Option("--lower <column>", "the column of the lower ends of intervals"),
  upper: () => new Option("--upper <column>", "the column of their upper ends"),
  from: () => new Option("--from <column>", "the column of dates on which lives began"),
  to: () => new Option("--to <column>", "the column of dates on which they ended"),
  asOf: () =>
    new Option("--as-of <date>", "when units with no end were still running; or a column"),
  dates: () => new Option("--dates <order>", "the order in 01/02/2020").choices(["dmy", "mdy"]),
  unit: () =>
    new Option("--unit <unit>", "of the lives (default between dates: days)").choices([
      "hours",
      "days",
      "weeks",
      "months",
      "years",
    ]),
  layout: () =>
    new Option("--layout <kind>", "of a table that counts failures").choices([
      "inspected",
      "readout",
      "nevada",
      "counted",
    ]),
  vague: () => new Option("--vague <spread>", "of cells such as ~300, as in 10%"),
  status: () => new Option("--status <column>", "the column that says which units failed, or none"),
  count: () => new Option("--count <column>", "the column of counts, or none"),
  entry: () => new Option("--entry <column>", "the column of ages when first seen, or none"),
  truncatedAt: () =>
    new Option(
      "--truncated-at <column>",
      "the column of ages by which a unit had to fail to be seen",
    ),
  failed: () =>
    new Option(
      "--failed <value>",
      'a status that means a failure, or "" for a blank (repeatable)',
    ).argParser(repeated),
  running: () =>
    new Option("--running <value>", "one that means still running (repeatable)").argParser(
      repeated,
    ),
  before: () =>
    new Option("--before <value>", "one that means failed before the time (repeatable)").argParser(
      repeated,
    ),
  ignore: () =>
    new Option("--ignore <column>", "leave a column out, with no warning (repeatable)").argParser(
      repeated,
    ),
  sheet: () => new Option("--sheet <name>", "the sheet of a workbook"),
  decimal: () => new Option("--decimal <mark>", "the decimal mark").choices([".", ","]),
};

export function addReadingFlags(command: Command): Command {
  for (const option of Object.values(OPTIONS)) command.addOption(option());
  return command;
}

/** The reading flags among all of a command's. */
export function readOptionsOf(flags: ReadingFlags): ReadOptions {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => Object.hasOwn(OPTIONS, key)));
}

/** Prints the doubts about a reading, and returns the `source` of the JSON output. */
export function reportReading(file: string, { notes, warnings, unit }: Reading) {
  for (const { message } of warnings) console.error(`warning: ${message}`);
  return { file, notes, unit, warnings: warnings.map(({ code, message }) => ({ code, message })) };
}
