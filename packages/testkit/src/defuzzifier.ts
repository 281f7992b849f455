import type { Corners, Defuzzifier } from "@hazely/core";
import fc from "fast-check";
import { trapezoids, unitFactors } from "./arbitraries.js";
import { demand, demandClose, forAll, type Law } from "./law.js";

function mapCorners({ a, b, c, d }: Corners, change: (t: number) => number): Corners {
  return { a: change(a), b: change(b), c: change(c), d: change(d) };
}

export const defuzzifierLaws: readonly Law<Defuzzifier>[] = [
  {
    name: "it gives a finite value, the same each time, and leaves the corners unchanged",
    check: (defuzzifier, effort) =>
      forAll(trapezoids(), effort, (corners) => {
        const given = { ...corners };
        const value = defuzzifier.value(given);
        demand(Number.isFinite(value), `the value is ${value}`);
        demand(JSON.stringify(given) === JSON.stringify(corners), "the corners have changed");
        demandClose("the value, asked again,", defuzzifier.value(given), value, 0);
      }),
  },
  {
    name: "a set that narrows to a point tends to that point",
    check: (defuzzifier, effort) =>
      forAll(trapezoids(), effort, (corners) => {
        const { a } = corners;
        for (const share of [1e-6, 1e-12, 0]) {
          const narrow = mapCorners(corners, (t) => a + share * (t - a));
          const what = `the value at ${share} of the width`;
          demandClose(what, defuzzifier.value(narrow), a, 10 * (narrow.d - a) + 1e-9 * a);
        }
      }),
  },
  {
    name: "a change of time unit changes only the unit of the value",
    check: (defuzzifier, effort) =>
      forAll(fc.record({ set: trapezoids(), factor: unitFactors() }), effort, ({ set, factor }) => {
        const actual = defuzzifier.value(mapCorners(set, (t) => t * factor));
        const expected = defuzzifier.value({ ...set }) * factor;
        demandClose("the value in the new unit", actual, expected, 1e-7 * set.d * factor);
      }),
  },
  {
    name: "it stays in the support",
    applies: ({ staysInSupport }) => staysInSupport,
    check: (defuzzifier, effort) =>
      forAll(trapezoids(), effort, (corners) => {
        const { a, d } = corners;
        const value = defuzzifier.value({ ...corners });
        const rounding = 4 * Number.EPSILON * d;
        demand(value >= a - rounding && value <= d + rounding, `${value} is outside [${a}, ${d}]`);
      }),
  },
];
