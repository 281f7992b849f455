const BITS = 11;
const DIGITS = 1 << BITS;

export function compareRows(columns: readonly Float64Array[], i: number, j: number): number {
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    if (column[i] !== column[j]) return column[i] < column[j] ? -1 : 1;
  }
  return 0;
}

/** One stable counting pass of a radix sort, over pairs of a key and a row. */
function distribute(from: Int32Array, to: Int32Array, shift: number): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < from.length; i += 2) starts[((from[i] >> shift) & (DIGITS - 1)) + 1] += 2;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < from.length; i += 2) {
    const digit = (from[i] >> shift) & (DIGITS - 1);
    const at = starts[digit];
    to[at] = from[i];
    to[at + 1] = from[i + 1];
    starts[digit] = at + 2;
  }
}

/** Doubles that are not negative sort as their bits do. This sorts rows by the leading 31. */
function roughOrder(column: Float64Array, rows: number): Int32Array {
  const bytes = new DataView(new ArrayBuffer(8));
  const pairs = new Int32Array(2 * rows);
  const sorted = new Int32Array(2 * rows);
  for (let i = 0; i < rows; i++) {
    bytes.setFloat64(0, column[i], true);
    pairs[2 * i] = bytes.getInt32(4, true) & 0x7fffffff;
    pairs[2 * i + 1] = i;
  }
  distribute(pairs, sorted, 0);
  distribute(sorted, pairs, BITS);
  distribute(pairs, sorted, 2 * BITS);
  return sorted;
}

function sortRun(
  order: Int32Array,
  from: number,
  to: number,
  columns: readonly Float64Array[],
): void {
  if (to - from > 24) {
    order.subarray(from, to).sort((i, j) => compareRows(columns, i, j));
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const row = order[i];
    let j = i;
    for (; j > from && compareRows(columns, order[j - 1], row) > 0; j--) order[j] = order[j - 1];
    order[j] = row;
  }
}

/** The first `rows` rows of some columns, in ascending order. The first column is never negative. */
export function orderOf(columns: readonly Float64Array[], rows: number): Int32Array {
  const order = new Int32Array(rows);
  if (rows < DIGITS) {
    for (let i = 0; i < rows; i++) order[i] = i;
    sortRun(order, 0, rows, columns);
    return order;
  }
  const pairs = roughOrder(columns[0], rows);
  for (let i = 0, from = 0; i < rows; i++) {
    order[i] = pairs[2 * i + 1];
    if (i + 1 < rows && pairs[2 * i + 2] === pairs[2 * i]) continue;
    if (i > from) sortRun(order, from, i + 1, columns);
    from = i + 1;
  }
  return order;
}
