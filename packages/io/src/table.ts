import type { PlainLines } from "./text/plain.js";

/** Text without the spaces around it, or a number that the file itself holds as one. */
export type Cell = string | number;

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Of each further line over which its quoted cells run, the part inside the quotes. */
  readonly continued?: readonly string[];
  /** Whether its first cell is in quotes and another is not, as R writes a row's name. */
  readonly startsQuoted?: boolean;
  /** Its position in a JSON array, which may be all on one line. */
  readonly item?: number;
  /** Columns in which a formula sums up the cells above. */
  readonly totals?: readonly number[];
}

export interface Cursor {
  /** The next row that is not empty. */
  next(): Row | undefined;
  /** Reads a block of plain lines, and returns the number of the first. With none, it stays and returns 0. */
  nextPlain?(plain: PlainLines): number;
}

/** Rows of cells, from a file of any format. */
export interface Table {
  /** Starts at the top. */
  open(): Cursor;
  /** What stands between the cells of a text file. A space stands for any run of them. */
  readonly separator?: string;
  /** The columns' names, where the format has them apart from the rows. Then every row is data. */
  readonly names?: readonly string[];
  /** Of the widest row, where rows may be wider than the header. */
  readonly width?: number;
  /** Columns with formulas whose saved results may be out of date. */
  readonly stale?: ReadonlySet<number>;
}

export function lastLineOf({ line, continued }: Row): number {
  return line + (continued?.length ?? 0);
}

export function cursorOver(rows: Iterable<Row>): Cursor {
  const iterator = rows[Symbol.iterator]();
  return { next: () => iterator.next().value };
}

/** Text without its spaces, and without the invisible marks that come with pasted text. */
export function tidy(text: string): string {
  return text.replace(/[\0\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g, "").trim();
}

/** The number of cells up to the last one that holds something. */
export function widthOf(cells: readonly Cell[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}
