import { along, dot, type Matrix, type Objective, squareMatrix } from "@hazely/numerics";
import { climbed } from "../interval/profile.js";

const STEP = 1e-5;
/** A signed root near 2 needs its log-likelihood to no more than this. */
const ENOUGH = 2e-4;

/**
 * The height of the peak near `start`, given a fair guess at the inverse of minus its Hessian.
 * Samples of one design share that nearly, so BFGS needs a fifth of Newton's evaluations.
 */
export function peakHeight(f: Objective, start: readonly number[], guess: Matrix): number {
  const slopes = (at: readonly number[], value: number): number[] =>
    at.map((x, i) => (f(at.with(i, x + STEP)) - value) / STEP);
  let [x, value, inverse] = [start, f(start), guess];
  let gradient = slopes(x, value);
  for (let iteration = 0; iteration < 25 && Number.isFinite(value); iteration++) {
    let step = inverse.map((row) => dot(row, gradient));
    const gain = dot(step, gradient) / 2;
    if (gain < ENOUGH && (iteration > 0 || x.length === 0)) return value + gain;
    let next = f(along(x, step, 1));
    for (let halvings = 0; !(next >= value) && halvings < 8; halvings++) {
      step = step.map((each) => each / 3);
      next = f(along(x, step, 1));
    }
    if (!(next >= value)) break;
    [x, value] = [along(x, step, 1), next];
    const before = gradient;
    gradient = slopes(x, value);
    const fall = along(before, gradient, -1);
    const bend = dot(step, fall);
    if (!(bend > 0)) continue;
    const image = inverse.map((row) => dot(row, fall));
    const weight = 1 + dot(fall, image) / bend;
    const old = inverse;
    inverse = squareMatrix(
      x.length,
      (i, j) =>
        old[i][j] + (weight * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / bend,
    );
  }
  return climbed(f, x).value;
}
