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

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function pieceOf(h: number): number {
  bits.setFloat64(0, h, true);
  return bits.getUint16(6, true) - FIRST_PIECE;
}

/**
 * Inverts from `from` on, and returns the first place that has no polynomial. With no call in it, the
 * loop checks its arrays only once.
 */
function lookUp(
  column: Float64Array,
  from: number,
  middles: Float64Array,
  terms: Float64Array,
): number {
  for (let i = from; i < column.length; i++) {
    const piece = pieceOf(column[i]);
    if (!(piece >= 0 && piece < PIECES && middles[piece] > 0)) return i;
    const x = column[i] - middles[piece];
    const at = piece * TERMS;
    const x2 = x * x;
    const high = terms[at + 4] + x * terms[at + 5] + x2 * (terms[at + 6] + x * terms[at + 7]);
    const rest = terms[at + 2] + x * terms[at + 3] + x2 * high;
    column[i] = terms[at] + (x * terms[at + 1] + x2 * rest);
  }
  return column.length;
}

function tabulated(inverse: (h: number) => number): Inverter {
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
    for (let i = lookUp(column, 0, middles, terms); i < column.length; ) {
      const piece = pieceOf(column[i]);
      if (middles[piece] === 0) prepare(piece);
      else column[i] = inverse(column[i++]);
      i = lookUp(column, i, middles, terms);
    }
  };
}

/** By the family's own way with a column, if it has one, and otherwise by a table. */
export function inverterOf({ distribution, params }: Risk): Inverter {
  return distribution.inverseCumulativeHazards
    ? (column) => distribution.inverseCumulativeHazards?.(column, params)
    : tabulated((h) => distribution.inverseCumulativeHazard(h, params));
}
