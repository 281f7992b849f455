import { printable } from "./layout.js";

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

export function toCsv(rows: readonly (readonly CsvValue[])[]): string {
  return rows.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}
