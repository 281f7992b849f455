import { compareRows, orderOf } from "./order.js";

export interface Columns {
  readonly keys: readonly Float64Array[];
  readonly count: Float64Array;
  readonly entry: Float64Array | undefined;
}

/**
 * Growable columns: some keys, a count and an entry age. Callers write the keys of the row that
 * `append` returns. The buffers survive `clear`, so that a simulation allocates them once.
 */
export class Table {
  keys: Float64Array[];
  rows = 0;
  units = 0;
  private count: Float64Array = new Float64Array(16);
  private entry: Float64Array | undefined = undefined;
  private views: Columns | undefined = undefined;

  constructor(width: number) {
    this.keys = Array.from({ length: width }, () => new Float64Array(16));
  }

  clear(): void {
    this.rows = 0;
    this.units = 0;
    if (this.entry) this.views = undefined;
    this.entry = undefined;
  }

  append(count: number, entry: number): number {
    const row = this.rows++;
    if (row === this.count.length) this.grow();
    this.count[row] = count;
    this.units += count;
    if (entry > 0) {
      this.entry ??= new Float64Array(this.count.length);
      this.entry[row] = entry;
    }
    return row;
  }

  /** Appends rows of one unit each, seen from age 0, and returns the first. */
  appendUnits(rows: number): number {
    const first = this.rows;
    while (first + rows > this.count.length) this.grow();
    const { count } = this;
    for (let i = first; i < first + rows; i++) count[i] = 1;
    this.rows += rows;
    this.units += rows;
    return first;
  }

  private grow(): void {
    const doubled = (column: Float64Array): Float64Array => {
      const larger = new Float64Array(2 * column.length);
      larger.set(column);
      return larger;
    };
    this.keys = this.keys.map(doubled);
    this.count = doubled(this.count);
    this.entry &&= doubled(this.entry);
    this.views = undefined;
  }

  /** Sorts the rows and merges equal ones, and returns the columns as far as they are filled. */
  columns(): Columns {
    if (!this.strictlyAscending()) {
      this.sort();
      this.mergeEqualRows();
    }
    if (this.views?.count.length !== this.rows || this.entry) this.views = this.view();
    return this.views;
  }

  private view(): Columns {
    const filled = (column: Float64Array): Float64Array => column.subarray(0, this.rows);
    return {
      keys: this.keys.map(filled),
      count: filled(this.count),
      entry: this.entry && filled(this.entry),
    };
  }

  private all(): Float64Array[] {
    return this.entry ? [...this.keys, this.count, this.entry] : [...this.keys, this.count];
  }

  private identity(): Float64Array[] {
    return this.entry ? [...this.keys, this.entry] : this.keys;
  }

  private strictlyAscending(): boolean {
    const first = this.keys[0];
    for (let i = 1; i < this.rows; i++) if (first[i] <= first[i - 1]) return false;
    return true;
  }

  private sort(): void {
    const identity = this.identity();
    if (identity.length === 1 && this.units === this.rows) {
      identity[0].subarray(0, this.rows).sort();
      return;
    }
    const order = orderOf(identity, this.rows);
    for (const column of this.all()) {
      const unsorted = column.slice(0, this.rows);
      for (let i = 0; i < this.rows; i++) column[i] = unsorted[order[i]];
    }
  }

  private mergeEqualRows(): void {
    const identity = this.identity();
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
    this.entry?.fill(0, last + 1, this.rows);
    this.rows = last + 1;
  }
}
