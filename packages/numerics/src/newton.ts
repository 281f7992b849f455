import { along, dot, eigen, type Matrix, squareMatrix } from "./matrix.js";

export type Objective = (x: readonly number[]) => number;

export interface NewtonResult {
  readonly x: number[];
  readonly value: number;
  /** The inverse of minus the Hessian. Present only if `x` is a verified maximum. */
  readonly covariance?: Matrix;
}

const LONGEST_AXIS = 10;
const CONVERGED = 5e-6;

/** The gradient and minus the Hessian along `axes`. An axis that oversteps is shortened in place. */
function differences(f: Objective, x: number[], value: number, axes: Matrix, h: number) {
  const bend = (axis: number[]): [slope: number, curvature: number] => {
    const up = f(along(x, axis, h));
    const down = f(along(x, axis, -h));
    return [(up - down) / (2 * h), (value - up + (value - down)) / (h * h)];
  };
  const gradient: number[] = [];
  const curvature = squareMatrix(x.length, () => 0);
  for (let i = 0; i < x.length; i++) {
    for (let tries = 0; ; tries++) {
      [gradient[i], curvature[i][i]] = bend(axes[i]);
      const size = Math.abs(curvature[i][i]);
      if (size < 30) break;
      if (tries === 6) return undefined;
      const shrink = size < 1e12 ? 1 / Math.sqrt(size) : 1e-3;
      axes[i] = axes[i].map((component) => component * shrink);
    }
    for (let j = 0; j < i; j++) {
      const mixed = (bend(along(axes[i], axes[j], 1))[1] - curvature[i][i] - curvature[j][j]) / 2;
      if (!Number.isFinite(mixed)) return undefined;
      curvature[i][j] = mixed;
      curvature[j][i] = mixed;
    }
  }
  return { gradient, curvature };
}

function isShort(axis: readonly number[]): boolean {
  return Math.hypot(...axis) < 0.02;
}

function inverse(directions: Matrix, curvatures: readonly number[]): Matrix {
  return squareMatrix(directions.length, (i, j) =>
    directions.reduce((sum, d, k) => sum + (d[i] * d[j]) / curvatures[k], 0),
  );
}

/** Richardson's extrapolation removes the h² error, which shows where a standard error is large. */
function sharpened(f: Objective, x: number[], axes: Matrix, gradient: number[], h: number) {
  return axes.map((axis, i) => {
    if (isShort(axis)) return gradient[i];
    const wide = (f(along(x, axis, 2 * h)) - f(along(x, axis, -2 * h))) / (4 * h);
    return Number.isFinite(wide) ? (4 * gradient[i] - wide) / 3 : gradient[i];
  });
}

/**
 * Safeguarded Newton-Raphson on numerical derivatives. Differences are taken along the principal
 * axes of the last Hessian, each one standard error long: with fixed steps along the coordinates,
 * a sharp or strongly correlated peak would drown in truncation or rounding error.
 */
export function newton(f: Objective, start: readonly number[], scale: number): NewtonResult {
  let x = [...start];
  let value = f(x);
  let axes = squareMatrix(x.length, (i, j) => (i === j ? scale : 0));
  let radius = 2;
  let peak: NewtonResult | undefined;
  const combine = (vectors: Matrix, weights: readonly number[]): number[] =>
    x.map((_, i) => vectors.reduce((sum, vector, k) => sum + weights[k] * vector[i], 0));

  for (let iteration = 0; iteration < 60 && Number.isFinite(value); iteration++) {
    const noise = Number.EPSILON * Math.max(Math.abs(value), 10);
    const h = 2 * noise ** 0.25;
    const local = differences(f, x, value, axes, h);
    if (!local) break;

    const { values, vectors } = eigen(local.curvature);
    const directions = vectors.map((vector) => combine(axes, vector));
    // Absolute curvatures turn a saddle into an uphill step.
    const sizes = values.map((curvature) => Math.max(Math.abs(curvature), noise / (h * h)));
    const moves = (gradient: number[]) => vectors.map((v, i) => dot(v, gradient) / sizes[i]);
    const planned = moves(local.gradient);
    const step = combine(directions, planned);
    const length = Math.hypot(...step);
    const gain = planned.reduce((sum, move, i) => sum + (move * move * sizes[i]) / 2, 0);
    const stretches = directions.map((direction, i) =>
      Math.min(1 / Math.sqrt(sizes[i]), LONGEST_AXIS / Math.hypot(...direction)),
    );

    const converged = length < CONVERGED && gain < 1e-4;
    // Axes much shorter than a standard error give a noisy Hessian, which is measured again.
    if (converged && stretches.every((stretch) => stretch <= 10)) {
      if (!values.every((curvature) => curvature * h * h > 1e3 * noise)) break;
      if (peak) return { ...peak, covariance: inverse(directions, values) };
      const last = combine(directions, moves(sharpened(f, x, axes, local.gradient, h)));
      peak = { x: along(x, last, 1), value: value + gain };
      // On a broad peak, even so short a step can change the Hessian in its fourth digit.
      const settled = Math.hypot(...last) < 1e-7 || directions.every(isShort);
      if (settled) return { ...peak, covariance: inverse(directions, values) };
      x = peak.x;
      value = f(x);
    }
    axes = directions.map((direction, i) => direction.map((each) => each * stretches[i]));
    if (converged) continue;
    peak = undefined;

    let share = Math.min(1, radius / length);
    let next = f(along(x, step, share));
    let halvings = 0;
    for (; !(next >= value - 100 * noise && next < Infinity) && halvings < 20; halvings++) {
      share /= 2;
      next = f(along(x, step, share));
    }
    if (halvings === 20) break;
    radius = halvings === 0 && share < 1 ? 2 * radius : Math.max(2, share * length);
    x = along(x, step, share);
    value = next;
  }
  return { x, value };
}
