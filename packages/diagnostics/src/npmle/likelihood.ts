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
export interface Point {
  readonly hazards: Float64Array;
  /** Against each hazard. */
  readonly slope: Float64Array;
  /** Minus the second derivative against each failure's Δ. */
  readonly stiffness: Float64Array;
  /** Minus the second derivative against the cumulative hazard at the start of each cell. */
  readonly curvature: Float64Array;
  /** Σ count/(1 − e^(−Δ)) over the failures that start at a cell, less Σ count/(e^Δ − 1) over those that end. */
  readonly inflow: Float64Array;
}

export function evaluate(
  { survivors, first, beyond, counts }: Evidence,
  hazards: Float64Array,
): Point {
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
  const stiffness = new Float64Array(counts.length);
  const inflow = new Float64Array(size + 1);
  for (let i = 0; i < counts.length; i++) {
    const from = first[i];
    const to = beyond[i];
    const odds = 1 / Math.expm1(total[to] - total[from] + (lost[to] - lost[from]));
    const weight = counts[i] * odds;
    pull[to] += weight;
    pull[from] -= weight;
    stiffness[i] = weight * (1 + odds);
    curvature[from] += stiffness[i];
    curvature[to] += stiffness[i];
    inflow[from] += weight + counts[i];
    inflow[to] -= weight;
  }
  const slope = new Float64Array(size);
  for (let j = size - 1, covering = 0; j >= 0; j--) {
    covering += pull[j + 1];
    slope[j] = covering - survivors[j];
  }
  return { hazards, slope, stiffness, curvature, inflow };
}
