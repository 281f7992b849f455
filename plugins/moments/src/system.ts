import { along, invert, type Matrix, squareMatrix } from "@hazely/numerics";

type System = (x: readonly number[]) => number[];

export interface Root {
  readonly x: readonly number[];
  /** Only a `root` is one. `undefined` means that the system is finite nowhere near the start. */
  readonly ending: "root" | "undefined" | "stuck" | "exhausted";
}

const isFiniteVector = (vector: readonly number[]): boolean => vector.every(Number.isFinite);

export function times(matrix: Matrix, vector: readonly number[]): number[] {
  return matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * vector[j], 0));
}

/** The inverse of the Jacobian at `x`, by central differences with these steps. */
export function inverseJacobian(
  f: System,
  x: readonly number[],
  steps: readonly number[],
): Matrix | undefined {
  const columns = x.map((value, j) => {
    // Near where a moment becomes infinite, the step has to shorten.
    for (let step = steps[j]; step > 1e-7 * steps[j]; step /= 30) {
      const down = f(x.with(j, value - step));
      const rise = f(x.with(j, value + step)).map((up, i) => up - down[i]);
      if (Math.hypot(...rise) < 0.01) return rise.map((each) => each / (2 * step));
    }
    return x.map(() => Number.NaN);
  });
  const products = columns.map((column) => times(columns, column));
  const inverse = products.every(isFiniteVector) ? invert(products) : undefined;
  if (!inverse) return undefined;
  return squareMatrix(x.length, (i, j) =>
    columns.reduce((sum, column, k) => sum + inverse[i][k] * column[j], 0),
  );
}

/** The start, or failing that the nearest point along an axis where the system is finite. */
function finiteStart(f: System, start: readonly number[]): readonly number[] | undefined {
  if (isFiniteVector(f(start))) return start;
  for (let reach = 0.5; reach <= 64; reach *= Math.SQRT2) {
    const found = start
      .flatMap((value, i) => [start.with(i, value + reach), start.with(i, value - reach)])
      .find((x) => isFiniteVector(f(x)));
    if (found) return found;
  }
  return undefined;
}

/** Damped Newton-Raphson for as many equations as unknowns, each on a scale near 1. */
export function solveSystem(f: System, start: readonly number[]): Root {
  const first = finiteStart(f, start);
  if (!first) return { x: start, ending: "undefined" };
  const steps = first.map(() => 1e-4);
  let x = first;
  let gaps = f(x);
  let radius = 1;
  for (let iteration = 0; iteration < 100; iteration++) {
    const inverse = inverseJacobian(f, x, steps);
    if (!inverse) return { x, ending: "stuck" };
    const step = times(inverse, gaps);
    const length = Math.hypot(...step);
    if (length < 1e-9 && Math.hypot(...gaps) < 1e-7)
      return { x: along(x, step, -1), ending: "root" };

    // Progress is judged by the next Newton step, which no scaling of the equations can distort.
    let share = Math.min(1, radius / length);
    let next = f(along(x, step, -share));
    for (let halvings = 0; !(Math.hypot(...times(inverse, next)) < length); halvings++) {
      // Rounding in the moments can stop the search just short of its aim.
      if (halvings === 30) return { x, ending: length < 1e-6 ? "root" : "stuck" };
      share /= 2;
      next = f(along(x, step, -share));
    }
    radius = Math.max(1, 2 * share * length);
    x = along(x, step, -share);
    gaps = next;
  }
  return { x, ending: "exhausted" };
}
