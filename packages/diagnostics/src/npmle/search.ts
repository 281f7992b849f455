import { type Evidence, evaluate } from "./likelihood.js";
import { climb, convexMinorant, newton, selfConsistent } from "./steps.js";

const TOLERANCE = 1e-10;
const MOST_ROUNDS = 1000;

/** Alternates convex-minorant and EM steps until the Kuhn-Tucker conditions hold. */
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
  function newtonWhileCellsEmpty(): void {
    for (let tries = 0, before = Infinity; tries < 10; tries++) {
      const cells = [...survivors.keys()].filter((j) => !isEmpty(j));
      if (cells.length >= before) return;
      before = cells.length;
      point = newton(evidence, point, cells);
    }
  }

  let converged = false;
  for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
    // Newton's step is dear, and most samples are done before it would pay.
    if (round >= 20 && round % 4 === 0) newtonWhileCellsEmpty();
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
