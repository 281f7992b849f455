import type { Jet } from "../distribution/derivatives.js";

/** Zero. */
export function jet(): Jet {
  // −0 is not a small integer, so the engine lays the fields out for doubles from the start.
  return { value: -0, u: -0, v: -0, uu: -0, uv: -0, vv: -0 };
}

/** total += weight · term. */
export function addJet(total: Jet, weight: number, term: Jet): void {
  total.value += weight * term.value;
  total.u += weight * term.u;
  total.v += weight * term.v;
  total.uu += weight * term.uu;
  total.uv += weight * term.uv;
  total.vv += weight * term.vv;
}
