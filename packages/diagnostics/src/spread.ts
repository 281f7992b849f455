import type { Distribution, Params, Row, Sample } from "@hazely/core";
import { Sum } from "@hazely/numerics";
import type { Distances } from "./statistics.js";

// Under the true model, u = F(T) is uniform, given a unit's entry, truncation and conditions. A record
// confines u to a stretch, over which the unit is spread evenly. Places are kept as −ln(1 − u), since
// u itself rounds to 1 in the upper tail.

/** Where the spread-out count of units jumps, or changes its slope in u. */
interface Knot {
  readonly at: number;
  readonly jump: number;
  readonly slope: number;
}

/** A fuzzy time is a mixture of its α-cuts. */
const ALPHAS = [1 / 8, 3 / 8, 5 / 8, 7 / 8];
/** A narrower stretch counts as a point, or its slope would swamp the others'. */
const NARROWEST = 1e-12;

const widthOf = (from: number, to: number): number =>
  from < to ? -Math.exp(-from) * Math.expm1(from - to) : 0;

/** The place of each age, for a unit like this row's. */
function placesFor(
  { entry, truncatedAt = Infinity, condition = 0 }: Row,
  { conditions }: Sample,
  distribution: Distribution,
  params: Params,
): (t: number) => number {
  const risks = (conditions && distribution.joint?.risks(params, conditions, condition)) ?? [
    { distribution, params },
  ];
  const hazard = (t: number): number =>
    risks.reduce((sum, risk) => sum + risk.distribution.cumulativeHazard(t, risk.params), 0);
  const entered = hazard(entry);
  const seen = truncatedAt < Infinity ? -Math.expm1(entered - hazard(truncatedAt)) : 1;
  return (t) => {
    if (t >= truncatedAt) return Infinity;
    return seen < 1 ? -Math.log1p(Math.expm1(entered - hazard(t)) / seen) : hazard(t) - entered;
  };
}

function knotsOf(sample: Sample, distribution: Distribution, params: Params): Knot[] {
  const knots: Knot[] = [];
  for (const row of sample.rows()) {
    const { a, b, c, d, count } = row;
    const placeOf = placesFor(row, sample, distribution, params);
    const cuts = (a === b && c === d ? [0] : ALPHAS).map((alpha) => {
      const from = placeOf(a + alpha * (b - a));
      const to = a === d ? from : d === Infinity ? d : placeOf(d - alpha * (d - c));
      return { from, to, width: widthOf(from, to) };
    });
    const total = cuts.reduce((sum, { width }) => sum + width, 0);
    for (const { from, to, width } of cuts) {
      const units = total > 0 ? (count * width) / total : count / cuts.length;
      if (width < NARROWEST) knots.push({ at: from || to, jump: units, slope: 0 });
      else
        knots.push(
          { at: from, jump: 0, slope: units / width },
          { at: to, jump: 0, slope: -units / width },
        );
    }
  }
  return knots.sort((x, y) => x.at - y.at || 0);
}

/** ∫ g²/x dx, where g goes straight from `first` to `last` while x grows by the factor e^`growth`. */
function overLinear(first: number, last: number, growth: number): number {
  const [rise, r] = [last - first, Math.expm1(growth)];
  // Simpson's rule, where the closed form would cancel.
  if (r < 1e-3)
    return (r / 6) * (first ** 2 + (first + last) ** 2 / (1 + r / 2) + last ** 2 / (1 + r));
  const atZero = first - rise / r;
  return (atZero === 0 ? 0 : atZero ** 2 * growth) + rise * (2 * atZero + rise * (1 / r + 0.5));
}

/** Between a model and any sample. For a complete one, they are the usual statistics. */
export function spreadDistances(
  sample: Sample,
  distribution: Distribution,
  params: Params,
): Distances {
  const knots = knotsOf(sample, distribution, params);
  const { units } = sample;
  const failed = sample.failedUnits / units;
  if (knots.some(({ at }) => Number.isNaN(at))) return [Number.NaN, Number.NaN, Number.NaN];
  // Once only running units are left, the sample says no more.
  const end = failed < 1 ? (knots.findLast(({ at }) => at < Infinity)?.at ?? 0) : Infinity;
  const atEnd = knots.reduce((sum, { at, jump }) => (at === Infinity ? sum + jump : sum), 0);

  const slopes = new Sum();
  let [from, gap, greatest, weighted, squares] = [0, 0, 0, 0, 0];
  for (const { at, jump, slope } of [...knots, { at: Infinity, jump: 0, slope: 0 }]) {
    if (at > end) break;
    if (at > from) {
      const width = widthOf(from, at);
      const next = at === Infinity ? -atEnd / units : gap + width * (slopes.value / units - 1);
      squares += (width * (gap * gap + gap * next + next * next)) / 3;
      weighted += overLinear(gap, next, Math.log1p(width / Math.abs(Math.expm1(-from))));
      weighted += overLinear(next, gap, at - from);
      greatest = Math.max(greatest, Math.abs(gap), Math.abs(next));
      [from, gap] = [at, next];
    }
    gap += jump / units;
    slopes.add(slope);
  }
  // So scaled, their law hardly depends on the share that fails, which keeps the bootstrap's level.
  return [
    Math.max(greatest, Math.abs(gap)) / Math.sqrt(failed),
    (units * weighted) / failed,
    (units * squares) / (failed * widthOf(0, end)),
  ];
}
