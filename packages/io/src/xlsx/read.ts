import { InputError } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import { ask, choice, placed } from "../advice.js";
import { hasValue } from "../columns/comments.js";
import { findHead } from "../columns/header.js";
import { list, printable, quote, the } from "../messages.js";
import type { Reading, ReadOptions } from "../options.js";
import { readTable } from "../read-table.js";
import { cursorOver, type Table } from "../table.js";
import type { Sheet } from "./sheet.js";
import { type Tab, tabsOf } from "./workbook.js";

function tableOf({ rows, width, stale }: Sheet): Table {
  return { width, stale, open: () => cursorOver(rows) };
}

function named(tabs: readonly Tab[], hint: string): Tab {
  const loose = (name: string): string => name.trim().toLowerCase().normalize();
  const tab = tabs.find(({ name }) => loose(name) === loose(hint)) ?? tabs[Number(hint) - 1];
  if (tab) return tab;
  const known = tabs.slice(0, 40).map(({ name }) => printable(name));
  throw new InputError(`--sheet: ${unknownName("sheet", printable(hint), known).problem}`);
}

/** 3 for a sheet that may hold lifetimes, 2 for one with a stray number, 1 for a cover, 0 for an empty one. */
function promiseOf(sheet: Sheet, options: ReadOptions): number {
  const { score, body } = findHead(tableOf(sheet), options, 100);
  const numbers = body.filter(hasValue).length;
  if (numbers > 2 || (score > 0 && body.length > 0)) return 3;
  return numbers > 0 ? 2 : Math.min(sheet.rows.length, 1);
}

function onlyWithData(tabs: readonly Tab[], options: ReadOptions): { tab: Tab; sheet: Sheet } {
  let best: { tab: Tab; sheet: Sheet } | undefined;
  let most = 0;
  let rivals: string[] = [];
  for (const tab of tabs.filter(({ hidden }) => !hidden)) {
    const sheet = tab.read();
    const promise = promiseOf(sheet, options);
    if (promise > most) [best, most, rivals] = [{ tab, sheet }, promise, []];
    if (promise === most) rivals.push(tab.name);
  }
  if (!best) {
    const hidden = tabs.filter((tab) => tab.hidden).map(({ name }) => quote(name));
    throw new InputError(
      hidden.length > 0
        ? `its visible sheets are empty. Choose among the hidden ones, ${list(hidden)}, with --sheet`
        : "it is empty",
    );
  }
  if (rivals.length === 1) return best;
  throw ask(
    "which-sheet",
    `${the("sheet", rivals.map(quote))} could each hold the data`,
    rivals.slice(0, 12).map((sheet) => choice(`it is ${quote(sheet)}`, { sheet })),
  );
}

export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Reading> {
  const tabs = tabsOf(bytes);
  const chosen = options.sheet === undefined ? undefined : named(tabs, options.sheet);
  const { tab, sheet } = chosen
    ? { tab: chosen, sheet: chosen.read() }
    : onlyWithData(tabs, options);
  const others = tabs.filter((other) => other !== tab).map(({ name }) => quote(name));
  try {
    const reading = await readTable(
      tableOf(sheet),
      `the sheet ${quote(tab.name)} of a workbook`,
      options,
    );
    return {
      ...reading,
      notes: [
        ...reading.notes,
        ...sheet.hiddenRows.note((lines) => `Read hidden ${lines} with the rest.`),
        ...(others.length > 0 ? [`Ignored ${the("sheet", others)}.`] : []),
      ],
    };
  } catch (error) {
    throw others.length > 0 ? placed(error, {}, `in the sheet ${quote(tab.name)}`) : error;
  }
}
