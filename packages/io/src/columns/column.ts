import { keyOf } from "../cells/status.js";
import { printable, quote } from "../messages.js";
import type { Cell, Row } from "../table.js";
import type { Head } from "./header.js";
import { columnsNamed, type Term, termOf, wordsOf } from "./names.js";
import { type Level, Profile, roughly } from "./profile.js";
import { type Sign, signsOf, unitIn } from "./signs.js";

/** A column: what its name says, and what its cells show. */
export class Column extends Profile {
  /** Empty if it has none. */
  readonly name: string;
  readonly term: Term | undefined;
  /** The name's words, in lower case. */
  readonly phrase: string;
  /** The name, with any unit that stands under it. */
  readonly title: string;
  private readonly signs: ReturnType<typeof signsOf>;

  /** `rows` goes through the table again, for the few questions that a profile cannot answer. */
  constructor(
    readonly index: number,
    private readonly head: Head,
    readonly rows: () => Iterable<Row>,
  ) {
    super();
    const unit = String(head.units?.[index] ?? "").replace(/^[([]|[)\]]$|^[-:=]+$/g, "");
    this.name = head.names[index] ?? "";
    this.title = unit ? `${this.name} (${unit})` : this.name;
    this.term = termOf(this.name);
    this.phrase = wordsOf(this.name).join(" ");
    this.signs = signsOf(this.title);
  }

  says(...signs: Sign[]): boolean {
    return signs.some((sign) => this.signs.has(sign));
  }

  get unit(): string | undefined {
    return unitIn(this.title);
  }

  /** Whether any column of its table has a name. */
  get headed(): boolean {
    return this.head.names.some((name) => name !== "");
  }

  get filled(): number {
    return this.numbers + this.dates + this.texts + this.unread;
  }

  /** Whether at least half of its values are numbers. */
  get numeric(): boolean {
    return this.numbers > 0 && this.numbers >= this.dates + this.texts;
  }

  get dated(): boolean {
    return this.dates > 0 && this.dates >= this.numbers;
  }

  /** Whether every value is a whole number that could count units. */
  get counting(): boolean {
    return (
      this.numbers > 0 &&
      this.numbers === this.filled &&
      this.whole &&
      this.min >= 0 &&
      !this.clocks
    );
  }

  /** Whether it holds a run of whole numbers, each once, in any order. */
  get consecutive(): boolean {
    const { numbers: n, min, max, sum, squares } = this;
    if (!this.counting || this.gaps > 0 || max - min + 1 !== n) return false;
    const expected = n * min * max + (n * (n - 1) * (2 * n - 1)) / 6;
    return 2 * sum === n * (min + max) && Math.abs(squares - expected) <= 1e-9 * expected;
  }

  /** Whether it numbers the rows, from 0 or from 1. */
  get serial(): boolean {
    return this.consecutive && this.min <= 1 && this.numbers > (this.name ? 2 : 1);
  }

  /** Its values, gaps among them, with one spelling of each and in an order of their own. */
  get values(): Level[] {
    const distinct = new Map<string, Level>();
    for (const level of this.levels.values()) {
      const key = keyOf(level.cell);
      const same = distinct.get(key);
      distinct.set(key, same ? { ...same, rows: same.rows + level.rows } : level);
    }
    return [...distinct].sort(([p], [q]) => (p < q ? -1 : 1)).map(([, level]) => level);
  }

  /** Those that are no gap. */
  get labels(): Level[] {
    return this.values.filter(({ kind }) => kind !== "gap");
  }

  *cells(): Generator<Cell> {
    for (const { cells } of this.rows()) yield cells[this.index] ?? "";
  }

  /** The share of its numbers that exceed their row's in `other`. */
  shareAbove(other: Column): number {
    let above = 0;
    for (const { cells } of this.rows())
      if (roughly(cells[this.index] ?? "") > roughly(cells[other.index] ?? "")) above++;
    return above / this.numbers;
  }

  /** In a sentence. */
  get label(): string {
    return this.name ? quote(this.name) : String(this.index + 1);
  }

  /** As the subject of one. */
  get subject(): string {
    const unique =
      this.name !== "" && this.head.names.filter((name) => name === this.name).length === 1;
    return unique ? quote(this.name) : `column ${this.index + 1}`;
  }

  /** In the place of an error. */
  get place(): string {
    return this.name ? printable(this.name) : String(this.index + 1);
  }

  /** As the value of an option. */
  get key(): string {
    const { name } = this;
    const typable = name !== "" && name === printable(name) && !/["$`\\!]|^none$/i.test(name);
    return typable && columnsNamed(name, this.head.names).length === 1
      ? name
      : String(this.index + 1);
  }
}
