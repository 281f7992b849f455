import type { Distribution, Params } from "@hazely/core";

/** Two unlike sets of parameters, at which to try what a family does not declare. */
export function guessesOf(family: Distribution): Params[] {
  return [0.37, 1.9].map((spread) =>
    family.start({ typical: 1, early: 0.5, earliest: 0.2, spread }),
  );
}
