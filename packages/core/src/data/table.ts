import { compareRows, orderOf, sortTimes } from "./order.js";

export interface Columns {
  readonly keys: readonly Float64Array[];
  readonly count: Float64Array;
  readonly entry: Float64Array | undefined;
  readonly truncatedAt: Float64Array | undefined;
  readonly condition: Float64Array | undefined;
}

/** The usual entry age, truncation age and condition. A column of nothing else is not stored. */
const USUAL = [0, Infinity, 0];

/**
 * Growable columns: some keys, a count and the optional ones. Callers write the keys of the row that
 * `append` returns. The buffers survive `clear`, so that a simulation allocates them once.
 */
export class Table {
  keys: Float64Array[];
  rows = 0;
  units = 0;
  count: Float64Array = new Float64Array(16);
  #optional: (Float64Array | undefined)[] | undefined;
  #views: Columns | undefined;

  constructor(width: number) {
    this.keys = Array.from({ length: width }, () => new Float64Array(16));
  }

  clear(): void {
    this.rows = 0;
    this.units = 0;
    if (this.#optional) this.#views = undefined;
    this.#optional = undefined;
  }

  append(count: number, entry: number, truncatedAt = Infinity, condition = 0): number {
    const row = this.rows++;
    if (row === this.count.length) this.grow();
    this.count[row] = count;
    this.units += count;
    if (entry > 0) this.#set(0, row, entry);
    if (truncatedAt < Infinity) this.#set(1, row, truncatedAt);
    if (condition > 0) this.#set(2, row, condition);
    return row;
  }

  #set(column: number, row: number, value: number): void {
    this.#optional ??= [];
    this.#optional[column] ??= new Float64Array(this.count.length).fill(USUAL[column]);
    this.#optional[column][row] = value;
  }

  /** Doubles the room. */
  grow(): void {
    const doubled = (column: Float64Array, usual = 0): Float64Array => {
      const larger = new Float64Array(2 * column.length);
      larger.set(column);
      return usual === 0 ? larger : larger.fill(usual, column.length);
    };
    this.keys = this.keys.map((column) => doubled(column));
    this.count = doubled(this.count);
    this.#optional &&= this.#optional.map((column, k) => column && doubled(column, USUAL[k]));
    this.#views = undefined;
  }

  /** Sorts the rows and merges equal ones, and returns the columns as far as they are filled. */
  columns(): Columns {
    if (!this.#strictlyAscending()) {
      this.#sort();
      this.#mergeEqualRows();
    }
    if (this.#views?.count.length !== this.rows || this.#optional) this.#views = this.#view();
    return this.#views;
  }

  #view(): Columns {
    const filled = (column: Float64Array): Float64Array => column.subarray(0, this.rows);
    const [entry, truncatedAt, condition] =
      this.#optional?.map((column) => column && filled(column)) ?? [];
    return {
      keys: this.keys.map(filled),
      count: filled(this.count),
      entry,
      truncatedAt,
      condition,
    };
  }

  #identity(): Float64Array[] {
    return this.#optional
      ? [...this.keys, ...this.#optional.filter((column) => column !== undefined)]
      : this.keys;
  }

  #strictlyAscending(): boolean {
    const first = this.keys[0];
    for (let i = 1; i < this.rows; i++) {
      if (first[i] <= first[i - 1] && compareRows(this.keys, i - 1, i) >= 0) return false;
    }
    return true;
  }

  #sort(): void {
    const identity = this.#identity();
    const columns = this.units === this.rows ? identity : [...identity, this.count];
    if (columns.length === 1) {
      sortTimes(identity[0].subarray(0, this.rows));
      return;
    }
    const order = orderOf(identity, this.rows);
    for (const column of columns) {
      const unsorted = column.slice(0, this.rows);
      for (let i = 0; i < this.rows; i++) column[i] = unsorted[order[i]];
    }
  }

  #mergeEqualRows(): void {
    const identity = this.#identity();
    const { count } = this;
    let last = 0;
    for (let i = 1; i < this.rows; i++) {
      if (compareRows(identity, last, i) === 0) {
        count[last] += count[i];
        continue;
      }
      count[++last] = count[i];
      for (let k = 0; k < identity.length; k++) identity[k][last] = identity[k][i];
    }
    for (const [k, column] of this.#optional?.entries() ?? [])
      column?.fill(USUAL[k], last + 1, this.rows);
    this.rows = last + 1;
  }
}
