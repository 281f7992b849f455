import { exp, oneMinusExp } from "./fast-math.js";

/** ln(1 − e^(−x)) for x ≥ 0. The plain form loses both tails. */
export function log1mexp(x: number): number {
  if (x < 2.5) return Math.log(oneMinusExp(x));
  // The series of ln(1 − q), in a variable that makes six terms enough.
  const q = exp(-x);
  const s = q / (2 - q);
  const s2 = s * s;
  return -2 * s * (1 + s2 * (1 / 3 + s2 * (1 / 5 + s2 * (1 / 7 + s2 * (1 / 9 + s2 * (1 / 11))))));
}

/** ln(1 + e^x), without overflow. */
export function log1pexp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** ln(e^x + e^y), without overflow. */
export function logAdd(x: number, y: number): number {
  return x === y ? x + Math.LN2 : Math.max(x, y) + Math.log1p(Math.exp(-Math.abs(x - y)));
}

/** (e^x − 1 − x)/x², which is ½ at 0. The plain form cancels near there. */
export function expRemainder(x: number): number {
  if (Math.abs(x) > 0.3) return x === Infinity ? x : (Math.expm1(x) / x - 1) / x;
  let series = 1;
  for (let k = 14; k > 2; k--) series = 1 + (series * x) / k;
  return series / 2;
}

/** A compensated (Kahan) sum, whose rounding error does not grow with the number of terms. */
export class Sum {
  private total = 0;
  private lost = 0;

  add(term: number): void {
    const corrected = term - this.lost;
    const next = this.total + corrected;
    // An infinite term would turn the correction into NaN.
    this.lost = Number.isFinite(next) ? next - this.total - corrected : 0;
    this.total = next;
  }

  get value(): number {
    return this.total;
  }
}

/** The p-quantile of ascending values, interpolated at (i − 1)/(n − 1) as R does by default. */
export function sortedQuantile(sorted: ArrayLike<number>, p: number): number {
  const position = p * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (position % 1) * (above - below);
}

/** ln(x/y), also where the quotient would overflow or underflow. */
export function logRatio(x: number, y: number): number {
  const ratio = x / y;
  return ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(x) - Math.log(y);
}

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
