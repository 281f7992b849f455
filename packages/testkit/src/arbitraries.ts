import type { Corners, Distribution, Feature, Observation, Params } from "@hazely/core";
import fc from "fast-check";
import { rounded } from "./law.js";
import { type Kind, mapTimes, observer, shortForm } from "./observe.js";
import { plausibleParams } from "./parameters.js";

// Everything is built from small integers, which shrink to examples that can be read.

/** Probabilities from about 1e-6 to 1 − 1e-6, even on the logit scale. */
export function probabilities(): fc.Arbitrary<number> {
  return fc.integer({ min: -138, max: 138 }).map((k) => {
    const tail = rounded(1 / (1 + Math.exp(Math.abs(k) / 10)), 2);
    return k > 0 ? rounded(1 - tail, 12) : tail;
  });
}

/** Powers of ten from 1e-9 to 1e9, by which to change the unit of time. */
export function unitFactors(): fc.Arbitrary<number> {
  return fc.integer({ min: -9, max: 9 }).map((power) => Number(`1e${power}`));
}

/** Parameters around the family's own guesses for lives from 0.01 to 1000, narrow and wide. */
export function parametersOf<K extends string>(family: Distribution<K>): fc.Arbitrary<Params<K>> {
  const nudges = family.parameterNames.map(() => fc.integer({ min: -7, max: 7 }));
  return fc
    .tuple(fc.integer({ min: -2, max: 3 }), fc.integer({ min: 3, max: 15 }), fc.tuple(...nudges))
    .map(([power, spread, moves]) =>
      plausibleParams(
        family,
        10 ** power,
        spread / 10,
        moves.map((move) => move / 10),
      ),
    );
}

/** Bounded trapezoids of positive times. Triangles, intervals and single points are among them. */
export function trapezoids(): fc.Arbitrary<Corners> {
  const side = fc.oneof(fc.constant(0), fc.nat(10), fc.nat(1000));
  return fc
    .tuple(fc.integer({ min: 1, max: 1000 }), side, side, side)
    .map(([a, rise, top, fall]) => ({
      a,
      b: a + rise,
      c: a + rise + top,
      d: a + rise + top + fall,
    }));
}

/**
 * Observations from one distribution, ready for `sample()`: 8 to 16 exact failures, and up to 6 more
 * rows, with counts, that may have these `features`.
 */
export function observationsOf<K extends string>(
  family: Distribution<K>,
  params: Params<K>,
  features: readonly Feature[] = [],
): fc.Arbitrary<Observation[]> {
  const share = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
  const row = (kind: Kind) => {
    const record = observer(family, params, kind);
    return (u: number, v: number) => mapTimes(record(u, v), (t) => rounded(t, 5));
  };
  const exact = row("exact");
  const failures = fc
    .uniqueArray(share, { minLength: 8, maxLength: 16 })
    .map((shares) => shares.map((u) => exact(u, 0)));
  const other = fc
    .tuple(
      fc.constantFrom(exact, ...features.map(row)),
      share,
      share,
      fc.integer({ min: 1, max: 4 }),
    )
    .map(([record, u, v, count]) => (count > 1 ? { ...record(u, v), count } : record(u, v)));
  return fc
    .tuple(failures, fc.array(other, { maxLength: 6 }))
    .map((rows) => rows.flat().map(shortForm));
}
