import { Numbers } from "./cells/numbers.js";
import { Statuses } from "./cells/status.js";
import { type Column, columnsOf, label, placeOf } from "./columns/column.js";
import { checkHead, findHead, type Head } from "./columns/header.js";
import { type Layout, layoutOf } from "./columns/layout.js";
import { polarityOf } from "./columns/names.js";
import { checkNotSplit } from "./columns/split.js";
import { checkLayout, ignoredNotes, remarkCheck } from "./columns/suspects.js";
import { Lines, list, placed, quote, the } from "./messages.js";
import type { Reading, ReadOptions } from "./options.js";
import { RowReader } from "./rows.js";
import { type Cursor, lastLineOf, type Table, widthOf } from "./table.js";
import { IGNORED, NUMBER, PlainLines, STATUS } from "./text/plain.js";
import { widthCheck } from "./text/width.js";

/** Rows from which to judge what the columns hold. */
const FIRST_ROWS = 200;

const SHAPES = ["Lifetimes", "Intervals", "Triangular fuzzy times", "Trapezoidal fuzzy times"];

const NOTATIONS = {
  exact: "",
  after: "120+ or >120 as still running",
  before: "<120 as a failure before that time",
  between: "100..120 as a failure between those times",
};

/** A table, and what its first rows have shown. */
interface Survey {
  readonly table: Table;
  readonly options: ReadOptions;
  readonly head: Head;
  readonly columns: readonly Column[];
  readonly layout: Layout;
}

function survey(table: Table, options: ReadOptions): Survey {
  const head = findHead(table, options, FIRST_ROWS);
  checkHead(head);
  try {
    const columns = columnsOf(head, table);
    checkNotSplit(columns, options);
    const layout = layoutOf(columns, options, table.separator);
    checkLayout(layout, options, head.whole);
    return { table, options, head, columns, layout };
  } catch (error) {
    throw placed(error, { line: (head.header ?? head.body[0]).line });
  }
}

/** Reads lines for as long as they are plain. Returns the last, or 0 if there was none. */
function readPlain(cursor: Cursor, reader: RowReader, plain: PlainLines): number {
  for (let last = 0; ; ) {
    const line = reader.keeps ? 0 : cursor.nextPlain?.(plain);
    if (!line) return last;
    reader.addPlain(plain, line);
    last = line;
  }
}

/** Reads every row, and returns notes on the lines that were out of the ordinary. */
function readRows(
  { table, options, head, columns, layout }: Survey,
  reader: RowReader,
  numbers: Numbers,
): string[] {
  const [comments, blanks, joined, wide] = [new Lines(), new Lines(), new Lines(), new Lines()];
  const checkWidth =
    table.separator === undefined ? undefined : widthCheck(head, layout, columns, table.separator);
  const checkRemarks = remarkCheck(layout, options);
  const kindOf = (column: Column): number =>
    column === layout.status ? STATUS : layout.used.includes(column) ? NUMBER : IGNORED;
  const plain = new PlainLines(Uint8Array.from(columns, kindOf));
  const cursor = table.open();
  for (const _ of head.above) cursor.next();

  const top = head.above.at(-1);
  let previous = top ? lastLineOf(top) : Infinity;
  for (let row = cursor.next(); row; row = cursor.next()) {
    const { line, item } = row;
    const lastLine = lastLineOf(row);
    if (line > previous + 1 && !item) blanks.add(previous + 1, line - 1);
    if (lastLine > line) joined.add(line, lastLine);
    try {
      if (head.isComment(row)) comments.add(line, lastLine);
      else {
        checkWidth?.(row);
        if (!checkWidth && widthOf(row.cells) > columns.length) wide.add(line);
        checkRemarks(row);
        reader.add(row);
        plain.learn(row.cells);
        plain.decimalMark = numbers.mark?.charCodeAt(0) ?? -1;
      }
      previous = readPlain(cursor, reader, plain) || lastLine;
    } catch (error) {
      throw placed(error, { line }, item ? `item ${item}` : undefined);
    }
  }
  return [
    ...comments.note((lines) => `Skipped comments on ${lines}.`),
    ...blanks.note((lines) => `Skipped empty ${lines}.`),
    ...reader.zeroCounts.note((lines) => `Skipped ${lines}, where the count is 0.`),
    ...joined.note((lines) => `Quoted cells run over ${lines}.`),
    ...wide.note((lines) => `Ignored cells to the right of the table on ${lines}.`),
  ];
}

function headNotes({ header, above }: Head): string[] {
  const skipped = above.filter((row) => row !== header);
  const lines = new Lines();
  for (const row of skipped) lines.add(row.line, lastLineOf(row));
  const first = quote(skipped[0]?.cells.filter((cell) => cell !== "").join(" ") ?? "");
  return lines.note(
    (which) =>
      `Skipped ${which} above the data (${first}${skipped.length > 1 ? " and so on" : ""}).`,
  );
}

function statusNote({ status }: Layout, statuses: Statuses, line: number): string[] {
  if (!status) return [];
  try {
    return [`Status from the column ${label(status)}: ${statuses.summary()}.`];
  } catch (error) {
    throw placed(error, { line, column: placeOf(status) });
  }
}

/** Reads the lifetimes in a table. `format` names the kind of file, for the first note. */
export function readTable(table: Table, format: string, options: ReadOptions): Reading {
  const found = survey(table, options);
  const { head, layout } = found;
  const { times, status, count, entry } = layout;
  const numeric = [...times, count, entry, layout.truncatedAt].flatMap((column) =>
    column ? [column.index] : [],
  );
  const numbers = new Numbers(table, numeric, head.above.length, options.decimal);
  const failed = [options.failed ?? []].flat();
  const statuses = new Statuses(polarityOf(status?.name ?? ""), failed, status?.cells ?? []);
  const reader = new RowReader(layout, numbers, statuses);
  const rowNotes = readRows(found, reader, numbers);
  const sample = reader.finish();

  const header = head.header ? `the header on line ${head.header.line}` : "no header";
  const ignored = layout.ignored.filter(
    ({ name, filled }) => name || filled.length > 0 || !head.whole,
  );
  const notations = [...reader.notations].map((kind) => NOTATIONS[kind]);
  const notes = [
    table.names ? `Read as ${format}.` : `Read as ${format}, with ${header}.`,
    `${SHAPES[times.length - 1]} from ${the("column", times.map(label))}.`,
    ...statusNote(layout, statuses, (head.header ?? head.body[0]).line),
    !status &&
      ignored.length > 0 &&
      times.length === 1 &&
      "There is no status column, so each plain time is a failure.",
    notations.length > 0 && `Read cells like ${list(notations)}.`,
    count && `Counts from the column ${label(count)}.`,
    entry && `Entry ages from the column ${label(entry)}.`,
    ...numbers.notes(),
    ignored.length > 0 && `Ignored ${the("column", ignored.map(label))}.`,
    ...ignoredNotes(layout, options, head.whole),
    ...headNotes(head),
    ...rowNotes,
  ];
  return { sample, warnings: [], notes: notes.filter((note) => typeof note === "string") };
}
