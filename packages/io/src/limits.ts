import { InputError } from "@hazely/core";

/** The most that one file may hold. */
export const FILE_LIMITS = {
  /** Of any file. JavaScript's longest string is a little longer. */
  bytes: 500_000_000,
  /** Of a text file. */
  lines: 20_000_000,
  /** Characters in a line of a text file. */
  lineLength: 1_000_000,
  /** As many as a worksheet has. */
  columns: 16_384,
  /** Characters of JSON data. */
  jsonLength: 100_000_000,
  /** Of a worksheet, counting the empty ones to the left of the others. */
  cells: 20_000_000,
  /** Of the XML in a workbook, once unpacked. */
  unpackedBytes: 250_000_000,
  /** Files inside a workbook: its sheets, charts, pictures and so on. */
  parts: 5000,
  studyBytes: 2_000_000,
  /** Values in a study, with its aliases expanded. */
  studyValues: 200_000,
  /** Lists and objects inside each other. */
  nesting: 32,
} as const;

/** The error for a file that has more of something than `limit` allows. */
export function tooMany(what: string, limit: number, advice = "", line?: number): InputError {
  const problem = `it has more than ${limit.toLocaleString("en")} ${what}, which is the limit`;
  return new InputError(advice ? `${problem}. ${advice}` : problem, { line });
}
