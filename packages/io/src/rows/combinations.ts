/** Past so many combinations, a row seldom has an earlier one, and looking costs more than it saves. */
const MOST_SHARED = 1 << 14;
const SLOTS = 4 * MOST_SHARED;

function doubled(column: Float64Array): Float64Array {
  const larger = new Float64Array(2 * column.length);
  larger.set(column);
  return larger;
}

/** The combinations of some columns' values, in order of appearance. They are distinct unless very many. */
export class Combinations {
  /** Write a row here before calling `position`: a number as it is, and text as its `code`. */
  readonly row: Float64Array;
  private readonly bits: Int32Array;
  private columns: Float64Array[];
  private readonly codes: Map<string, number>[];
  /** Open addressing. Each slot holds a position plus 1, or 0. */
  private readonly slots = new Uint16Array(SLOTS);
  private size = 0;

  constructor(private readonly names: readonly string[]) {
    this.row = new Float64Array(names.length);
    this.bits = new Int32Array(this.row.buffer);
    this.columns = names.map(() => new Float64Array(16));
    this.codes = names.map(() => new Map());
  }

  /** The number that stands for a text in a column. */
  code(column: number, text: string): number {
    const codes = this.codes[column];
    return codes.get(text) ?? codes.set(text, codes.size).size - 1;
  }

  /** The position of `row`, which is added if it is new. */
  position(): number {
    if (this.size < MOST_SHARED) {
      const slot = this.slotOfRow();
      if (this.slots[slot] > 0) return this.slots[slot] - 1;
      this.slots[slot] = this.size + 1;
    }
    if (this.size === this.columns[0].length) this.columns = this.columns.map(doubled);
    const { row, columns, size } = this;
    for (let k = 0; k < row.length; k++) columns[k][size] = row[k];
    return this.size++;
  }

  build(): Map<string, ArrayLike<number | string>> {
    return new Map(
      this.names.map((name, k) => {
        const values = this.columns[k].subarray(0, this.size);
        const texts = [...this.codes[k].keys()];
        return [name, texts.length > 0 ? Array.from(values, (code) => texts[code]) : values];
      }),
    );
  }

  private slotOfRow(): number {
    const { bits, row, columns, slots } = this;
    let hash = 0;
    for (let i = 0; i < bits.length; i++) {
      // Round numbers differ only in their high bits, which the shifts bring down.
      hash = Math.imul(hash ^ bits[i] ^ (bits[i] >>> 16), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      const position = slots[slot] - 1;
      if (position < 0) return slot;
      let k = 0;
      while (k < row.length && columns[k][position] === row[k]) k++;
      if (k === row.length) return slot;
    }
  }
}
