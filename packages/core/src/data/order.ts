/** Fewer rows are quicker to compare one with another. */
const MANY_ROWS = 1000;

export function compareRows(columns: readonly Float64Array[], i: number, j: number): number {
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    if (column[i] !== column[j]) return column[i] < column[j] ? -1 : 1;
  }
  return 0;
}

/** Doubles that are not negative sort as their bits do, and integers sort a third faster. */
export function sortTimes(times: Float64Array): void {
  (times.length > MANY_ROWS ? new BigInt64Array(times.buffer, 0, times.length) : times).sort();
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
  for (let i = 0; i < rows; i++) order[i] = i;
  if (rows < MANY_ROWS) {
    sortRun(order, 0, rows, columns);
    return order;
  }
  // With its row in place of its last 32 bits, each time carries that along when sorted.
  const times = columns[0].slice(0, rows);
  const words = new Int32Array(times.buffer);
  const low = new Int32Array(Float64Array.of(1).buffer).indexOf(0);
  for (let i = 0; i < rows; i++) {
    // This turns −0 into 0.
    times[i] += 0;
    words[2 * i + low] = i;
  }
  sortTimes(times);
  for (let i = 0, from = 0; i < rows; i++) {
    order[i] = words[2 * i + low];
    if (i + 1 < rows && words[2 * i + 1 - low] === words[2 * i + 3 - low]) continue;
    sortRun(order, from, i + 1, columns);
    from = i + 1;
  }
  return order;
}
