// The nonparametric likelihood in terms of hⱼ, the rise of the cumulative hazard over cell j:
//
//   Σ count · ln(1 − e^(−Δ)) − Σ survivorsⱼ · hⱼ,  where Δ = Σ hⱼ over the cells of a failure.
//
// Unlike the same likelihood in terms of masses, it is concave even with late entry, so its slopes
// alone prove a maximum.

/** What a sample says of a row of cells. */
export interface Evidence {
  /** For each cell, the units seen to outlive it. */
  readonly survivors: Float64Array;
  /** `counts[i]` units failed in one of the cells from `first[i]` up to, but not including, `beyond[i]`. */
  readonly first: readonly number[];
  readonly beyond: readonly number[];
  readonly counts: readonly number[];
}

/** Hazards, with the likelihood's derivatives there. */
interface Point {
  readonly hazards: Float64Array;
  /** Against each hazard. */
  readonly slope: Float64Array;
  /** Minus the second derivative against the cumulative hazard at the start of each cell. */
  readonly curvature: Float64Array;
  /** Σ count/(1 − e^(−Δ)) over the failures that start at a cell, less Σ count/(e^Δ − 1) over those that end. */
  readonly inflow: Float64Array;
}

const TOLERANCE = 1e-10;
const MOST_ROUNDS = 5000;

function evaluate({ survivors, first, beyond, counts }: Evidence, hazards: Float64Array): Point {
  const size = hazards.length;
  // A small Δ is a difference of large totals, so each total keeps what rounding takes from it.
  const total = new Float64Array(size + 1);
  const lost = new Float64Array(size + 1);
  for (let j = 0; j < size; j++) {
    total[j + 1] = total[j] + hazards[j];
    lost[j + 1] = lost[j] + (hazards[j] - (total[j + 1] - total[j]));
  }
  const pull = new Float64Array(size + 1);
  const curvature = new Float64Array(size + 1);
  const inflow = new Float64Array(size + 1);
  for (let i = 0; i < counts.length; i++) {
    const from = first[i];
    const to = beyond[i];
    const odds = 1 / Math.expm1(total[to] - total[from] + (lost[to] - lost[from]));
    const weight = counts[i] * odds;
    pull[to] += weight;
    pull[from] -= weight;
    curvature[from] += weight * (1 + odds);
    curvature[to] += weight * (1 + odds);
    inflow[from] += weight + counts[i];
    inflow[to] -= weight;
  }
  const slope = new Float64Array(size);
  for (let j = size - 1, covering = 0; j >= 0; j--) {
    covering += pull[j + 1];
    slope[j] = covering - survivors[j];
  }
  return { hazards, slope, curvature, inflow };
}

/** Turnbull's EM step: Kaplan-Meier on the failures expected in each cell. It moves weight far. */
function selfConsistent(evidence: Evidence, { hazards, slope, inflow }: Point): Point {
  const next = new Float64Array(hazards.length);
  for (let j = 0, reaching = 0; j < hazards.length; j++) {
    reaching += inflow[j];
    const failing = Math.max(0, -reaching * Math.expm1(-hazards[j]));
    reaching -= failing;
    next[j] = Math.log1p(failing / Math.max(reaching - slope[j], evidence.survivors[j]));
  }
  return evaluate(evidence, next);
}

/**
 * The hazards after a diagonal Newton step on the cumulative hazard, which is kept from falling by
 * pooling adjacent violators. It works on differences of level, which keep their digits.
 */
function convexMinorant({ hazards, slope, curvature }: Point): Float64Array {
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
function climb(evidence: Evidence, from: Point, target: Float64Array): Point {
  const { hazards } = from;
  const rate = ({ slope }: Point): number => {
    let total = 0;
    for (let j = 0; j < slope.length; j++) total += slope[j] * (target[j] - hazards[j]);
    return total;
  };
  const atStart = rate(from);
  const trial = new Float64Array(hazards.length);
  for (let share = 1; atStart > 0 && share > 1e-6; ) {
    for (let j = 0; j < trial.length; j++) trial[j] = hazards[j] + share * (target[j] - hazards[j]);
    const point = evaluate(evidence, trial);
    const atEnd = rate(point);
    if (atEnd >= 0) return point;
    share *= Math.max(0.3, (0.95 * atStart) / (atStart - atEnd) || 0);
  }
  return from;
}

/** Alternates the two steps, as Wellner and Zhan do, until the Kuhn-Tucker conditions hold. */
function search(evidence: Evidence): { hazards: Float64Array; converged: boolean } {
  const { survivors, first, beyond, counts } = evidence;
  // Start from each failure shared equally among its cells.
  const shares = new Float64Array(survivors.length + 1);
  counts.forEach((count, i) => {
    shares[first[i]] += count / (beyond[i] - first[i]);
    shares[beyond[i]] -= count / (beyond[i] - first[i]);
  });
  for (let j = 1; j < shares.length; j++) shares[j] += shares[j - 1];
  let point = evaluate(
    evidence,
    survivors.map((units, j) => Math.log1p(Math.max(shares[j], 1e-9) / units)),
  );

  const rounding = 1e-13 * survivors.reduce((most, units) => Math.max(most, units), 0);
  const slack = (j: number): number => TOLERANCE * survivors[j] + rounding;
  const isEmpty = (j: number): boolean => point.hazards[j] * survivors[j] < 100 * TOLERANCE;
  const isSettled = (slope: number, j: number): boolean =>
    slope <= slack(j) && (slope >= -slack(j) || isEmpty(j));
  let converged = false;
  for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
    point = selfConsistent(evidence, climb(evidence, point, convexMinorant(point)));
    converged = point.slope.every(isSettled);
  }
  return { hazards: point.hazards.map((hazard, j) => (isEmpty(j) ? 0 : hazard)), converged };
}

/** The hazards at which the likelihood is greatest. */
export function maximiseHazards(evidence: Evidence): { hazards: Float64Array; converged: boolean } {
  const { survivors, first, beyond, counts } = evidence;
  // If a failure may lie in a cell that no unit outlived, the hazard there is infinite. That explains
  // the failure fully, and neither has a place in the search.
  const kept = new Int32Array(survivors.length + 1);
  const reach = new Int32Array(survivors.length);
  for (let j = 0; j < survivors.length; j++) kept[j + 1] = kept[j] + (survivors[j] > 0 ? 1 : 0);
  for (let i = 0; i < counts.length; i++) reach[first[i]] = Math.max(reach[first[i]], beyond[i]);
  for (let j = 1; j < reach.length; j++) reach[j] = Math.max(reach[j], reach[j - 1]);
  const isOpen = (_: number, i: number): boolean =>
    kept[beyond[i]] - kept[first[i]] === beyond[i] - first[i];

  const { hazards, converged } = search({
    survivors: survivors.filter((units) => units > 0),
    first: first.filter(isOpen).map((j) => kept[j]),
    beyond: beyond.filter(isOpen).map((j) => kept[j]),
    counts: counts.filter(isOpen),
  });
  const unsearched = (j: number): number => (reach[j] > j ? Infinity : 0);
  return {
    hazards: survivors.map((units, j) => (units > 0 ? hazards[kept[j]] : unsearched(j))),
    converged,
  };
}
