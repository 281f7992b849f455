// Math.exp and Math.log are calls into the engine's C++, around which every double in a loop is
// saved and restored. These table-driven ones are inlined, take about a third of the time, and are
// within two units in the last place.

// ln 2 in two parts, the first so short that its integer multiples are exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

function powersOfTwo(): Float64Array {
  const powers = new Float64Array(2047);
  for (let k = 0, power = 1; k <= 1023; k++, power *= 2) {
    powers[1023 + k] = power;
    powers[1023 - k] = 1 / power;
  }
  return powers;
}

/** For each of 128 points from 0.6875 to 1.375: itself, its reciprocal and its logarithm. */
function logPoints(): Float64Array {
  const points = new Float64Array(3 * 128);
  for (let i = 0; i < 128; i++) {
    const x = i < 80 ? (176 + i) / 256 : (48 + i) / 128;
    points[3 * i] = x;
    points[3 * i + 1] = 1 / x;
    points[3 * i + 2] = Math.log(x);
  }
  return points;
}

function rootsOfTwo(): Float64Array {
  return new Float64Array(64).map((_, i) => 2 ** (i / 64));
}

const POWERS = /* @__PURE__ */ powersOfTwo();
const ROOTS = /* @__PURE__ */ rootsOfTwo();
const POINTS = /* @__PURE__ */ logPoints();
const DOUBLE = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** e^x. */
export function exp(x: number): number {
  if (!(x > -700 && x < 700)) return Math.exp(x);
  // x = (k/64) ln 2 + r. The offset keeps the value positive, so that truncating rounds it.
  const index = (x * 92.33248261689366 + 65472.5) | 0;
  const k = (index - 65472) * 0.015625;
  const r = x - k * LN2_HIGH - k * LN2_LOW;
  const r2 = r * r;
  const base = ROOTS[index & 63] * POWERS[index >> 6];
  return base + base * (r + r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120))));
}

/** ln x. */
export function log(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log(x);
  // x = 2^k · point · (1 + r). One point is exactly 1, so nothing cancels near x = 1.
  DOUBLE.setFloat64(0, x, true);
  const bits = DOUBLE.getInt32(4, true) - 0x3fe5f000;
  const k = bits >> 20;
  const i = 3 * ((bits >> 13) & 127);
  const r = (x * POWERS[1023 - k] - POINTS[i]) * POINTS[i + 1];
  const r2 = r * r;
  const tail = r2 * (-0.5 + r * (1 / 3) + r2 * (-0.25 + r * 0.2 + r2 * (r * (1 / 7) - 1 / 6)));
  return k * LN2_HIGH + POINTS[i + 2] + (r + (tail + k * LN2_LOW));
}

/** 1 − e^(−x), which keeps its digits for small x. */
export function oneMinusExp(x: number): number {
  if (!(x < 0.125 && x > -0.125)) return 1 - exp(-x);
  const x2 = x * x;
  const even = 1 / 2 + x2 * (1 / 24 + x2 * (1 / 720 + x2 * (1 / 40320 + x2 * (1 / 3628800))));
  const odd = 1 / 6 + x2 * (1 / 120 + x2 * (1 / 5040 + x2 * (1 / 362880)));
  return x - x2 * (even - x * odd);
}
