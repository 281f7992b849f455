import { isInputError } from "@hazely/core";
import { asWarning, doubt, placed, withColumns } from "./advice.js";
import { Column } from "./columns/column.js";
import { checkHead, findHead, type Head } from "./columns/header.js";
import { printable, the } from "./messages.js";
import { conversionNotes, headNotes, ignoredOf, lifetimesNote, sourceNotes } from "./notes.js";
import type { ColumnReading, Doubt, Reading, ReadOptions } from "./options.js";
import { account } from "./roles/account.js";
import { assign } from "./roles/assign.js";
import { type Plan, Roles, signatureOf } from "./roles/plan.js";
import { RowReader } from "./rows/reader.js";
import { rowsOf, Scan, type Sink } from "./scan.js";
import type { Row, Table } from "./table.js";
import type { PlainLines } from "./text/plain.js";

/** Rows among which to find the header, and from which to guess the plan. */
const FIRST_ROWS = 200;
const SHOWN_ROWS = 10;

function columnsOf(table: Table, head: Head, rows: () => Iterable<Row>): Column[] {
  const width = Math.max(head.names.length || head.body[0].cells.length, table.width ?? 0);
  return Array.from({ length: width }, (_, index) => new Column(index, head, rows));
}

async function readerOf(plan: Plan, table: Table, head: Head): Promise<RowReader> {
  const spans = plan.roles.get("from") && (await import("./rows/spans.js")).Spans;
  return new RowReader(plan, table, head, spans);
}

/**
 * Reads by the plan that the first rows suggest, while all rows are being profiled. If they bear it
 * out, as they nearly always do, a long file is gone through once. If not, nothing of this is used.
 */
class HeadStart implements Sink {
  private constructor(
    private readonly signature: string,
    private reader: RowReader | undefined,
  ) {}

  static async of(table: Table, head: Head, options: ReadOptions): Promise<HeadStart | undefined> {
    let rows = (): Iterable<Row> => head.body;
    const columns = columnsOf(table, head, () => rows());
    for (const { cells, line } of head.body)
      for (const column of columns) column.add(cells[column.index] ?? "", line);
    try {
      const plan = assign(new Roles(columns, options), table.separator);
      rows = () => rowsOf(table, head);
      return new HeadStart(signatureOf(plan), await readerOf(plan, table, head));
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  }

  add(row: Row): void {
    try {
      this.reader?.add(row);
    } catch (error) {
      this.giveUp(error);
    }
  }

  addPlain(plain: PlainLines, line: number): void {
    try {
      this.reader?.addPlain(plain, line);
    } catch (error) {
      this.giveUp(error);
    }
  }

  readerFor(plan: Plan): RowReader | undefined {
    return signatureOf(plan) === this.signature ? this.reader : undefined;
  }

  private giveUp(error: unknown): void {
    if (!isInputError(error)) throw error;
    this.reader = undefined;
  }
}

function shown(roles: Roles, { body }: Head): ColumnReading[] {
  return roles.columns.map((column) => ({
    name: column.name,
    key: column.key,
    role: roles.of(column),
    cells: body.slice(0, SHOWN_ROWS).map(({ cells }) => printable(cells[column.index] ?? "")),
  }));
}

/** Doubts that come from the file rather than from the roles of its columns. */
function fileDoubts({ stale }: Table, { roles }: Plan, scan: Scan): Doubt[] {
  const unsure = roles.columns.filter(
    (column) => stale?.has(column.index) && (roles.of(column) ?? "ignore") !== "ignore",
  );
  const formulas = `the workbook marks its formulas as not calculated, so the results in ${the(
    "column",
    unsure.map(({ label }) => label),
  )} may be out of date`;
  return [
    ...(unsure.length > 0
      ? [doubt("stale-formula", formulas, [], "Open it in a spreadsheet and save it again")]
      : []),
    ...scan.struckOut
      .note((lines) => `skipped ${lines}, which would be data without the #`)
      .map((problem) => doubt("struck-out", problem)),
  ];
}

/** Reads the lifetimes in a table. `format` names the kind of file, for the first note. */
export async function readTable(
  table: Table,
  format: string,
  options: ReadOptions,
): Promise<Reading> {
  const head = findHead(table, options, FIRST_ROWS);
  checkHead(head);
  const rows = (): Iterable<Row> => rowsOf(table, head);
  const roles = new Roles(columnsOf(table, head, rows), options);
  const headStart = head.whole ? undefined : await HeadStart.of(table, head, options);
  const scan = new Scan(table, head, roles.columns, headStart);
  const top = { line: (head.header ?? head.body[0]).line };
  const atTop = async <T>(step: () => T, column?: Column): Promise<T> => {
    try {
      return await step();
    } catch (error) {
      throw placed(error, { ...top, column: column?.place });
    }
  };

  try {
    const plan = await atTop(() => assign(roles, table.separator));
    const doubts = await atTop(() => account(plan));
    let reader = headStart?.readerFor(plan);
    if (!reader) {
      reader = await readerOf(plan, table, head);
      new Scan(table, head, columnsOf(table, head, rows), reader);
    }
    const sample = reader.finish();

    const { values, lives, spans, statuses, zeroCounts } = reader;
    const status = roles.get("status");
    const summary = status && (await atTop(() => statuses?.summary(status), status));
    const ignored = ignoredOf(plan);
    const allFailed =
      !status && !roles.get("cause") && plan.form === "times" && plan.times.length === 1;
    const notes = [
      table.names
        ? `Read as ${format}.`
        : `Read as ${format}, with ${head.header ? `the header on line ${head.header.line}` : "no header"}.`,
      lifetimesNote(plan, values.unit),
      status ? `Status from the column ${status.label}: ${summary}.` : [],
      allFailed && ignored.length > 0
        ? "There is no status column, so each plain time is a failure."
        : [],
      lives.notes(),
      spans?.notes() ?? [],
      sourceNotes(plan),
      conversionNotes(values.others, values.unit),
      values.numbers.notes(),
      ignored.length > 0 ? `Ignored ${the("column", ignored)}.` : [],
      headNotes(head),
      scan.notes(),
      zeroCounts.note((lines) => `Skipped ${lines}, where the count is 0.`),
    ].flat();
    const late = [
      ...((status && statuses?.doubts(status)) ?? []),
      ...(spans?.doubts() ?? []),
      ...fileDoubts(table, plan, scan),
    ];
    return {
      sample,
      notes,
      warnings: [...doubts, ...late].map(asWarning),
      unit: values.unit ?? (plan.form === "nevada" ? "periods" : undefined),
      columns: shown(roles, head),
    };
  } catch (error) {
    throw withColumns(error, shown(roles, head));
  }
}
