// What there is to say, apart from its form. Each file in formats/ writes it out in one form.

export interface Cell {
  readonly text: string;
  /** Whether `text` is a number, which LaTeX sets as mathematics. */
  readonly numeric?: boolean;
  readonly mark?: "best" | "tied";
  /** Signs that point to a note under the table, such as "!". */
  readonly flags?: string;
}

export interface Column {
  readonly header: string;
  readonly align: "left" | "right";
  readonly cells: readonly Cell[];
}

export interface Table {
  readonly kind: "table";
  readonly caption?: string;
  /** The columns that name each row. They are repeated if the table has to be split. */
  readonly keys: readonly Column[];
  readonly columns: readonly Column[];
}

export type Block =
  | Table
  | { readonly kind: "heading"; readonly text: string }
  /** Each sentence starts a line in a terminal. */
  | { readonly kind: "paragraph"; readonly sentences: readonly string[] };

type Maybe<T> = T | false | undefined;

export function heading(text: string): Block {
  return { kind: "heading", text };
}

export function paragraph(...sentences: Maybe<string>[]): Block {
  return { kind: "paragraph", sentences: sentences.filter((each): each is string => !!each) };
}

export function words(header: string, texts: readonly string[]): Column {
  return { header, align: "left", cells: texts.map((text) => ({ text })) };
}

export function numbers(header: string, texts: readonly (string | Cell)[]): Column {
  const cells = texts.map((each) => (typeof each === "string" ? { text: each } : each));
  return { header, align: "right", cells: cells.map((cell) => ({ ...cell, numeric: true })) };
}

/** Leaves out the columns that have nothing in them. */
export function table(
  caption: string | undefined,
  keys: readonly Maybe<Column>[],
  columns: readonly Maybe<Column>[],
): Table {
  const filled = (column: Maybe<Column>): column is Column =>
    !!column && column.cells.some(({ text }) => text !== "");
  return { kind: "table", caption, keys: keys.filter(filled), columns: columns.filter(filled) };
}

/** Leaves out the blocks that have nothing in them. */
export function blocks(...all: Maybe<Block>[]): Block[] {
  return all.filter((block): block is Block => {
    if (!block) return false;
    if (block.kind === "table") return block.columns.length > 0;
    return block.kind === "heading" || block.sentences.length > 0;
  });
}

/** The cells of `columns`, row by row. */
export function rowsOf(columns: readonly Column[]): Cell[][] {
  return columns[0].cells.map((_, i) => columns.map(({ cells }) => cells[i]));
}

/** Groups in the order in which they first appear. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
