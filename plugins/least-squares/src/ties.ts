import { meanValue } from "@hazely/numerics";

/** A plotting position bends sharply only near the first rank and the last. */
const EDGE = 256;

/**
 * The mean of f(0), …, f(count − 1), for the units that share a row. Its cost is bounded whatever
 * the count: away from the ends, the Euler-Maclaurin formula turns the sum into an integral.
 */
export function meanOverUnits(f: (unit: number) => number, count: number): number {
  let total = 0;
  if (count <= 4 * EDGE) {
    for (let i = 0; i < count; i++) total += f(i);
    return total / count;
  }
  for (let i = 0; i < EDGE; i++) total += f(i) + f(count - 1 - i);
  const end = count - EDGE;
  const bend = f(end) - f(end - 1) - (f(EDGE) - f(EDGE - 1));
  return (total + (end - EDGE) * meanValue(f, EDGE - 0.5, end - 0.5) - bend / 24) / count;
}
