import { along, dot, eigen, type Matrix, squareMatrix } from "./matrix.js";

export type Objective = (x: readonly number[]) => number;

/** A function's value and its first two derivatives, at one point. */
interface Expansion {
  readonly value: number;
  readonly gradient: readonly number[];
  readonly hessian: Matrix;
}

export interface NewtonOptions {
  /** Exact derivatives. Where it returns undefined, differences serve. */
  derivatives?(x: readonly number[]): Expansion | undefined;
  /** A coordinate to hold, for a point of a profile. */
  readonly held?: number;
  /** Ends the search early. `gain` is what the next step promises, or Infinity on a saddle. */
  enough?(x: readonly number[], value: number, gain: number): boolean | undefined;
}

export interface NewtonResult {
  readonly x: number[];
  readonly value: number;
  /** The inverse of minus the Hessian. Present only if `x` is a verified maximum. */
  readonly covariance?: Matrix;
}

interface Point extends Partial<Expansion> {
  readonly x: number[];
  readonly value: number;
}

/** The gradient and minus the Hessian, along some orthonormal axes. */
interface Local {
  readonly slopes: number[];
  readonly curvature: Matrix;
}

const LONGEST_AXIS = 3;
/** Beyond this standard error, truncation shows in a difference. */
const BROAD = 0.3;

/** Central differences, by `h` times each axis's length. One that oversteps is shortened in place. */
function differences(
  f: Objective,
  { x, value }: Point,
  axes: Matrix,
  lengths: number[],
  h: number,
): Local | undefined {
  const slopes: number[] = [];
  const drops: number[] = [];
  const curvature = squareMatrix(axes.length, () => 0);
  for (let i = 0; i < axes.length; i++) {
    let up = x;
    let down = x;
    for (let tries = 0; ; tries++) {
      up = along(x, axes[i], h * lengths[i]);
      down = along(x, axes[i], -h * lengths[i]);
      const above = f(up);
      const below = f(down);
      slopes[i] = (above - below) / (2 * h * lengths[i]);
      drops[i] = value - above + (value - below);
      const size = Math.abs(drops[i]) / (h * h);
      if (size < 30) break;
      if (tries === 6) return undefined;
      lengths[i] *= size < 1e12 ? 1 / Math.sqrt(size) : 1e-3;
    }
    curvature[i][i] = drops[i] / (h * lengths[i]) ** 2;
    for (let j = 0; j < i; j++) {
      const step = h * lengths[j];
      const drop = value - f(along(up, axes[j], step)) + (value - f(along(down, axes[j], -step)));
      if (!Number.isFinite(drop)) return undefined;
      curvature[i][j] = (drop - drops[i] - drops[j]) / (2 * h * lengths[i] * step);
      curvature[j][i] = curvature[i][j];
    }
  }
  return { slopes, curvature };
}

