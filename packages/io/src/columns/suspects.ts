// Columns that would change the answer if they were what they seem. Ignoring one is a guess.

import { InputError } from "@hazely/core";
import { isMissing } from "../cells/notation.js";
import { meaningOf } from "../cells/status.js";
import { list, quote } from "../messages.js";
import type { ReadOptions } from "../options.js";
import type { Cell, Row } from "../table.js";
import { type Column, flagFor, label, placeOf } from "./column.js";
import { isSerial } from "./header.js";
import type { Layout } from "./layout.js";
import { misspells, unitIn, unitOf, wordsOf } from "./names.js";

const STATUS_NAME =
  /stat(us|e\b|ut)|[cz]ensor|\b[cz]ens|susp|fail|\bevent|surviv|\b(dead|death|died|alive|running|delta|outcome|broken|removed)\b/;
const FOREIGN_STATUS_NAME =
  /zustand|ausfall|ausgefallen|[ée]tat|d[ée]faill|estado|fall[oa]|falha|статус|состояние|отказ|حالة|状态|状態/;
/** What may be a status, if it has only two or three values. */
const VERDICT_NAME = /\b(result|condition|verdict|disposition|flag|indicator)\b/;
const RUNNING_REMARK =
  /\b(still (running|working|in service)|suspended|censored|unfailed|not fail|no failure)/i;
const STATUS_SPELLINGS = ["status", "event", "failed", "censored", "suspended"];
/** What describes a failure, rather than says whether there was one. */
const DETAIL_NAME =
  /\b(mode|cause|reason|date|description|location|code|id|notes?|comments?|rate|cost)$/;
/** What is often coded 0 and 1, and is no status. */
const GROUP_NAME =
  /\b(group|batch|lot|sex|gender|arm|treatment|trt|site|line|shift|machine|rig|supplier|design|version|model|stage|level)\b/;
const COUNT_NAME =
  /^(cnt|num|number|units|failures|weights|amount|pieces|pcs)$|^(n|no|num|number) (of )?(units|items|fail)/;
const ENTRY_NAME = /\b(entry|entered|enter|truncat\w+)\b|^start( time| age)?$/;

/** Whether its values are those of a status, of both kinds. */
export function resemblesStatus({ cells, filled }: Column): boolean {
  const meanings = [...new Set(filled)].map(meaningOf);
  const known = filled.filter((cell) => meaningOf(cell)).length;
  const kinds = new Set(meanings.filter(Boolean)).size + (filled.length < cells.length ? 1 : 0);
  return kinds > 1 && known > 0.9 * filled.length;
}

function saysRunning(cell: Cell): boolean {
  if (typeof cell !== "string" || cell.length < 2) return false;
  return meaningOf(cell) === "running" || RUNNING_REMARK.test(cell);
}

function mayBeStatus(column: Column, whole: boolean): boolean {
  const { role, cells, filled } = column;
  const name = wordsOf(column.name).join(" ");
  const values = [...new Set(filled)];
  if (role === "id" || (name === "" && isSerial(cells) && column.index === 0)) return false;
  if (values.some((cell) => /^[<>*]$/.test(`${cell}`) || saysRunning(cell))) return true;
  if (
    STATUS_NAME.test(name) ||
    FOREIGN_STATUS_NAME.test(name) ||
    STATUS_SPELLINGS.some((each) => misspells(name, each))
  ) {
    if (DETAIL_NAME.test(name))
      return filled.length > 0 && (cells.some(isMissing) || resemblesStatus(column));
    return filled.length > 0 || !whole;
  }
  if (GROUP_NAME.test(name)) return false;
  // A file sorted by status shows only one kind in its first rows.
  const oneKind = !whole && values.length === 1 && meaningOf(values[0]) !== undefined;
  const coded = ["1,2", "F,T"].includes(values.map(String).sort().join()) && !isSerial(cells);
  const saysFailed = values.some((cell) => `${cell}`.length > 1 && meaningOf(cell) === "failed");
  const verdict = values.length > 1 && values.length < 4 && (saysFailed || VERDICT_NAME.test(name));
  return oneKind || coded || verdict || resemblesStatus(column);
}

function mayBeCount({ name, numeric, cells, filled }: Column): boolean {
  const words = wordsOf(name).join(" ");
  const named =
    COUNT_NAME.test(words) ||
    ["count", "quantity", "frequency"].some((each) => misspells(words, each));
  return named && numeric && !isSerial(cells) && filled.every((cell) => /^\d+$/.test(`${cell}`));
}

function refuse(column: Column, problem: string): never {
  throw new InputError(problem, { column: placeOf(column) });
}

/** Whether every unit would count as failed, with no flag to say that this is meant. An interval speaks for itself. */
function lacksStatus({ status, times }: Layout, options: ReadOptions): boolean {
  return !status && options.status === undefined && times.length !== 2;
}

function refuseStatus(column: Column): never {
  refuse(
    column,
    `this may say which units failed, and to ignore it would count them all as failures. Pass --status ${flagFor(column)} if it does, or --status none if not`,
  );
}

/** The first rows are not the only ones in which a remark may say that a unit is still running. */
export function checkRemarks({ cells }: Row, layout: Layout, options: ReadOptions): void {
  if (!lacksStatus(layout, options)) return;
  for (const column of layout.ignored) {
    if (column.index >= cells.length) return;
    if (column.role !== "id" && saysRunning(cells[column.index])) refuseStatus(column);
  }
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
  const { times, status, count, entry, ignored } = layout;
  for (const column of ignored) {
    const name = wordsOf(column.name).join(" ");
    const flag = flagFor(column);
    if (!count && options.count === undefined && mayBeCount(column)) {
      refuse(
        column,
        `this may be the number of units in each row. Pass --count ${flag} if it is, or --count none if not`,
      );
    }
    if (lacksStatus(layout, options) && mayBeStatus(column, whole)) refuseStatus(column);
    if (
      !entry &&
      column.numeric &&
      column.role !== "date" &&
      column.role !== "id" &&
      (ENTRY_NAME.test(name) || misspells(name, "entry"))
    ) {
      refuse(
        column,
        'this may be the age at which each unit was first seen. Call it "entry" if it is, or give it another name if not',
      );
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
  if (options.failed !== undefined && !status) {
    throw new InputError("--failed needs a status column. Name it with --status");
  }
  checkUnits(layout);
}
