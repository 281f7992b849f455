import {
  NORMAL_TAIL,
  normalInverseCumulativeHazard,
  polishedDeviate,
  roughDeviate,
} from "../normal.js";

// One normal quantile is a long chain of operations that each wait for the last. Short loops over
// many values let the processor work on several at once, and round exactly as the chain does.

const BLOCK = 64;
const scratch = /* @__PURE__ */ Array.from({ length: 4 }, () => new Float64Array(BLOCK));

/** `scaledTail` of each z, four at a time. */
function scaledTails(z: Float64Array, tails: Float64Array, count: number): void {
  const table = NORMAL_TAIL;
  for (let i = 0; i < count; i += 4) {
    const w = 1 - 10 / (z[i] + 5);
    const x = 1 - 10 / (z[i + 1] + 5);
    const y = 1 - 10 / (z[i + 2] + 5);
    const v = 1 - 10 / (z[i + 3] + 5);
    let a = table[0];
    let b = a;
    let c = a;
    let d = a;
    for (let k = 1; k < 25; k += 2) {
      const first = table[k];
      const second = table[k + 1];
      a = (a * w + first) * w + second;
      b = (b * x + first) * x + second;
      c = (c * y + first) * y + second;
      d = (d * v + first) * v + second;
    }
    tails[i] = a / (1 + z[i]);
    tails[i + 1] = b / (1 + z[i + 1]);
    tails[i + 2] = c / (1 + z[i + 2]);
    tails[i + 3] = d / (1 + z[i + 3]);
  }
}

/** `normalInverseCumulativeHazard` of a whole column, in place, and to the same bits. */
export function normalInverseCumulativeHazards(column: Float64Array): void {
  const [h, z, tails, logs] = scratch;
  for (let from = 0; from < column.length; from += BLOCK) {
    const count = Math.min(BLOCK, column.length - from);
    // h becomes −ln of the smaller tail.
    for (let i = 0; i < count; i++) {
      h[i] = column[from + i];
      if (h[i] < 1) z[i] = -Math.expm1(-h[i]);
    }
    for (let i = 0; i < count; i++) if (h[i] < 1) h[i] = -Math.log(z[i] < 0.5 ? z[i] : 1 - z[i]);
    for (let i = 0; i < count; i++) z[i] = roughDeviate(h[i]);
    for (let step = 0; step < 2; step++) {
      scaledTails(z, tails, count);
      for (let i = 0; i < count; i++) logs[i] = Math.log(tails[i]);
      for (let i = 0; i < count; i++) z[i] = polishedDeviate(h[i], z[i], tails[i], logs[i]);
    }
    for (let i = 0; i < count; i++) {
      const given = column[from + i];
      // The median and the furthest tails have formulas of their own.
      if (z[i] > 0.0251 && z[i] < 1e9) column[from + i] = given < Math.LN2 ? -z[i] : z[i];
      else column[from + i] = normalInverseCumulativeHazard(given);
    }
  }
}
