// Columns that would change the answer if they were what they seem. Ignoring one is a guess.

import { InputError } from "@hazely/core";
import { list, quote } from "../messages.js";
import type { ReadOptions } from "../options.js";
import type { Row } from "../table.js";
import { type Column, flagFor, label, placeOf } from "./column.js";
import {
  countEvidence,
  type Evidence,
  entryEvidence,
  mayBeLowerEnd,
  statusEvidence,
  survivorTest,
} from "./evidence.js";
import { isSerial } from "./header.js";
import type { Layout } from "./layout.js";
import { misspells, unitIn, unitOf, wordsOf } from "./names.js";
import { isAboutSurvivors } from "./split.js";

/** What the column named by each flag holds. */
const CONTENTS = {
  count: "the number of units in each row",
  entry: "the age at which each unit was first seen",
  status: "which units failed",
};

type Flag = keyof typeof CONTENTS;

function refuse(column: Column, problem: string): never {
  throw new InputError(problem, { column: placeOf(column) });
}

/** Whether every unit would count as failed, with no flag to say that this is meant. An interval speaks for itself. */
function lacksStatus({ status, times }: Layout, options: ReadOptions): boolean {
  return (
    !status && options.status === undefined && options.cause === undefined && times.length !== 2
  );
}

function ask(column: Column, flag: Flag): never {
  const stake = flag === "status" ? ", and to ignore it would count them all as failures" : "";
  const meter =
    flag === "entry"
      ? ". If a meter read this when the unit was new, subtract it from the time"
      : "";
  refuse(
    column,
    `this may show ${CONTENTS[flag]}${stake}. Pass --${flag} ${flagFor(column)} if it does, or --${flag} none if not${meter}`,
  );
}

/** The flags, of those still open, that might want this ignored column. */
function suspicions(
  column: Column,
  layout: Layout,
  options: ReadOptions,
  whole: boolean,
): [Flag, Evidence][] {
  const open = (flag: Flag): boolean => !layout[flag] && options[flag] === undefined;
  return [
    ["count", open("count") ? countEvidence(column) : undefined],
    ["status", lacksStatus(layout, options) ? statusEvidence(column, whole) : undefined],
    ["entry", open("entry") ? entryEvidence(column, layout.times[0]) : undefined],
  ];
}

function intervalAdvice(column: Column, time: Column): string {
  return `call ${label(column)} lower and ${label(time)} upper, and for a unit still running put its time in lower and leave upper empty`;
}

/** The first rows are not the only ones in which a remark may say that a unit is still running. */
export function remarkCheck(layout: Layout, options: ReadOptions): (row: Row) => void {
  const columns = lacksStatus(layout, options) ? layout.ignored : [];
  const tests = columns.map(survivorTest);
  return ({ cells }) => {
    for (let i = 0; i < columns.length && columns[i].index < cells.length; i++) {
      if (tests[i](cells[columns[i].index])) ask(columns[i], "status");
    }
  };
}

/** How to use the ignored columns that might matter, where that was not worth a question. */
export function ignoredNotes(layout: Layout, options: ReadOptions, whole: boolean): string[] {
  const { times, status, ignored } = layout;
  return ignored.flatMap((column) => {
    if (!status && times.length === 1 && isAboutSurvivors(column)) {
      return `Any survivors in ${label(column)} are left out. To count them, give them rows of their own and a status.`;
    }
    if (times.length === 1 && mayBeLowerEnd(column, times[0])) {
      return `If the failures were found at inspections, ${intervalAdvice(column, times[0])}.`;
    }
    return suspicions(column, layout, options, whole)
      .filter(([, evidence]) => evidence)
      .map(
        ([flag]) =>
          `If ${label(column)} shows ${CONTENTS[flag]}, pass --${flag} ${flagFor(column)} to use it.`,
      );
  });
}

function checkUnits({ times, entry, ignored }: Layout): void {
  const timed = [...times, ...(entry ? [entry] : [])].filter(({ name }) => unitIn(name));
  if (new Set(timed.map(({ name }) => unitIn(name))).size > 1) {
    throw new InputError(
      `the columns ${list(timed.map(label))} are in different units. Convert them to one`,
    );
  }
  for (const column of ignored) {
    const values = [...new Set(column.filled)];
    const units = new Set(values.map(unitOf));
    const spelt = /unit/i.test(column.name) || values.some((cell) => `${cell}`.length > 2);
    if (units.size > 1 && !units.has(undefined) && spelt) {
      refuse(
        column,
        `the times are in different units (${list(values.map(quote))}). Convert them to one`,
      );
    }
  }
}

/** Refuses a layout that ignores a likely status, count or entry age. `whole` says that every row was seen. */
export function checkLayout(layout: Layout, options: ReadOptions, whole: boolean): void {
  const { times, status, count, ignored } = layout;
  for (const column of ignored) {
    const name = wordsOf(column.name).join(" ");
    if (times.length === 1 && options.time === undefined && mayBeLowerEnd(column, times[0])) {
      refuse(
        column,
        `this may be the age at which each unit was last seen working. If so, ${intervalAdvice(column, times[0])}. If the times of failure are exact, pass --time ${flagFor(times[0])}`,
      );
    }
    for (const [flag, evidence] of suspicions(column, layout, options, whole)) {
      if (evidence === "strong") ask(column, flag);
    }
    if (times.length === 2 && column.numeric && misspells(name, "upper")) {
      refuse(column, 'this may be a misspelt "upper". Correct it, or give it another name');
    }
  }
  if (
    count &&
    options.count === undefined &&
    /^n$/i.test(count.name) &&
    count.cells.length > 2 &&
    isSerial(count.cells)
  ) {
    refuse(
      count,
      `1, 2, 3 and so on may be counts or row numbers. Pass --count ${flagFor(count)} for counts, or --count none`,
    );
  }
  if ([options.failed ?? []].flat().length > 0 && !status) {
    throw new InputError("--failed needs a status column. Name it with --status");
  }
  checkUnits(layout);
}
