import { type Evidence, evaluate, type Point } from "./likelihood.js";
import { displacements } from "./springs.js";

/** Turnbull's EM step: Kaplan-Meier on the failures expected in each cell. It moves weight far. */
export function selfConsistent(evidence: Evidence, { hazards, slope, inflow }: Point): Point {
  const next = new Float64Array(hazards.length);
  for (let j = 0, reaching = 0; j < hazards.length; j++) {
    reaching += inflow[j];
    const failing = Math.max(0, -reaching * Math.expm1(-hazards[j]));
    reaching *= Math.exp(-hazards[j]);
    next[j] = Math.log1p(failing / Math.max(reaching - slope[j], evidence.survivors[j]));
  }
  return evaluate(evidence, next);
}

/**
 * The hazards after a diagonal Newton step on the cumulative hazard, which is kept from falling by
 * pooling adjacent violators. It works on differences of level, which keep their digits.
 */
export function convexMinorant({ hazards, slope, curvature }: Point): Float64Array {
  const next = new Float64Array(hazards.length);
  // A stack of level runs, on a floor that cannot move. `next` holds the rise into each.
  const starts = [-1];
  const weights = [Infinity];
  // How far the top run lies above the present cumulative hazard at its end.
  let lift = 0;
  for (let j = 0; j < hazards.length; j++) {
    let weight = Math.max(curvature[j + 1], 1e-6);
    const move = (slope[j] - (j + 1 < slope.length ? slope[j + 1] : 0)) / weight;
    let rise = hazards[j] + move - lift;
    let start = j;
    lift = move;
    while (rise < 0) {
      const below = weights.pop() as number;
      const share = weight / (weight + below);
      start = starts.pop() as number;
      weight += below;
      lift -= rise * (1 - share);
      rise = start < 0 ? 0 : next[start] + rise * share;
      if (start >= 0) next[start] = 0;
    }
    if (start >= 0) next[start] = rise;
    starts.push(start);
    weights.push(weight);
  }
  return next;
}

/** Moves towards `target` for as long as the likelihood still rises. Its slope is judged, since its value rounds off. */
export function climb(evidence: Evidence, from: Point, target: Float64Array, least = 1e-6): Point {
  const { hazards } = from;
  const rate = ({ slope }: Point): number => {
    let total = 0;
    for (let j = 0; j < slope.length; j++) total += slope[j] * (target[j] - hazards[j]);
    return total;
  };
  const atStart = rate(from);
  const trial = new Float64Array(hazards.length);
  for (let share = 1; atStart > 0 && share > least; ) {
    for (let j = 0; j < trial.length; j++) trial[j] = hazards[j] + share * (target[j] - hazards[j]);
    const point = evaluate(evidence, trial);
    const atEnd = rate(point);
    if (atEnd >= 0) return point;
    share *= Math.max(0.3, (0.95 * atStart) / (atStart - atEnd) || 0);
  }
  return from;
}

/**
 * Newton's method on the cells that hold any hazard. The other steps crawl where a huge count ties
 * two ends together, since neither can move the pair as one.
 */
export function newton(evidence: Evidence, point: Point, cells: readonly number[]): Point {
  const { hazards, slope, stiffness } = point;
  // The cumulative hazard is level between those cells, so each such stretch is one node.
  const node = new Int32Array(hazards.length + 1);
  const forces = new Float64Array(cells.length + 1);
  cells.forEach((j, k) => {
    node.fill(k + 1, j + 1, (cells[k + 1] ?? hazards.length) + 1);
    forces[k] -= slope[j];
    forces[k + 1] += slope[j];
  });
  const [from, to] = [evidence.first, evidence.beyond].map((ends) => ends.map((j) => node[j]));
  const moves = displacements({ from, to, stiffness }, forces);
  const change = (j: number): number => moves[node[j + 1]] - moves[node[j]];
  const along = (share: number): Float64Array =>
    hazards.map((hazard, j) => Math.max(0, hazard + share * change(j)));
  const room = cells.reduce(
    (least, j) => (change(j) < 0 ? Math.min(least, -hazards[j] / change(j)) : least),
    1,
  );
  // Cutting the step off at 0 may spoil it. Then go only as far as the first cell to empty.
  const whole = room < 1 ? climb(evidence, point, along(1), 0.5) : point;
  return whole === point ? climb(evidence, point, along(room)) : whole;
}
