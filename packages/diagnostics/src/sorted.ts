/** How many of the ascending values are at most `t`. */
export function countUpTo(sorted: ArrayLike<number>, t: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The values of several columns as one, in ascending order. */
export function sortedTogether(...columns: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(columns.reduce((total, column) => total + column.length, 0));
  let filled = 0;
  for (const column of columns) {
    all.set(column, filled);
    filled += column.length;
  }
  return all.sort();
}
