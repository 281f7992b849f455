import { abdullah as ranking } from "@hazely/ranking";
import { contest } from "../contest.js";
import { type Finding, type Paper, verdictOf } from "../paper.js";

/** The paper's Table 3 as printed: n, the parameter, its triangle and its rank. */
const TABLE_3 = [
  [10, "scale", 2.049554e-9, 2.35448e-9, 2.668005e-9, 2.50909e-9],
  [10, "location", 5.92504e-5, 7.16798e-5, 8.410926e-5, 7.789451e-5],
  [20, "scale", 2.073554e-9, 2.473554e-9, 2.87354e-9, 2.67355e-9],
  [20, "location", 8.0058e-5, 8.60355e-5, 9.201242e-5, 8.90239e-5],
  [30, "scale", 2.04887e-9, 2.26879e-9, 2.4887134e-9, 2.37875e-9],
  [30, "location", 8.077376e-5, 8.38872e-5, 8.700065e-5, 8.54439e-5],
  [50, "scale", 2.05027e-9, 2.05528e-9, 2.0602887e-9, 2.57785e-9],
  [50, "location", 9.93595e-5, 8.06028e-5, 8.1846137e-5, 8.12244e-5],
  [100, "scale", 2.014257e-9, 2.06426e-9, 2.114267e-9, 2.08926e-9],
  [100, "location", 7.95219e-5, 8.014327e-5, 8.076465e-5, 8.04539e-5],
] as const;

/** The triangles are printed to five or six digits. */
const ROUNDING = 1e-5;

/** Each printed rank beside what `abdullah` makes of the printed triangle. */
export function rerankTable3() {
  return TABLE_3.map(([n, parameter, low, mode, high, printed]) => {
    const ours = ranking.value({ a: low, b: mode, c: mode, d: high });
    return { n, parameter, printed, ours, agrees: Math.abs(ours / printed - 1) < ROUNDING };
  });
}

function table3(): Finding {
  const rows = rerankTable3();
  const agreeing = rows.filter(({ agrees }) => agrees).length;
  return {
    statement: "Table 3's ranks follow from its triangles.",
    verdict: verdictOf(rows.map(({ agrees }) => agrees)),
    reasons: [`${agreeing} of ${rows.length} agree to the digits printed.`],
    tables: [
      {
        header: ["n", "parameter", "printed", "computed", "outcome"],
        keys: 2,
        rows: rows.map(({ n, parameter, printed, ours, agrees }) => [
          n,
          parameter,
          printed.toExponential(5),
          ours.toExponential(5),
          agrees ? "agrees" : "misprinted",
        ]),
      },
    ],
  };
}

const targets = ["location", "scale"];

export const abdullah: Paper = {
  name: "abdullah",
  citation: "Abdullah (2024), Solving Fuzzy Rayleigh Model with Application",
  studies: ["abdullah"],
  async examine(results, run) {
    const moments = {
      statement: "Moments has less MSE than the paper's ML and than least squares.",
      favourites: ["moments"],
      rivals: ["min-ml", "least-squares"],
      targets,
    };
    const fuzzy = {
      statement: "Ranking the fuzzy moment estimates improves on them.",
      favourites: ["fuzzy-rank"],
      rivals: ["moments"],
      targets,
    };
    return [await contest(results, moments, run), await contest(results, fuzzy, run), table3()];
  },
};
