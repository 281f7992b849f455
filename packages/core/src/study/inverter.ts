import type { Risk } from "../distribution/joint.js";

// A study inverts one cumulative hazard millions of times. Each sixteenth of an octave of h gets a
// polynomial, which depends on that piece alone, so a lifetime is the same whichever thread draws it.

const TERMS = 8;
/** The leading 16 bits of 2⁻¹⁴, and the pieces from there to 16. Hardly a draw falls outside. */
const FIRST_PIECE = (1023 - 14) << 4;
const PIECES = 18 << 4;
/** Of a lifetime. It is about the rounding error of a quantile that takes some steps to find. */
const TOLERANCE = 2e-14;

/** Turns a column of cumulative hazards into lifetimes, in place. */
export type Inverter = (column: Float64Array) => void;

/** The polynomial through `f` at Chebyshev's points of (−half, half), lowest power first, if it follows `f`. */
function polynomialFor(f: (offset: number) => number, half: number): number[] | undefined {
  // With so few bits, a node's place in its piece is exact.
  const nodes = Array.from({ length: TERMS }, (_, j) =>
    Math.fround(half * Math.cos((Math.PI * (j + 0.5)) / TERMS)),
  );
  const terms = nodes.map(f);
  // Newton's divided differences, which are then multiplied out.
  for (let k = 1; k < TERMS; k++) {
    for (let j = TERMS - 1; j >= k; j--)
      terms[j] = (terms[j] - terms[j - 1]) / (nodes[j] - nodes[j - k]);
  }
  for (let k = TERMS - 2; k >= 0; k--) {
    for (let j = k; j < TERMS - 1; j++) terms[j] -= nodes[k] * terms[j + 1];
  }
  // Its error is greatest at the ends, and a kink anywhere shows there.
  const follows = [-half, 0, half].every(
    (x) => Math.abs(terms.reduceRight((sum, term) => sum * x + term) / f(x) - 1) < TOLERANCE,
  );
  return follows ? terms : undefined;
}

function tabulated(inverse: (h: number) => number): Inverter {
  const bits = new DataView(new ArrayBuffer(8));
  /** Of each piece: 0 until a draw falls in it, and −1 if no polynomial follows the law there. */
  const middles = new Float64Array(PIECES);
  const terms = new Float64Array(PIECES * TERMS);

  function prepare(piece: number): void {
    const half = 2 ** (((FIRST_PIECE + piece) >> 4) - 1023) / 32;
    const middle = half * (33 + 2 * (piece & 15));
    const found = polynomialFor((offset) => inverse(middle + offset), half);
    middles[piece] = found ? middle : -1;
    if (found) terms.set(found, piece * TERMS);
  }

  return (column) => {
    for (let i = 0; i < column.length; i++) {
      const h = column[i];
      bits.setFloat64(0, h, true);
      const piece = bits.getUint16(6, true) - FIRST_PIECE;
      const inside = piece >= 0 && piece < PIECES;
      if (inside && middles[piece] === 0) prepare(piece);
      if (!inside || middles[piece] < 0) {
        column[i] = inverse(h);
        continue;
      }
      const x = h - middles[piece];
      const at = piece * TERMS;
      const x2 = x * x;
      const high = terms[at + 4] + x * terms[at + 5] + x2 * (terms[at + 6] + x * terms[at + 7]);
      const rest = terms[at + 2] + x * terms[at + 3] + x2 * high;
      column[i] = terms[at] + (x * terms[at + 1] + x2 * rest);
    }
  };
}

/** By the family's own way with a column, if it has one, and otherwise by a table. */
export function inverterOf({ distribution, params }: Risk): Inverter {
  return distribution.inverseCumulativeHazards
    ? (column) => distribution.inverseCumulativeHazards?.(column, params)
    : tabulated((h) => distribution.inverseCumulativeHazard(h, params));
}
