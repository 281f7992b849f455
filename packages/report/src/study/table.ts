import { InputError, type StudyResults } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import { type TableFormat, writerOf } from "../formats/writers.js";
import { studyCsv } from "./csv.js";
import { STUDY_TABLES, type StudyTableName } from "./grid.js";
import { studySummary } from "./summary.js";

export interface StudyTableOptions {
  /** Default: all; but text leaves out `means`, and CSV `means` and `ranks`. Failures always show. */
  readonly show?: readonly StudyTableName[];
}

/** A terminal is short of room, and scripts rely on the rows of the CSV. */
const LEFT_OUT: Partial<Record<TableFormat, readonly StudyTableName[]>> = {
  text: ["means"],
  csv: ["means", "ranks"],
};

/** A study's tables, with the methods side by side. It ends with a newline. */
export function studyTable(
  results: StudyResults,
  format: TableFormat = "text",
  options: StudyTableOptions = {},
): string {
  const writer = writerOf(format);
  const { show = STUDY_TABLES.filter((name) => !LEFT_OUT[format]?.includes(name)) } = options;
  if (!Array.isArray(show)) throw new InputError('show must be a list, such as ["means", "ranks"]');
  const unknown = show.find((name) => !STUDY_TABLES.includes(name));
  if (unknown !== undefined) throw unknownName("table", String(unknown), STUDY_TABLES);
  return writer ? writer.write(studySummary(results, writer.marks, show)) : studyCsv(results, show);
}
