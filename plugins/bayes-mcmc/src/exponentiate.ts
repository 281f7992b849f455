import { exp } from "@hazely/numerics";

/** Replaces each x with e^(offset + slope · x). */
export function exponentiate(xs: Float64Array, offset: number, slope: number): void {
  for (let i = 0; i < xs.length; i++) xs[i] = exp(offset + slope * xs[i]);
}
