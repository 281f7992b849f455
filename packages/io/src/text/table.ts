import { InputError } from "@hazely/core";
import { isValue, resemblesValue, toAscii } from "../cells/notation.js";
import { unitOf } from "../cells/units.js";
import { hasValue } from "../columns/comments.js";
import { findHead, type Head, HINTED } from "../columns/header.js";
import { FILE_LIMITS, tooMany } from "../limits.js";
import { quote } from "../messages.js";
import type { ReadOptions } from "../options.js";
import { type Table, widthOf } from "../table.js";
import { TextCursor, WIDE_GAP } from "./cursor.js";
import { listIn } from "./list.js";

/** In order of preference, since the later ones also occur inside numbers and names. */
const SEPARATORS: readonly (readonly [separator: string, name: string])[] = [
  ["\t", "tabs"],
  [";", "semicolons"],
  ["؛", "semicolons"],
  ["|", "bars"],
  [",", "commas"],
  ["،", "commas"],
  [" ", "spaces"],
  [WIDE_GAP, "spaces"],
];

/** Rows by which to judge a separator. */
const TRIAL_ROWS = 60;

/** How well a separator explains the top of a file. */
interface Trial {
  readonly table: Table;
  readonly head: Head;
  /** Rows that it splits, and in which it finds a number. */
  readonly split: number;
  /** Rows that are as wide as the header. */
  readonly regular: number;
  /** Cells with stray quotes, or of digits that make no number, as a wrong separator leaves. */
  readonly scraps: number;
}

function tableOf(text: string, separator: string, at?: number, line?: number): Table {
  return {
    separator: separator === WIDE_GAP ? " " : separator,
    open: () => new TextCursor(text, separator, at, line),
  };
}

function trial(table: Table, options: ReadOptions): Trial {
  const head = findHead(table, options, TRIAL_ROWS);
  const { body } = head;
  const names = head.header ? head.names : (body[0]?.cells ?? []);
  const isScrap = (cell: string | number): boolean =>
    /^[\d.,;|\s<>+e-]+$|^"|"$/.test(toAscii(`${cell}`)) && !isValue(cell);
  return {
    table,
    head,
    split: body.filter((row) => row.cells.length > 1 && hasValue(row)).length,
    regular: body.filter(
      ({ cells }) => cells.length >= widthOf(names) && widthOf(cells) <= names.length,
    ).length,
    scraps: body.flatMap(({ cells }) => cells.filter(isScrap)).length,
  };
}

function bestOf(trials: readonly Trial[]): Trial | undefined {
  const most = Math.max(...trials.map(({ split }) => split));
  const score = ({ head, regular }: Trial): number => (regular > 0 || most === 0 ? head.score : 0);
  const headed = ({ head, regular }: Trial): number =>
    Number(head.names.length > 1 && regular === head.body.length);
  return trials
    .filter(({ split }) => 2 * split >= most)
    .sort(
      (p, q) =>
        score(q) - score(p) ||
        headed(q) - headed(p) ||
        p.scraps - q.scraps ||
        q.split - p.split ||
        q.regular - p.regular,
    )[0];
}

/** Several known names, over rows that all fit them. */
function isBeyondDoubt({ head, regular, split }: Trial): boolean {
  return head.score % HINTED > 1 && split > 0 && regular === head.body.length;
}

/** A list of three-digit numbers, several to a line as books print them, also reads as thousands. */
function checkNotWrapped({ header, body }: Head): void {
  const pattern = header ? /^\d{3}([ ,]\d{3}){2,}$/ : /^\d{3}([ ,]\d{3})+$/;
  const full = body.slice(0, Math.max(body.length - 1, 1));
  if (!full.every(({ cells }) => pattern.test(`${cells[0]}`))) return;
  throw new InputError(
    `${quote(body[0].cells[0])} could be one number or several. Put one lifetime on each line, or pass "--decimal ." if it is one`,
    { line: body[0].line },
  );
}

