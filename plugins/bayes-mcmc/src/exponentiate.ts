const STEPS = 64;
const REACH = 8;
let table: Float64Array | undefined;

/**
 * Replaces each x with e^(offset + slope · x). Draws lie close together, so nearly all can be had to
 * rounding from the first, a table and a short series, at a third of the cost of Math.exp.
 */
export function exponentiate(xs: Float64Array, offset: number, slope: number): void {
  table ??= new Float64Array(2 * REACH * STEPS + 1).map((_, i) => Math.exp(i / STEPS - REACH));
  const powers = table;
  const first = xs[0];
  const base = Math.exp(offset + slope * first);
  const reach = base > 1e-300 && base < 1e300 ? REACH : 0;
  for (let i = 0; i < xs.length; i++) {
    const y = slope * (xs[i] - first);
    if (Math.abs(y) < reach) {
      const nearest = ((y + REACH) * STEPS + 0.5) | 0;
      const r = y - (nearest / STEPS - REACH);
      const series = 1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120)))));
      xs[i] = base * powers[nearest] * series;
    } else xs[i] = Math.exp(offset + slope * xs[i]);
  }
}
