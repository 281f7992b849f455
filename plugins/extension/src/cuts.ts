import type { FuzzyNumber, Interval, Params } from "@hazely/core";
import { fromCuts } from "@hazely/core/plugin";
import type { Box, Choice } from "./box.js";
import { climb } from "./climb.js";
import { type Outcome, outcomeOf, valueAt } from "./outcome.js";
import { seedsOf } from "./seeds.js";

type Fit = (choice: Choice) => Params | undefined;
type Seed = readonly [Choice, Outcome];

/** A function can have several peaks among the choices. Small samples have the most, and can afford more climbs. */
const climbsFor = (rows: number): number => Math.min(Math.ceil(48 / rows), 8);

function greatest(f: (params: Params) => number, seeds: readonly Seed[], fit: Fit): number {
  const at = (choice: Choice): number => valueAt(outcomeOf(choice, fit), f);
  const starts = new Map(seeds.map(([choice, outcome]) => [valueAt(outcome, f), choice]));
  const best = [...starts].sort(([x], [y]) => y - x).slice(0, climbsFor(seeds[0][0].length));
  if (best[0][0] === Infinity) return Infinity;
  return Math.max(...best.map(([value, choice]) => climb(at, choice, value)));
}

function remembering<T>(compute: (alpha: number) => T): (alpha: number) => T {
  const known = new Map<number, T>();
  return (alpha) => {
    if (!known.has(alpha)) known.set(alpha, compute(alpha));
    return known.get(alpha) as T;
  };
}

/** Zadeh's extension of `fit`: each α-cut is the range of `f` over the choices of times in the box. */
export function extending(
  box: Box,
  fit: Fit,
): (f: (params: Params) => number, range?: Interval) => FuzzyNumber {
  const seedsAt = remembering((alpha): Seed[] => {
    const centre = box.centre(alpha);
    const moves = centre.some(({ range }) => range.lower < range.upper);
    return (moves ? seedsOf(centre) : [centre]).map((choice) => [choice, outcomeOf(choice, fit)]);
  });
  return (f, [least, most] = [-Infinity, Infinity]) =>
    fromCuts(
      remembering((alpha) => {
        const lower = 0 - greatest((params) => -f(params), seedsAt(alpha), fit);
        const upper = greatest(f, seedsAt(alpha), fit);
        const bounded = (end: number) => (Number.isFinite(end) ? end : end < 0 ? least : most);
        return [bounded(lower), bounded(upper)];
      }),
    );
}
