import { exp, normalQuantile, solveIncreasing } from "@hazely/numerics";
import type { Rule } from "./lattice.js";

// Sorting the nodes would give quantiles that are wrong by a good part of a step. Instead, the
// function and the log density are interpolated along each line of the lattice, which gives that
// line's probability below any value. Across the lines, the trapezoid rule is as good as ever.

/** y = start + t · (linear + t · (square + t · cube)), as t goes from 0 to 1 between two nodes. */
interface Cubic {
  readonly start: number;
  readonly linear: number;
  readonly square: number;
  readonly cube: number;
}

/**
 * Between the middle two of six nodes in a row, of which the outer ones may be missing. It uses each
 * further pair only while the differences stay below `rough`, since a steep tail would make it bulge.
 */
function cubicOf(ys: ArrayLike<number>, row: readonly number[], rough: number): Cubic {
  const at = (i: number): number => (row[i] < 0 ? Number.NaN : ys[row[i]]);
  const start = at(2);
  const end = at(3);
  const third = at(4) - 3 * (end - start) - at(1);
  if (!(Math.abs(third) < rough)) return { start, linear: end - start, square: 0, cube: 0 };
  const fourth = (at(0) + at(5) - 3 * (at(1) + at(4))) / 2 + start + end;
  // The quartic term is very nearly a parabola with the same area.
  const square = (at(1) + end) / 2 - start - (Math.abs(fourth) < rough ? (11 / 120) * fourth : 0);
  return { start, linear: end - start - square - third / 6, square, cube: third / 6 };
}

function heightOf({ start, linear, square, cube }: Cubic, t: number): number {
  return start + t * (linear + t * (square + t * cube));
}

/** The integral of e^y from 0 to `t`, by Gauss's three-point rule. */
function massOf(y: Cubic, t: number): number {
  const offset = Math.sqrt(0.15) * t;
  const sides = exp(heightOf(y, t / 2 - offset)) + exp(heightOf(y, t / 2 + offset));
  return (t * (5 * sides + 8 * exp(heightOf(y, t / 2)))) / 18;
}

/** The stretch between two nodes. */
interface Cell {
  readonly from: number;
  readonly to: number;
  readonly value: Cubic;
  readonly logDensity: Cubic;
  readonly mass: number;
}

function massBelow({ from, to, value, logDensity, mass }: Cell, q: number): number {
  if (from <= q === to <= q) return from <= q ? mass : 0;
  if (!Number.isFinite(to - from)) return mass / 2;
  let t = (q - from) / (to - from);
  for (let i = 0; i < 2; i++) {
    t -= (heightOf(value, t) - q) / (value.linear + t * (2 * value.square + 3 * t * value.cube));
    t = t > 0 ? Math.min(t, 1) : 0;
  }
  return from <= q ? massOf(logDensity, t) : mass - massOf(logDensity, t);
}

/** The axis along which the values change most. */
function steepestAxis({ columns, weights, neighbour }: Rule, values: Float64Array): number {
  const changes = columns.map((_, axis) => {
    let total = 0;
    for (let node = 0; node < values.length; node++) {
      const next = neighbour(node, axis, 1);
      const change = next < 0 ? 0 : Math.abs(values[next] - values[node]);
      if (change < Infinity) total += Math.min(weights[node], weights[Math.max(next, 0)]) * change;
    }
    return total;
  });
  return changes.indexOf(Math.max(...changes));
}

function cellsOf(rule: Rule, values: Float64Array): Cell[] {
  const { logWeights, neighbour } = rule;
  const axis = steepestAxis(rule, values);
  const cells: Cell[] = [];
  const row = [0, 0, 0, 0, 0, 0];
  for (let node = 0; node < values.length; node++) {
    row[2] = node;
    for (let i = 3; i < 6; i++) row[i] = row[i - 1] < 0 ? -1 : neighbour(row[i - 1], axis, 1);
    if (row[3] < 0) continue;
    for (let i = 1; i >= 0; i--) row[i] = row[i + 1] < 0 ? -1 : neighbour(row[i + 1], axis, -1);
    const from = values[node];
    const to = values[row[3]];
    const value = cubicOf(values, row, Math.abs(to - from));
    const logDensity = cubicOf(logWeights, row, 4);
    cells.push({ from, to, value, logDensity, mass: massOf(logDensity, 1) });
  }
  return cells;
}

type Link = readonly [to: (value: number) => number, back: (linked: number) => number];

/** A rising map to a scale on which lives and reliabilities are nearly linear in the coordinates. */
function linkOf(values: Float64Array): Link {
  if (values.some((value) => value < 0)) return [(value) => value, (linked) => linked];
  if (values.some((value) => value > 1)) return [Math.log, Math.exp];
  return [(value) => -Math.log(-Math.log(value)), (linked) => Math.exp(-Math.exp(-linked))];
}

/** Quantiles of a function, from its `values` at the nodes. */
export function quantilesOf(
  rule: Rule,
  values: Float64Array,
  probabilities: readonly number[],
): number[] {
  if (values.some(Number.isNaN)) return probabilities.map(() => Number.NaN);
  if (values.every((value) => value === values[0])) return probabilities.map(() => values[0]);
  const [to, back] = linkOf(values);
  const linked = values.map(to);
  const cells = cellsOf(rule, linked);
  const total = cells.reduce((sum, { mass }) => sum + mass, 0);

  // The first node is the peak, unless the function is infinite there.
  const centre = linked.find(Number.isFinite) ?? 0;
  const deviation = (sum: number, each: number, i: number): number =>
    Number.isFinite(each) ? sum + rule.weights[i] * Math.abs(each - centre) : sum;
  const unit = linked.reduce(deviation, 0) || 1;
  return probabilities.map((p) => {
    const excess = (w: number): number => {
      let below = 0;
      for (const cell of cells) below += massBelow(cell, centre + unit * w);
      return below / total - p;
    };
    const search = { step: 0.5, reach: 1e9, tolerance: 1e-7 };
    return back(centre + unit * solveIncreasing(excess, normalQuantile(p), search));
  });
}
