import { InputError } from "@hazely/core";
import { quote } from "../messages.js";
import type { Cell } from "../table.js";

/** No number is longer, and the patterns need not face more. */
const LONGEST = 400;

const LOOKALIKES: Readonly<Record<string, string>> = {
  "−": "-",
  "≤": "<",
  "≥": ">",
  "’": "'",
  "،": ",",
  "٬": "'",
};

/** Arabic-Indic, Persian, Devanagari and full-width digits and signs, as ASCII. */
export function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    const zero = [0x660, 0x6f0, 0x966].find((first) => code >= first && code < first + 10);
    if (zero) return String(code - zero);
    if (code > 0xff00 && code < 0xff5f) return String.fromCharCode(code - 0xfee0);
    return /\s/.test(character) ? " " : (LOOKALIKES[character] ?? character);
  });
}

export function startsWithDigit(cell: Cell): boolean {
  return /^"?[<>]?\d/.test(toAscii(`${cell}`.slice(0, 3)));
}

export function hasDigit(cell: Cell): boolean {
  return typeof cell === "number" || /\d/.test(cell) || /\d/.test(toAscii(cell));
}

/** What a number is worth with a point as the decimal mark, and with a comma. NaN where it is not valid. */
export type Numeral = Readonly<Record<"." | ",", number>>;

// Thousands come in threes, or in twos before the last three as in India. "٫" is the Arabic decimal mark.
const WITH_POINT =
  /^[+-]?(\d*|[1-9]\d{0,2}([, '])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})([.٫]\d*)?(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(\d*|[1-9]\d{0,2}([. '])\d{3}(\2\d{3})*)([,٫]\d+)?(e[+-]?\d+)?$/i;

export function numeralOf(text: string): Numeral | undefined {
  if (text === "") return undefined;
  const point = WITH_POINT.test(text) ? Number(text.replace(/[, ']/g, "").replace("٫", ".")) : NaN;
  const comma = WITH_COMMA.test(text)
    ? Number(text.replace(/[. ']/g, "").replace(/[,٫]/, "."))
    : NaN;
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { ".": point, ",": comma };
}

/** A cell as `120`, `120+` or `>120`, `<120`, or `100..120`. */
export interface Notation {
  readonly kind: "exact" | "after" | "before" | "between";
  readonly numerals: readonly Numeral[];
}

function notation(kind: Notation["kind"], ...texts: string[]): Notation | undefined {
  const numerals = texts.map((text) => numeralOf(text.trim()));
  return numerals.every((numeral) => numeral !== undefined) ? { kind, numerals } : undefined;
}

export function notationOf(cell: Cell): Notation | undefined {
  if (typeof cell === "number") return { kind: "exact", numerals: [{ ".": cell, ",": cell }] };
  if (cell.length > LONGEST) return undefined;
  if (/^\d+$/.test(cell)) return notationOf(Number(cell));
  // The commonest case, and one that no pattern of thousands fits.
  if (/^\d*\.(\d\d?|\d{4,})$/.test(cell))
    return { kind: "exact", numerals: [{ ".": Number(cell), ",": NaN }] };
  const text = toAscii(cell);
  if (!/^[\d<>+.,٫-]/.test(text)) return undefined;
  if (text.endsWith("+")) return notation("after", text.slice(0, -1));
  if (text.startsWith(">")) return notation("after", text.replace(/^>=?/, ""));
  if (text.startsWith("<")) return notation("before", text.replace(/^<=?/, ""));
  const ends = text.split("..");
  if (ends.length === 2 && !text.includes("...")) return notation("between", ...ends);
  return notation("exact", text);
}

export function isValue(cell: Cell): boolean {
  return notationOf(cell) !== undefined;
}

export function matching(pattern: RegExp): (cell: Cell) => boolean {
  return (cell) => typeof cell === "string" && cell.length < LONGEST && pattern.test(toAscii(cell));
}

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";

export const isDate = matching(
  new RegExp(
    [
      String.raw`^\d{4}([-/.])\d\d?\1\d\d?(?!\d)`,
      String.raw`^\d\d?([-/.])\d\d?\2\d\d(\d\d)?(?!\d)`,
      String.raw`^(19|20)\d\d(-(0\d|1[0-2])$|\u5e74)`,
      String.raw`^\d\d?\.?[- /]?${MONTH}(\b|\d)`,
      String.raw`^${MONTH}\.?[- ]\d\d?(\d\d)?(,? \d{4}(,? \d\d?:.*)?)?$`,
    ].join("|"),
    "i",
  ),
);

export const isInfinity = matching(/^\+?(inf|infinity|∞)$/i);

export const isMissing = matching(
  /^(|n\/?a|n\.a\.|<na>|nan|nat|null|none|nil|missing|unknown|[-–—?.]+)$/i,
);

/** What R, Minitab, SAS, pandas and others write for the end of an interval that has none. */
export const isOpenEnd = matching(
  /^(|n\/?a|n\.a\.|<na>|na[nt]|null|none|nil|[-–—.*]+|-1([.,]0+)?|-inf(inity)?|-∞)$/i,
);

/** `#N/A`, `#DIV/0!` and their translations, or the `####` of a narrow column. */
export const isSpreadsheetError = matching(/^#([\p{Lu}¡¿/0_.]+[!?]|N\/?[ADV]|Н\/Д|##+)$/u);

const isMistyped = matching(
  /^(about |approx\.? ?|ca?\.? |[~≈<>+(-] ?|[lO])?\.?\d\S*( \S+)?$|^\S* ?\d+\.\d+$/,
);

/** Whether a cell was meant as a value, readable or not. Such a cell is never taken for a name. */
export function resemblesValue(cell: Cell): boolean {
  const tests = [isValue, isMistyped, isDate, isInfinity, isMissing, isSpreadsheetError];
  return cell !== "" && tests.some((test) => test(cell));
}

const UNFAILED = "If the unit has not failed, give the age that it has reached, as still running";

/** Why a cell is no number, to follow the cell in a message. */
function whyUnreadable(cell: Cell): string {
  if (isDate(cell))
    return "is a calendar date. Give durations instead, or name two columns of dates with --from and --to";
  if (matching(/^\d+:\d\d.* ?[ap]m$/i)(cell)) return "is a time of day, not a duration";
  if (isSpreadsheetError(cell)) return "is a spreadsheet error. Mend it";
  if (isMissing(cell)) return `marks a missing value. Fill it in. ${UNFAILED}`;
  if (isInfinity(cell)) return `is infinite, which only an upper end may be. ${UNFAILED}`;
  if (matching(/^=/)(cell)) {
    return "is a formula without its result. Open the file in a spreadsheet and save it again";
  }
  if (matching(/^[\d.,]+ ?([-–]|to) ?[\d.,]+$/)(cell))
    return "is not a number. Write a range as 100..120";
  if (matching(/^[\d.,]+ ?\?$/)(cell)) return "is not a number. Write a vague time as 300±20";
  if (matching(/^[\d.,]+ ?[*SC]$/)(cell))
    return "is not a number. Write a unit still running as 120+";
  return "is not a number";
}

export function unreadable(cell: Cell): InputError {
  return new InputError(
    cell === ""
      ? `the value is missing. Fill it in. ${UNFAILED}`
      : `${quote(cell)} ${whyUnreadable(cell)}`,
  );
}
