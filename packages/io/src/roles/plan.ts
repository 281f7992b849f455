import { InputError } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import { doubt, flagOf, refusal } from "../advice.js";
import type { Column } from "../columns/column.js";
import { columnsNamed } from "../columns/names.js";
import { list, printable, quote } from "../messages.js";
import type { Choice, Doubt, ReadOptions, Role } from "../options.js";
import type { Coding } from "./coding.js";

/** The way in which a table gives its lifetimes, and the columns that hold them. */
export interface Lifetimes {
  /**
   * - `times`: a time, the ends of an interval, or the corners of a triangle or a trapezoid.
   * - `dates`, `years`, `meter`: the start and the end of each life.
   * - `sides`: the times of failures, and those of survivors.
   * - `counted`, `inspected`, `readout`: a time or an interval, with numbers of units beside it.
   * - `nevada`: the returns of each period.
   */
  readonly form:
    | "times"
    | "dates"
    | "years"
    | "meter"
    | "sides"
    | NonNullable<ReadOptions["layout"]>;
  readonly times: readonly Column[];
}

/** A column for the sample's conditions. */
export interface Kept {
  /** As the option gave it. */
  readonly key: string;
  readonly column: Column;
  readonly kind: "label" | "cause" | "number";
}

/** All that is needed to read the rows. */
export interface Plan extends Lifetimes {
  readonly roles: Roles;
  readonly coding: Coding | undefined;
  readonly kept: readonly Kept[];
  /** That of a number with none of its own. */
  readonly unit: string | undefined;
}

/** Equal for two plans that read every row alike. */
export function signatureOf({ form, times, roles, coding, kept, unit }: Plan): string {
  const columns = roles.columns.map((column) => [
    roles.of(column),
    times.indexOf(column),
    column.numeric,
  ]);
  return JSON.stringify([form, columns, coding, kept.map(({ kind }) => kind), unit]);
}

/** Which column has which role, and the doubts that came up in deciding. */
export class Roles {
  readonly doubts: Doubt[] = [];
  private readonly given = new Map<Column, Role>();

  constructor(
    readonly columns: readonly Column[],
    readonly options: ReadOptions,
  ) {}

  of(column: Column): Role | undefined {
    return this.given.get(column);
  }

  /** The column with a role. */
  get(role: Role): Column | undefined {
    for (const [column, its] of this.given) if (its === role) return column;
    return undefined;
  }

  /** The columns with no role yet. */
  get free(): Column[] {
    return this.columns.filter((column) => !this.given.has(column));
  }

  /** Whether neither a column nor a flag has settled a role. */
  open(role: Role & keyof ReadOptions): boolean {
    return this.options[role] === undefined && !this.get(role);
  }

  give(role: Role, ...columns: (Column | undefined)[]): void {
    for (const column of columns) if (column) this.given.set(column, role);
  }

  /** The column that an option names. */
  named(option: string, hint: string): Column {
    const { columns } = this;
    const found = columnsNamed(
      hint,
      columns.map(({ name }) => name),
    );
    if (found.length === 1) return columns[found[0]];
    if (found.length > 1) {
      const positions = list(found.map((index) => String(index + 1)));
      throw new InputError(
        `columns ${positions} are all called ${quote(hint)}. Give ${flagOf(option)} the position of one`,
      );
    }
    if (/^[1-9]\d*$/.test(hint) && Number(hint) <= columns.length) return columns[Number(hint) - 1];
    const known = columns.slice(0, 40).map(({ place }) => place);
    throw new InputError(
      `${flagOf(option)}: ${unknownName("column", printable(hint), known).problem}`,
    );
  }

  /** Raises a doubt about a column: as a refusal if it is `grave`, and otherwise as a warning. */
  raise(
    grave: boolean,
    column: Column,
    code: string,
    problem: string,
    choices: readonly Choice[],
    otherwise?: string,
  ): void {
    const raised = doubt(code, problem, choices, otherwise);
    if (grave) throw refusal(raised, { column: column.place });
    this.doubts.push(raised);
  }
}
