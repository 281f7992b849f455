import { isValue } from "./cells/notation.js";
import type { Column } from "./columns/column.js";
import type { Head } from "./columns/header.js";
import type { Level } from "./columns/profile.js";
import { Lines } from "./messages.js";
import { type Cursor, lastLineOf, type Row, type Table } from "./table.js";
import { PlainLines, WHOLE, WORD } from "./text/plain.js";

/** What takes the rows of a scan. */
export interface Sink {
  add(row: Row): void;
  /** The block that `plain` has just read, from `line` on. */
  addPlain(plain: PlainLines, line: number): void;
}

function bodyOf(table: Table, head: Head): Cursor {
  const cursor = table.open();
  for (const _ of head.above) cursor.next();
  return cursor;
}

/** Every row of data. */
export function* rowsOf(table: Table, head: Head): Generator<Row> {
  const cursor = bodyOf(table, head);
  for (let row = cursor.next(); row; row = cursor.next()) if (!head.isComment(row)) yield row;
}

/** One pass over a table, which profiles the columns and hands each row to a sink. */
export class Scan {
  readonly comments = new Lines();
  /** Comments that would be rows without their mark. */
  readonly struckOut = new Lines();
  private readonly blanks = new Lines();
  private readonly joined = new Lines();
  private readonly plain: PlainLines;
  /** For each column, the level of each of the fast path's words. */
  private readonly levels: (Level | undefined)[][];

  constructor(
    table: Table,
    head: Head,
    private readonly columns: readonly Column[],
    private readonly sink?: Sink,
  ) {
    this.plain = new PlainLines(columns.length, table.separator ?? "");
    this.levels = columns.map(() => []);
    const cursor = bodyOf(table, head);
    const top = head.above.at(-1);
    let previous = top ? lastLineOf(top) : Infinity;
    for (let row = cursor.next(); row; row = cursor.next()) {
      const { line, item } = row;
      const lastLine = lastLineOf(row);
      if (line > previous + 1 && !item) this.blanks.add(previous + 1, line - 1);
      if (lastLine > line) this.joined.add(line, lastLine);
      if (head.isComment(row)) this.skip(row);
      else this.add(row, cursor.nextPlain !== undefined);
      previous = this.readPlain(cursor) || lastLine;
    }
  }

  /** On the lines that were out of the ordinary. */
  notes(): string[] {
    return [
      ...this.comments.note((lines) => `Skipped comments on ${lines}.`),
      ...this.blanks.note((lines) => `Skipped empty ${lines}.`),
      ...this.joined.note((lines) => `Quoted cells run over ${lines}.`),
    ];
  }

  private skip(row: Row): void {
    const { line, cells } = row;
    this.comments.add(line, lastLineOf(row));
    if (cells.length === this.columns.length && isValue(`${cells[0]}`.replace(/^#\s*/, "")))
      this.struckOut.add(line);
  }

  private add(row: Row, learning: boolean): void {
    for (const column of this.columns) {
      const cell = row.cells[column.index] ?? "";
      column.add(cell, row.line);
      if (learning) this.plain.learn(column.index, cell, column.varied);
    }
    this.sink?.add(row);
  }

  /** Reads lines for as long as they are plain. Returns the last, or 0 if there was none. */
  private readPlain(cursor: Cursor): number {
    const { plain, columns, sink } = this;
    for (let last = 0; ; ) {
      const line = cursor.nextPlain?.(plain);
      if (!line) return last;
      for (const column of columns) this.profile(column, line);
      sink?.addPlain(plain, line);
      last = line + plain.lines - 1;
    }
  }

  private profile(column: Column, line: number): void {
    const { kinds, values, width, lines } = this.plain;
    if (column.addFractions(this.plain, column.index)) return;
    for (let i = 0, at = column.index; i < lines; i++, at += width) {
      if (kinds[at] >= WHOLE) column.addNumber(values[at], line + i);
      else if (kinds[at] === WORD) this.addWord(column.index, values[at] | 0, line + i);
      else column.unread++;
    }
  }

  private addWord(index: number, position: number, line: number): void {
    const column = this.columns[index];
    const word = this.plain.words[index][position];
    this.levels[index][position] ??= column.levels.get(word);
    const level = this.levels[index][position];
    if (level) column.addLevel(level);
    else column.add(word, line);
  }
}
