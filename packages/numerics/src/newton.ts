import { differences, extrapolated, type Objective, type Point, projected } from "./differences.js";
import { along, dot, eigen, type Matrix, rowsOf, squareMatrix, vectorOf } from "./matrix.js";

interface Expansion {
  readonly value: number;
  readonly gradient: readonly number[];
  readonly hessian: Matrix;
}

/** What a search may be told besides its function. */
export interface NewtonOptions {
  /** Exact derivatives. Where it returns undefined, differences serve. */
  derivatives?(x: readonly number[]): Expansion | undefined;
  /** A coordinate to hold, for a point of a profile. */
  readonly held?: number;
  /** Ends the search early. `gain` is what the next step promises, or Infinity on a saddle. */
  enough?(x: readonly number[], value: number, gain: number): boolean | undefined;
}

/** Where a search ended. */
export interface NewtonResult {
  readonly x: number[];
  readonly value: number;
  /** The inverse of minus the Hessian. Present only if `x` is a verified maximum. */
  readonly covariance?: Matrix;
}

interface Visit extends Point {
  readonly exact: Expansion | undefined;
}

const LONGEST_AXIS = 3;
/** Beyond this standard error, truncation shows in a difference. */
const BROAD = 0.7;

function combine(vectors: Matrix, weights: readonly number[]): number[] {
  return vectorOf(vectors[0], (_, j) =>
    vectors.reduce((sum, vector, i) => sum + weights[i] * vector[j], 0),
  );
}

/** A straight step leaves a curved ridge. This goes back to its crest, along all but the flattest axis. */
function toCrest(f: Objective, start: number[], axes: Matrix, sizes: readonly number[]): number[] {
  return axes.reduce((x, axis, i) => {
    if (sizes[i] === Math.min(...sizes)) return x;
    const step = Math.min(1 / Math.sqrt(sizes[i]), LONGEST_AXIS) / 100;
    const slope = (f(along(x, axis, step)) - f(along(x, axis, -step))) / (2 * step);
    return along(x, axis, slope * (100 * step) ** 2);
  }, start);
}

/**
 * Safeguarded Newton-Raphson. Differences are taken along the principal axes of the last Hessian,
 * in steps that follow each one's standard error: with fixed steps along the coordinates, a sharp or
 * strongly correlated peak would drown in truncation or rounding error. `scale` guesses the width of
 * the peak.
 */
