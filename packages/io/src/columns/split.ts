// Tables that keep the failures in one column and the survivors in another.

import { InputError } from "@hazely/core";
import { list } from "../messages.js";
import type { ReadOptions } from "../options.js";
import { type Column, flagFor, label } from "./column.js";
import { holdsWholeNumbers } from "./evidence.js";
import { columnsNamed, mentionsTime, subjectOf } from "./names.js";

const FILLER = /\b(n|no|num|number|qty|quantity|count|units|of|at|to|still|right)\b/g;
const FAILURES = /^(fail(s|ed|ures?)?|deaths|dead|died|events)$/;
const SURVIVORS =
  /^(susp(ended|ensions?)?|cens(or|ored|oring)?|surviv(ors?|ed|ing)|unfailed|run ?outs?|removed|removals|withdrawn)$/;

function isAbout(subject: RegExp, { name, numeric }: Column): boolean {
  return numeric && subject.test(subjectOf(name).replace(FILLER, "").trim());
}

export function isAboutSurvivors(column: Column): boolean {
  return isAbout(SURVIVORS, column);
}

/** Whether it holds more than a status coded 0 and 1, or 1 and 2, would. */
function exceedsCodes({ filled }: Column): boolean {
  const values = filled.map(Number);
  return values.some((value) => value > 2) || (values.includes(0) && values.includes(2));
}

function isMostlyCodes({ filled }: Column): boolean {
  return 2 * filled.filter((cell) => [0, 1, 2].includes(Number(cell))).length >= filled.length;
}

/** Refuses such a table, since any choice among its columns would lose the failures or the survivors. */
export function checkNotSplit(columns: readonly Column[], options: ReadOptions): void {
  const failures = columns.find((column) => isAbout(FAILURES, column));
  const survivors = columns.find(isAboutSurvivors);
  if (!failures || !survivors) return;
  const pair = [failures, survivors];
  const others = columns.filter((column) => !pair.includes(column));
  const isStatus = ({ name, index }: Column): boolean =>
    options.status === `${index + 1}` || columnsNamed(options.status ?? "", [name]).length > 0;
  if (others.some((column) => column.role === "status" || isStatus(column))) return;

  const names = list(pair.map(label));
  const hasTimes = others.some(
    (column) => column.numeric && column.role !== "id" && column.role !== "count",
  );
  if (hasTimes && !pair.some(({ name }) => mentionsTime(name)) && pair.every(holdsWholeNumbers)) {
    const coded = pair.filter((column) => !exceedsCodes(column));
    if (coded.length === 2 || coded.some(isStatus)) return;
    const otherwise = coded.map(
      (column) => `. If ${label(column)} is a status, pass --status ${flagFor(column)}`,
    );
    throw new InputError(
      `the columns ${names} seem to count failures and survivors. Replace them with status and count, and give each time two rows: one with F and the number that failed, and one with S and the number that left unfailed${otherwise.join("")}`,
    );
  }
  if (pair.some(isMostlyCodes)) return;
  throw new InputError(
    `the columns ${names} seem to hold the times of failures and of survivors. Stack them in one column called time, beside a column called status with F for each failure and S for each survivor`,
  );
}
