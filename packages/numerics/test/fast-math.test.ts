import { exp, log1mexp, oneMinusExp, Random } from "@hazely/numerics";
import { expect, test } from "vitest";

const plainLog1mexp = (x) => (x < Math.LN2 ? Math.log(-Math.expm1(-x)) : Math.log1p(-Math.exp(-x)));

// The bounds are in units of the last place, and include one for the engine's own error.
test.each([
  ["exp", 3, exp, Math.exp, (x) => x],
  ["oneMinusExp", 12, oneMinusExp, (x) => -Math.expm1(-x), (x) => x],
  ["log1mexp", 12, log1mexp, plainLog1mexp, Math.abs],
])("%s agrees with the engine's to %d ulp", (_, ulps, fast, plain, argument) => {
  const random = new Random(1);
  let worst = 0;
  for (let i = 0; i < 300_000; i++) {
    const x = argument((2 * random.uniform() - 1) * 705 * random.uniform() ** 8);
    if (fast(x) !== plain(x)) worst = Math.max(worst, Math.abs(fast(x) / plain(x) - 1));
  }
  expect(worst).toBeLessThan(ulps * Number.EPSILON);
  for (const x of [0, 5e-324, 1e308, Infinity, Number.NaN]) expect(fast(x) + 0).toBe(plain(x) + 0);
});

test("the sorted exponentials are sums of the plain ones", () => {
  const [fast, plain] = [new Random(9), new Random(9)];
  for (const n of [1, 2, 1000, 3]) {
    const sorted = new Float64Array(n);
    fast.sortedExponentials(sorted);
    const gaps = sorted.map((_, i) => plain.exponential() / (n - i));
    expect(sorted).toEqual(
      gaps.map((_, i) => gaps.subarray(0, i + 1).reduce((sum, gap) => sum + gap)),
    );
  }
});
