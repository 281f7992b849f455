import type { StudyResults } from "./tally.js";

/** One line that shows what it holds: no control characters, and nothing that reverses the text. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(
      /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

/** What a cell of a CSV file can hold. */
export type CsvValue = string | number | boolean | null | undefined;

/**
 * One cell of a CSV file. A number keeps every digit, and is empty if it is not finite. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe.
 */
export function csvCell(value: CsvValue): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
  const text = printable(String(value ?? "")).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The lines of a CSV file. */
export function toCsv(rows: readonly (readonly CsvValue[])[]): string {
  return rows.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}

const MEASURES = [
  "truth",
  "replications",
  "failures",
  "mean",
  "bias",
  "empiricalSe",
  "mse",
  "coverage",
  "width",
  "missingIntervals",
  "bound",
  "rank",
  "tiedWithBest",
] as const;
const ERRORS = ["bias", "empiricalSe", "mse", "coverage"] as const;

/** Every row and measure at full precision, under the names that the JSON gives them. */
export function resultsCsv({ rows }: StudyResults): string {
  const names = Object.keys(rows[0].params);
  // Last, so that the first release's columns keep their places. Its results lack these.
  const tails = (["tooHigh", "tooLow"] as const).filter((key) => key in rows[0]);
  const lists = rows.some(({ sizes }) => sizes) ? ["sizes"] : [];
  const errors = ERRORS.map((key) => `mcse.${key}`);
  const rest = ["n", "method", "target", ...MEASURES, ...errors, ...tails, ...lists];
  return toCsv([
    [...names.map((name) => (rest.includes(name) ? `params.${name}` : name)), ...rest],
    ...rows.map((row) => [
      ...names.map((name) => row.params[name]),
      ...[row.n, row.method, row.target],
      ...MEASURES.map((key) => row[key]),
      ...ERRORS.map((key) => row.mcse[key]),
      ...tails.map((key) => row[key]),
      ...lists.map(() => row.sizes?.join(" + ") ?? row.n),
    ]),
  ]);
}
