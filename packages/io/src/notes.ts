// How a table was read, in sentences.

import type { Head } from "./columns/header.js";
import { Lines, list, quote, the } from "./messages.js";
import type { Role } from "./options.js";
import type { Plan } from "./roles/plan.js";
import { lastLineOf } from "./table.js";

const SHAPES = ["Lifetimes", "Intervals", "Triangular fuzzy times", "Trapezoidal fuzzy times"];

const SOURCES: readonly (readonly [Role, string])[] = [
  ["count", "Counts"],
  ["entry", "Entry ages"],
  ["truncatedAt", "Truncation ages"],
  ["unit", "Units"],
  ["by", "Groups"],
  ["cause", "Causes"],
  ["covariates", "Covariates"],
  ["factors", "Factors"],
];

export function lifetimesNote({ form, times, roles }: Plan, unit: string | undefined): string {
  const labels = times.map(({ label }) => label);
  const [failures, survivors, count] = (["failures", "survivors", "count"] as const).map(
    (role) => roles.get(role)?.subject,
  );
  const at = `at the times in ${the("column", labels)}`;
  const among = count ? `among those in ${count}` : `and survivors in ${survivors}`;
  switch (form) {
    case "times":
      return `${SHAPES[times.length - 1]} from ${the("column", labels)}.`;
    case "sides":
      return `Times of failures from the column ${labels[0]}, and of survivors from ${labels[1]}.`;
    case "counted":
      return `Numbers of failures in ${failures} ${among}, ${at}.`;
    case "inspected":
      return `Units inspected once ${at}, with those found failed in ${failures} ${among}.`;
    case "readout":
      return `Readouts ${at}, with the failures since the last in ${failures} ${among}.`;
    case "nevada":
      return `A Nevada chart, with returns in ${the("column", labels)}. Ages are in its periods.`;
    default:
      return `Lifetimes${unit ? ` in ${unit}` : ""} from the column ${labels[0]} to ${labels[1]}.`;
  }
}

export function sourceNotes({ roles }: Plan): string[] {
  return SOURCES.flatMap(([role, what]) => {
    const labels = roles.columns
      .filter((column) => roles.of(column) === role)
      .map(({ label }) => label);
    return labels.length > 0 ? `${what} from ${the("column", labels)}.` : [];
  });
}

export function ignoredOf({ roles }: Plan): string[] {
  return roles.columns
    .filter(
      (column) =>
        (roles.of(column) ?? "ignore") === "ignore" &&
        (column.name || column.values.some(({ cell }) => cell !== "")),
    )
    .map(({ label }) => label);
}

export function conversionNotes(others: ReadonlySet<string>, unit: string | undefined): string[] {
  return others.size > 0 ? [`Converted ${list([...others].sort())} to ${unit}.`] : [];
}

export function headNotes({ header, above }: Head): string[] {
  const skipped = above.filter((row) => row !== header);
  const lines = new Lines();
  for (const row of skipped) lines.add(row.line, lastLineOf(row));
  const first = quote(skipped[0]?.cells.filter((cell) => cell !== "").join(" ") ?? "");
  return lines.note(
    (which) =>
      `Skipped ${which} above the data (${first}${skipped.length > 1 ? " and so on" : ""}).`,
  );
}
