import { along, dot, type Matrix, rowsOf, squareMatrix, vectorOf } from "./matrix.js";

export type Objective = (x: readonly number[]) => number;

export interface Point {
  readonly x: number[];
  readonly value: number;
}

/** The gradient and minus the Hessian, along some orthonormal axes. */
export interface Local {
  readonly slopes: number[];
  readonly curvature: Matrix;
}

/** Central differences, by `h` times each axis's length. One that oversteps is shortened in place. */
export function differences(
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

/** Richardson's extrapolation from steps of h and 2h, which removes the h² error. */
export function extrapolated(fine: Local, coarse: Local): Local {
  const beyond = (a: number[], b: number[]): number[] => along(a, along(a, b, -1), 1 / 3);
  return {
    slopes: beyond(fine.slopes, coarse.slopes),
    curvature: fine.curvature.map((row, i) => beyond(row, coarse.curvature[i])),
  };
}

/** Exact derivatives, as seen along `axes`. */
export function projected(gradient: readonly number[], hessian: Matrix, axes: Matrix): Local {
  const images = rowsOf(axes, (axis) => vectorOf(hessian, (row) => dot(row, axis)));
  return {
    slopes: vectorOf(axes, (axis) => dot(axis, gradient)),
    curvature: squareMatrix(axes.length, (i, j) => -dot(axes[i], images[j])),
  };
}
