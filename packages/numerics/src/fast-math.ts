// Math.exp is a call into the engine's C++, around which every double in a loop is saved and
// restored. This table-driven one is inlined, takes about half the time, and is within two units in
// the last place.

function powersOfTwo(): Float64Array {
  const powers = new Float64Array(2047);
  for (let k = 0, power = 1; k <= 1023; k++, power *= 2) {
    powers[1023 + k] = power;
    powers[1023 - k] = 1 / power;
  }
  return powers;
}

function rootsOfTwo(): Float64Array {
  return new Float64Array(64).map((_, i) => 2 ** (i / 64));
}

// The function closes over its tables. A bundler turns a module's constants into variables, which
// the compiler would have to load and check at every call.

function tabledExp(powers: Float64Array, roots: Float64Array): (x: number) => number {
  return (x) => {
    if (!(Math.abs(x) < 700)) return Math.exp(x);
    // x = (k/64) ln 2 + r. The offset keeps the value positive, so that truncating rounds it.
    const index = (x * 92.33248261689366 + 65472.5) | 0;
    const k = (index - 65472) * 0.015625;
    // ln 2 in two parts, the first so short that its multiples are exact.
    const r = x - k * 0.6931471803691238 - k * 1.9082149292705877e-10;
    const r2 = r * r;
    const base = roots[index & 63] * powers[index >> 6];
    return base + base * (r + r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120))));
  };
}

/** e^x. */
export const exp: (x: number) => number = /* @__PURE__ */ tabledExp(
  /* @__PURE__ */ powersOfTwo(),
  /* @__PURE__ */ rootsOfTwo(),
);

/** 1 − e^(−x), which keeps its digits for small x. */
export function oneMinusExp(x: number): number {
  if (!(x < 0.125 && x > -0.125)) return 1 - exp(-x);
  const x2 = x * x;
  const even = 1 / 2 + x2 * (1 / 24 + x2 * (1 / 720 + x2 * (1 / 40320 + x2 * (1 / 3628800))));
  const odd = 1 / 6 + x2 * (1 / 120 + x2 * (1 / 5040 + x2 * (1 / 362880)));
  return x - x2 * (even - x * odd);
}