function combine(vectors: Matrix, weights: readonly number[]): number[] {
  return vectors.reduce(
    (sum, vector, i) => along(sum, vector, weights[i]),
    vectors[0].map(() => 0),
  );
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
  const at = (x: number[]): Point => {
    const exact = derivatives?.(x);
    return {
      x,
      value: exact ? exact.value : f(x),
      gradient: exact?.gradient,
      hessian: exact?.hessian,
    };
  };
  let here = at([...start]);
  let axes = squareMatrix(start.length, (i, j) => (i === j ? 1 : 0)).filter((_, i) => i !== held);
  let lengths = axes.map(() => scale);
  let radius = 2;
  let near = false;
  let arrived = false;

  for (let left = 100; left > 0 && axes[0] && Number.isFinite(here.value); left--) {
    const { x, value, gradient, hessian } = here;
    const noise = Number.EPSILON * Math.max(Math.abs(value), 10);
    const h = 2 * noise ** 0.25;
    const local =
      gradient && hessian
        ? projected(gradient, hessian, axes)
        : differences(f, here, axes, lengths, h);
    if (!local) break;
    let { slopes, curvature } = local;
    const extrapolated = !hessian && near && Math.max(...lengths) > BROAD;
    if (extrapolated) {
      const wide = differences(f, here, axes, lengths, 2 * h);
      if (!wide) break;
      const richardson = (fine: number[], coarse: number[]): number[] =>
        along(fine, along(fine, coarse, -1), 1 / 3);
      slopes = richardson(slopes, wide.slopes);
      curvature = curvature.map((row, i) => richardson(row, wide.curvature[i]));
    }

    const { values, vectors } = eigen(curvature);
    const floor = noise / (h * LONGEST_AXIS) ** 2;
    // Absolute curvatures turn a saddle into an uphill step.
    const sizes = values.map((each) => Math.max(Math.abs(each), floor));
    const pulls = vectors.map((vector) => dot(vector, slopes));
    const moves = pulls.map((pull, i) => pull / sizes[i]);
    const gain = dot(moves, pulls) / 2;
    const length = Math.sqrt(dot(moves, moves));
    const used = lengths;
    const old = axes;
    axes = vectors.map((vector) => combine(old, vector));
    lengths = sizes.map((size) => Math.min(1 / Math.sqrt(size), LONGEST_AXIS));
    // A step that gains next to nothing, however far it goes, is on a plateau.
    if (gain < 1e-8 && length > 0.1) break;
    if (enough?.(x, value, values.every((each) => each > 0) ? gain : Infinity)) break;

    near = gain < 1e-4 && length < 0.1;
    const widest = 1 / Math.sqrt(Math.min(...sizes));
    if (near && length < 5e-6 * Math.max(1, Math.min(widest, 20))) {
      const next = along(x, combine(axes, moves), 1);
      // Steps far shorter than a standard error give a noisy Hessian, which is measured again.
      const measured =
        hessian ||
        ((extrapolated || widest <= BROAD) &&
          vectors.every((v, i) =>
            v.every((share, j) => Math.abs(share) * lengths[i] < 10 * used[j]),
          ));
      // On a broad peak, even so short a step can change the Hessian in its fourth digit.
      if (measured && (arrived || length < 1e-7 || widest <= BROAD)) {
        // Rounding can fake a peak on a plateau, but not one that holds over a longer step.
        const holds = (bend: number, i: number): boolean => {
          if (hessian && widest <= BROAD) return bend > 0;
          const step = 4 * h * lengths[i];
          const drop = value + gain - f(along(next, axes[i], step));
          return bend > 100 * floor && Math.abs(Math.log((2 * drop) / (bend * step * step))) < 1;
        };
        if (!values.every(holds)) break;
        const covariance = squareMatrix(x.length, (i, j) =>
          axes.reduce((sum, axis, k) => sum + (axis[i] * axis[j]) / values[k], 0),
        );
        return { x: next, value: value + gain, covariance };
      }
      arrived = true;
      here = at(next);
      continue;
    }
    arrived = false;

    /** A straight step leaves a curved ridge. This one goes back to its crest, along the steep axes. */
    const toCrest = (point: Point): Point => {
      let crest = point.x;
      axes.forEach((axis, i) => {
        const step = lengths[i] / 100;
        if (lengths[i] === Math.max(...lengths)) return;
        const slope = (f(along(crest, axis, step)) - f(along(crest, axis, -step))) / (2 * step);
        crest = along(crest, axis, slope * lengths[i] ** 2);
      });
      const moved = at(crest);
      return moved.value > point.value ? moved : point;
    };
    const longest = Math.max(...moves.map(Math.abs));
    let next: Point | undefined;
    for (let tries = 0; !next && tries < 16; tries++) {
      const step = moves.map((move) => Math.max(-radius, Math.min(radius, move)));
      const expected = step.reduce(
        (sum, move, i) => sum + move * (pulls[i] - (move * sizes[i]) / 2),
        0,
      );
      const direction = combine(axes, step);
      let trial = at(along(x, direction, 1));
      if (trial.value < value + expected / 2 && gain < 1 && !near && widest > BROAD && axes[1])
        trial = toCrest(trial);
      if (trial.value >= value - 100 * noise && trial.value < Infinity) {
        // Far down an exponential wall, Newton's steps are much too short.
        for (let times = 2; expected > 10 && trial.value > value + 1.2 * expected; times *= 2) {
          const further = at(along(x, direction, times));
          if (!(further.value > trial.value && further.value < Infinity)) break;
          trial = further;
        }
        if (longest > radius && trial.value > value + expected / 2) radius *= 2;
        next = trial;
      } else radius = Math.min(radius, longest) / 3;
    }
    if (!next) break;
    here = next;
  }
  return { x: here.x, value: here.value };
}

function projected(gradient: readonly number[], hessian: Matrix, axes: Matrix): Local {
  const images = axes.map((axis) => hessian.map((row) => dot(row, axis)));
  return {
    slopes: axes.map((axis) => dot(axis, gradient)),
    curvature: squareMatrix(axes.length, (i, j) => -dot(axes[i], images[j])),
  };
}
