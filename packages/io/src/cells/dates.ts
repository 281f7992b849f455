import { InputError } from "@hazely/core";
import { parse } from "date-fns/parse";
import { ask, choice } from "../advice.js";
import { quote } from "../messages.js";
import type { Cell } from "../table.js";
import { hoursOf } from "./life.js";
import { toAscii } from "./notation.js";

type Order = "dmy" | "mdy";

const DAY = 86_400_000;
/** The workbook serial of 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** Two-digit years fall within fifty years of this one. */
const PIVOT = /* @__PURE__ */ new Date(2010, 0);
const MOST_REMEMBERED = 50_000;

const TIME_OF_DAY =
  /(?:T|,? )(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?) ?([ap]m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})(?!\d)/;

/** Hours from midnight UTC. */
function hoursIn([, clock, half, sign, zoneHours, zoneMinutes = "0"]: RegExpExecArray): number {
  const hours = hoursOf(clock) ?? NaN;
  const local = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  return sign ? local - Number(`${sign}1`) * (Number(zoneHours) + Number(zoneMinutes) / 60) : local;
}

/** A date that is held as a number: 20210405, Unix time in seconds or milliseconds, or a workbook's serial. */
function dayOfNumber(number: number): number | undefined {
  if (number >= 1e11) return number / DAY;
  if (number >= 1e8) return (1000 * number) / DAY;
  return number < 1e7 ? number - UNIX_EPOCH : undefined;
}

/** Gives dates their day, counted from 1970 with no time zone or summer time. */
export class Calendar {
  private readonly known = new Map<Cell, number>();

  /** `cells` gives those of every column of dates. */
  constructor(
    public order: Order | undefined,
    private readonly cells: () => Iterable<Cell>,
  ) {}

  dayOf(cell: Cell): number {
    const day = this.known.get(cell) ?? this.parsed(cell);
    if (Number.isNaN(day)) {
      const order = this.order ? ` with the ${this.order === "dmy" ? "day" : "month"} first` : "";
      throw new InputError(`${quote(cell)} is not a date${order}. Write it like 2021-04-05`);
    }
    if (this.known.size < MOST_REMEMBERED) this.known.set(cell, day);
    return day;
  }

  private parsed(cell: Cell): number {
    const text = toAscii(String(cell).slice(0, 80));
    const numbered = /^\d+(\.\d+)?$/.test(text) ? dayOfNumber(Number(text)) : undefined;
    if (numbered !== undefined) return numbered;
    const time = TIME_OF_DAY.exec(text);
    const date = text.slice(0, time?.index).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
    const fields = date.replace(/\bsept\b/i, "sep").match(/\d+|[a-z]+/gi) ?? [];
    const pattern = this.patternOf(fields, text);
    if (!pattern) return NaN;
    const local = parse(fields.join(" "), pattern, PIVOT);
    const midnight = Date.UTC(local.getFullYear(), local.getMonth(), local.getDate());
    return midnight / DAY + (time ? hoursIn(time) / 24 : 0);
  }

  private patternOf(fields: readonly string[], text: string): string | undefined {
    const shape = fields
      .map((field) => (/\D/.test(field) ? "M" : field.length === 4 ? "Y" : "n"))
      .join("");
    const year = shape.endsWith("Y") ? "yyyy" : "yy";
    if (YEAR_LAST.test(text) && /^nn[nY]$/.test(shape)) {
      this.order ??= this.settle(text);
      return `${this.order === "dmy" ? "d M" : "M d"} ${year}`;
    }
    if (/^nM[nY]$/.test(shape)) return `d MMMM ${year}`;
    if (/^Mn[nY]$/.test(shape)) return `MMMM d ${year}`;
    return { Ynn: "yyyy M d", YMn: "yyyy MMMM d", Yn: "yyyy M", MY: "MMMM yyyy" }[shape];
  }

  /** A field above 12 in any row is the day. Nobody puts the month first between points. */
  private settle(text: string): Order {
    const shown = new Set<Order>();
    for (const cell of this.cells()) {
      const [, first, mark, second, year] = YEAR_LAST.exec(toAscii(String(cell))) ?? [];
      // 19-01-03 may also have its year first.
      if (mark === "-" && year.length === 2) continue;
      if (Number(second) > 12) shown.add("mdy");
      else if (Number(first) > 12 || mark === ".") shown.add("dmy");
    }
    if (shown.size === 1) return [...shown][0];
    if (shown.size > 1)
      throw new InputError(
        "some dates have the day first, and some the month. Write them all like 2021-04-05",
      );
    throw ask(
      "date-order",
      `${quote(text)} could have the day or the month first, and no other date shows which`,
      [
        choice("the day comes first", { dates: "dmy" }),
        choice("the month comes first", { dates: "mdy" }),
      ],
    );
  }
}
