import { oneMinusExp } from "@hazely/numerics";
import type { Jet } from "../distribution/derivatives.js";

/** A jet that starts at zero. As a class with no small integers in it, it holds its doubles unboxed. */
export class Term implements Jet {
  value = -0;
  u = -0;
  v = -0;
  uu = -0;
  uv = -0;
  vv = -0;
  /** For a sum: what rounding has taken from `value`. */
  lost = -0;
}

export function clear(into: Jet): void {
  into.value = into.u = into.v = into.uu = into.uv = into.vv = 0;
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

/** The same for a long sum. What its value loses to rounding is kept, since searches take its differences. */
export function accumulate(total: Term, weight: number, term: Jet): void {
  const before = total.value;
  addJet(total, weight, term);
  total.lost += weight * term.value - (total.value - before);
}

/**
 * Adds `weight` times G = 1 − S/e^(−start), from the jet of H, and returns G. With `start` at an
 * earlier H, G neither underflows in the upper tail nor rounds to 1 in the lower.
 */
export function addFailed(total: Jet, weight: number, hazard: Jet, start: number): number {
  const failed = oneMinusExp(hazard.value - start);
  total.value += weight * failed;
  // Where nothing survives, H's derivatives may be infinite.
  if (failed === 1) return failed;
  const surviving = weight * (1 - failed);
  const { u, v } = hazard;
  total.u += surviving * u;
  total.v += surviving * v;
  total.uu += surviving * (hazard.uu - u * u);
  total.uv += surviving * (hazard.uv - u * v);
  total.vv += surviving * (hazard.vv - v * v);
  return failed;
}

/** Turns the jet of a share into that of ln(share · e^(−start)). */
export function logOf(jet: Jet, start: number): void {
  const scale = 1 / jet.value;
  jet.value = Math.log(jet.value) - start;
  jet.u *= scale;
  jet.v *= scale;
  jet.uu = scale * jet.uu - jet.u * jet.u;
  jet.uv = scale * jet.uv - jet.u * jet.v;
  jet.vv = scale * jet.vv - jet.v * jet.v;
}