export function newton(
  f: Objective,
  start: readonly number[],
  scale: number,
  { derivatives, held, enough }: NewtonOptions = {},
): NewtonResult {
  const at = (x: number[]): Visit => {
    const exact = derivatives?.(x);
    return { x, value: exact ? exact.value : f(x), exact };
  };
  let here = at(vectorOf(start, Number));
  let axes = squareMatrix(start.length, (i, j) => (i === j ? 1 : 0));
  if (held !== undefined) axes.splice(held, 1);
  let lengths = vectorOf(axes, () => scale);
  let radius = 2;
  let near = false;
  let hovered = 0;
  let arrived = false;

  /** Moves uphill, by at most `radius` along each axis. `moves` is Newton's own step. */
  function advance(moves: number[], sizes: number[], noise: number, onRidge: boolean): boolean {
    const { x, value } = here;
    const longest = Math.max(...vectorOf(moves, Math.abs));
    for (let tries = 0; tries < 16; tries++) {
      const step = vectorOf(moves, (move) => Math.max(-radius, Math.min(radius, move)));
      const expected = step.reduce(
        (sum, each, i) => sum + sizes[i] * each * (moves[i] - each / 2),
        0,
      );
      const direction = combine(axes, step);
      let trial = at(along(x, direction, 1));
      const prefer = (point: number[]): boolean => {
        const other = at(point);
        if (other.value > trial.value && other.value < Infinity) trial = other;
        return trial === other;
      };
      if (onRidge && trial.value < value + expected / 2) prefer(toCrest(f, trial.x, axes, sizes));
      if (trial.value >= value - 100 * noise && trial.value < Infinity) {
        // Far down an exponential wall, Newton's steps are much too short.
        const steep = expected > 10 && trial.value > value + 1.2 * expected;
        for (let times = 2; steep && prefer(along(x, direction, times)); ) times *= 2;
        if (longest > radius && trial.value > value + expected / 2) radius *= 2;
        here = trial;
        return true;
      }
      radius = Math.min(radius, longest) / 3;
    }
    return false;
  }

  for (let left = 100; left > 0 && axes[0] && Number.isFinite(here.value); left--) {
    const { x, value, exact } = here;
    // A function that keeps the search hovering at its peak has lost digits, and needs longer differences.
    const noise = Number.EPSILON * Math.max(Math.abs(value), 10) * (hovered > 3 ? 1e3 : 1);
    const h = 2 * noise ** 0.25;
    let local = exact
      ? projected(exact.gradient, exact.hessian, axes)
      : differences(f, here, axes, lengths, h);
    const refined = !exact && near && Math.max(...lengths) > BROAD;
    if (local && refined) {
      const coarse = differences(f, here, axes, lengths, 2 * h);
      local = coarse && extrapolated(local, coarse);
    }
    if (!local) break;

    const { slopes, curvature } = local;
    const { values, vectors } = eigen(curvature);
    const floor = noise / (h * LONGEST_AXIS) ** 2;
    // Absolute curvatures turn a saddle into an uphill step.
    const sizes = vectorOf(values, (each) => Math.max(Math.abs(each), floor));
    const moves = vectorOf(vectors, (vector, i) => dot(vector, slopes) / sizes[i]);
    const gain = moves.reduce((sum, move, i) => sum + (move * move * sizes[i]) / 2, 0);
    const length = Math.sqrt(dot(moves, moves));
    const widest = 1 / Math.sqrt(Math.min(...sizes));
    const [usedAxes, usedLengths] = [axes, lengths];
    axes = rowsOf(vectors, (vector) => combine(usedAxes, vector));
    lengths = vectorOf(sizes, (size) => Math.min(1 / Math.sqrt(size), LONGEST_AXIS));
    // A step that gains next to nothing, however far it goes, is on a plateau.
    if (gain < 1e-8 && length > 0.1) break;
    if (enough?.(x, value, Math.min(...values) > 0 ? gain : Infinity)) break;

    near = gain < 1e-4 && length < 0.1;
    if (gain < 1e-7 && length < 1e-3) hovered++;
    if (!(near && length < 5e-6 * Math.max(1, Math.min(widest, 20)))) {
      arrived = false;
      if (
        advance(moves, sizes, noise, gain < 1 && length > 1e-3 && widest > 0.3 && axes.length > 1)
      )
        continue;
      break;
    }

    const next = along(x, combine(axes, moves), 1);
    const sharp = widest <= BROAD;
    // Steps far shorter than a standard error give a noisy Hessian, which is measured again.
    const measured =
      exact ||
      ((refined || sharp) &&
        vectors.every((v, i) =>
          v.every((share, j) => Math.abs(share) * lengths[i] < 10 * usedLengths[j]),
        ));
    // On a broad peak, even so short a step can change the Hessian in its fourth digit.
    if (!measured || !(sharp || arrived || length < 1e-7)) {
      arrived = true;
      here = at(next);
      continue;
    }
    // Rounding can fake a peak on a plateau, but not one that holds over a longer step.
    const holds = (bend: number, i: number): boolean => {
      if (exact && sharp) return bend > 0;
      const step = 4 * h * lengths[i];
      const beside = along(next, axes[i], step);
      const onRidge = !sharp && sizes[i] === Math.min(...sizes);
      const drop = value + gain - f(onRidge ? toCrest(f, beside, axes, sizes) : beside);
      return bend > 100 * floor && Math.abs(Math.log((2 * drop) / (bend * step * step))) < 1;
    };
    if (!values.every(holds)) break;
    const covariance = squareMatrix(x.length, (i, j) =>
      axes.reduce((sum, axis, k) => sum + (axis[i] * axis[j]) / values[k], 0),
    );
    return { x: next, value: value + gain, covariance };
  }
  return { x: here.x, value: here.value };
}