/** `17,88` and `1 200` are each one number or two. The header, the other rows or a flag must say which. */
function isOneColumn(lines: Head, { table, head, split }: Trial, options: ReadOptions): boolean {
  const { header, body } = lines;
  const { separator } = table;
  // "Cycles to failure" is one name, though its words are the names of two columns.
  if (separator === " " && split === 0 && body.some(hasValue)) return true;
  const sameHeader = head.header !== undefined && head.header.line >= (header?.line ?? 0);
  if (sameHeader && head.score % HINTED > 1 && head.score > lines.score) return false;
  const numbers = body.filter(hasValue).length;
  if (numbers < split) return false;
  if (numbers === 0)
    return lines.score >= head.score && body.some(({ cells }) => resemblesValue(cells[0]));
  if (options.decimal === undefined && options.time === undefined) checkNotWrapped(lines);
  if (numbers > split && separator === " ") return true;
  if (separator === " " && head.body.some(({ cells }) => !cells.every(isValue))) return true;
  if (!header)
    return numbers > split || (options.decimal !== undefined && options.time === undefined);

  const name = lines.names[0];
  if (separator === " " && name.includes(" ") && head.names.length > 1) {
    if (lines.score >= HINTED || head.score >= HINTED) return lines.score >= HINTED;
    if (lines.score > 0) return true;
    throw new InputError(
      `${quote(body[0].cells[0])} could be one number or two. Name the column of lifetimes with --time`,
      { line: body[0].line },
    );
  }
  const parts = name.split(separator ?? "");
  if (separator !== " " && parts.length > 1) {
    // "Time, h" is one name, as is a title over rows that do not all have a comma.
    const prose = parts[1].startsWith(" ");
    if (prose && parts.length === 2 && unitOf(parts[1].trim())) return true;
    const said = options.decimal === "," && options.time === undefined;
    return lines.score >= HINTED || (head.score === 0 && (said || (prose && numbers > split)));
  }
  const withStatus = body.length > 1 && body.every(({ cells }) => /^\d+,[01]$/.test(`${cells[0]}`));
  if (withStatus && options.decimal === undefined) {
    throw new InputError(
      `${quote(body[0].cells[0])} could be a time and a status, but the header names one column. Name both, or pass "--decimal ," if the comma is a decimal mark`,
      { line: body[0].line },
    );
  }
  return true;
}

function checkLineCount(text: string): void {
  // A shorter text has too many only if most are empty, which the cursor finds.
  if (text.length <= 2 * FILE_LIMITS.lines) return;
  let lines = 0;
  for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1 || text.length) {
    if (++lines > FILE_LIMITS.lines) {
      throw tooMany("lines", FILE_LIMITS.lines, "Merge equal rows, with a count column");
    }
  }
}

/** Finds how a text is split into cells, and says so in words. */
export function textTable(text: string, options: ReadOptions): { table: Table; format: string } {
  checkLineCount(text);
  const described = (table: Table): { table: Table; format: string } => {
    const { separator = "" } = table;
    const name = SEPARATORS.find(([each]) => each === separator)?.[1] ?? quote(separator);
    return { table, format: separator ? `text separated by ${name}` : "one column of text" };
  };
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text.slice(0, 100));
  if (declared) {
    const { table, format } = described(tableOf(text, declared[1], declared[0].length, 2));
    return { table, format: `${format}, as line 1 declares` };
  }

  const start = text.slice(0, FILE_LIMITS.lineLength);
  const occurs = (separator: string): boolean =>
    start.includes(separator) || (separator === " " && start.includes("\t"));
  const best = bestOf(
    SEPARATORS.filter(([separator]) => occurs(separator)).map(([separator]) =>
      trial(tableOf(text, separator), options),
    ),
  );
  if (best && isBeyondDoubt(best)) return described(best.table);
  const lines = tableOf(text, "");
  const single = !best || isOneColumn(findHead(lines, options, TRIAL_ROWS), best, options);
  const list = single ? undefined : listIn(best.table, options);
  return list
    ? { table: list, format: "a list on one line" }
    : described(single ? lines : best.table);
}
