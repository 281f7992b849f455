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
