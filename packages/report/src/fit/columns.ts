import type { Answer, Interval } from "@hazely/core";
import { type Column, numbers } from "../content.js";
import { percent, significant } from "../numbers.js";

type Format = (value: number) => string;

export function lifeName(key: string): string {
  return key === "median" || key === "mean" ? `${key} life` : key;
}

export function column<T>(header: string, items: readonly T[], text: (item: T) => string): Column {
  return numbers(header, items.map(text));
}

export function bounds(
  intervals: readonly (Interval | null | undefined)[],
  label: string,
  format: Format = significant,
): Column[] {
  return ["lower", "upper"].map((end, i) =>
    column(`${label} ${end}`, intervals, (ends) => (ends ? format(ends[i]) : "")),
  );
}

export function answers(
  header: string,
  all: readonly Answer[],
  level: number,
  format: Format,
): Column[] {
  const intervals = all.map(({ interval }) => interval);
  return [
    column(header, all, ({ value }) => format(value)),
    ...bounds(intervals, percent(level), format),
  ];
}
