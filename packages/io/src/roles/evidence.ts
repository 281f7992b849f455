// What a column's name and cells together suggest that it holds.

import type { Column } from "../columns/column.js";

function within({ numeric, min, max }: Column, least: number, most: number): boolean {
  return numeric && min >= least && max <= most;
}

export function holdsYears(column: Column): boolean {
  return within(column, 1800, 2099) && column.says("date");
}

/** Dates held as numbers: 20210405 or Unix time, or with a name that agrees, a workbook's serials. */
export function holdsDateNumbers(column: Column): boolean {
  if (column.unit || !column.numeric) return false;
  const dated =
    column.says("date") ||
    column.phrase === "failed" ||
    (!column.says("timed") && column.says("onset", "making"));
  if (
    within(column, 19_000_101, column.max === 99_991_231 ? column.max : 20_991_231) &&
    column.whole
  )
    return (
      (dated || column.numbers > 2) &&
      column.labels.every(({ cell }) => /^\d{4}(0[1-9]|1[0-2])[0-3]\d$/.test(`${cell}`))
    );
  return (
    dated &&
    (within(column, 18_264, 55_000) || within(column, 3e8, 3e9) || within(column, 3e11, 3e12))
  );
}

export function holdsDates(column: Column): boolean {
  return column.dated || holdsDateNumbers(column);
}

/** Serials of the years 2000 to 2035 or Unix times, under a name that does not say what they are. */
export function resemblesDates(column: Column): boolean {
  const span =
    within(column, 36_526, 49_674) || within(column, 9e8, 2.1e9) || within(column, 9e11, 2.1e12);
  return span && column.numbers > 2 && !column.unit;
}

/** Whole numbers of one length that differ only in their last digits. */
export function resemblesSerials(column: Column): boolean {
  const { counting, min, max, numbers } = column;
  return counting && numbers > 2 && min >= 100 && max - min < 0.05 * min && !repeats(column);
}

/** Whether its only fractions may be thousands, as 1,200 is. */
export function hasThousands(column: Column): boolean {
  for (const cell of column.cells()) if (!/^\d+([.,]\d{3})*$/.test(`${cell}`)) return false;
  return true;
}

export function repeats(column: Column): boolean {
  return column.labels.some(({ rows }) => rows > 1);
}

/** R and pandas write the rows' names first, under no name, and those of a subset skip some. */
function isRowName(column: Column): boolean {
  return column.index === 0 && column.headed && column.counting && !repeats(column);
}

/** Whether it names or numbers the units, and measures nothing. */
export function isId(column: Column): boolean {
  if (column.term === "id" || (column.name === "" && (column.serial || isRowName(column))))
    return true;
  return column.says("id") && !column.says("timed") && (!column.numeric || column.counting);
}

/** Whether its numbers could be ages at all. */
export function mayHoldAges(column: Column): boolean {
  return (
    column.numeric &&
    column.term !== "id" &&
    !holdsYears(column) &&
    !holdsDateNumbers(column) &&
    column.term !== "date"
  );
}

/** A time of day, unless its name says otherwise. */
export function isDaytime(column: Column): boolean {
  return column.clocks && column.max < 24;
}

/** An `n` too large for a count is the N of a fatigue test. */
export function mayBeCycles({ phrase, numeric, min }: Column): boolean {
  return phrase === "n" && numeric && min >= 100;
}

/** How well a column's name speaks for it as the lifetimes. */
export const RANK = {
  /** It measures something else, as `T (K)` and `Repair hours` do. */
  other: 0,
  unknown: 1,
  /** It speaks of some time. */
  timed: 2,
  /** `age` or `t`. */
  weak: 3,
  /** It speaks of a time and of what ends a life, as `os_months` does. */
  likely: 4,
  firm: 5,
} as const;

export function rankOf(column: Column): number {
  const weak =
    /^(age|t)( \w+)?$/.test(column.phrase) &&
    !column.says("life") &&
    !(column.phrase === "t" && column.unit);
  // A lone letter, as in "Cycles (N)", may be a symbol rather than a unit.
  const foreign = column.says("foreign") && /%|[([]\S{2,}/.test(column.title.replace(/[)\]]/g, ""));
  if (column.term === "time" && !weak && !foreign && !/^\D+ [01]$/.test(column.phrase))
    return RANK.firm;
  if (column.says("foreign", "aside")) return RANK.other;
  if (column.term === "time" && weak && !/\d/.test(column.phrase)) return RANK.weak;
  if (column.says("timed") || column.lifelike)
    return column.says("life") || (column.phrase === "n" && column.unit) ? RANK.likely : RANK.timed;
  if (column.says("quantity")) return RANK.other;
  return column.says("end") || mayBeCycles(column) ? RANK.timed : RANK.unknown;
}

/** Whether a column holds ages, not all 0, that mostly come no later than the times. */
export function precedes(column: Column, time: Column): boolean {
  return mayHoldAges(column) && column.max > 0 && column.shareAbove(time) < 0.5;
}

/** Whether its name is that of the age at which a unit was first seen, or last seen working. */
export function namesStart(column: Column): boolean {
  if (column.says("quantity", "foreign") || isDaytime(column)) return false;
  if (column.says("lastSeen")) return !/\b(since|by|result|score)\b/.test(column.phrase);
  return column.says("entry", "start");
}
