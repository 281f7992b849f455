import type { StudyResults, StudyRow } from "@hazely/core";
import { contest } from "../contest.js";
import { type Evidence, type Finding, type Paper, verdictOf } from "../paper.js";
import { geometricMean, groups, lossOf } from "../rows.js";
import { type Entry, MEASURES, rereadTables } from "./mezaal-tables.js";

const BML = [-2, -1, 1, 2].map((c) => `BML c=${c}`);
/** The paper's small samples end here. */
const SMALL = 40;
/** The paper does not say how close is close. */
const CLOSE = 1.1;
/** Standard errors that none of a thousand sound figures is likely to exceed. */
const LIMIT = 4;

function closeInLargeSamples({ rows }: StudyResults): Finding {
  const contestants = rows.filter(
    ({ method, target }) => target === "theta" && (method === "QL" || BML.includes(method)),
  );
  const sizes = groups(contestants, ({ n }) => n).map((ofSize) => ({
    n: ofSize[0].n,
    ratio: geometricMean(
      groups(ofSize, ({ params }) => params)
        .map((cell) => cell.map(lossOf))
        .map((losses) => Math.max(...losses) / Math.min(...losses)),
    ),
  }));
  return {
    statement: `Above n = ${SMALL}, QL and BML have much the same MSE (taken as a ratio under ${CLOSE}).`,
    verdict: verdictOf(sizes.filter(({ n }) => n > SMALL).map(({ ratio }) => ratio < CLOSE)),
    reasons: [
      `Greatest over least: ${sizes.map(({ n, ratio }) => `${ratio.toFixed(2)} at n = ${n}`).join(", ")}.`,
    ],
    tables: [],
  };
}

function corrected({ rows }: StudyResults, entry: Entry): StudyRow | undefined {
  const label = entry.estimator === "QL" ? "QL" : `BML c=${entry.c}`;
  return rows.find(
    ({ n, params, method, target, truth }) =>
      n === entry.n &&
      params.location === entry.location &&
      method === label &&
      target === "theta" &&
      Math.abs(truth - entry.theta) < 1e-9,
  );
}

function sideBySide(entries: readonly Entry[], results: StudyResults): Evidence[] {
  const shown = (value: number | null | undefined): string => value?.toFixed(6) ?? "";
  return groups(entries, ({ estimator }) => estimator).map((ofEstimator) => {
    const rows = ofEstimator.map((entry) => {
      const { n, c, theta, location, mean, mse, reliability } = entry;
      const right = corrected(results, entry);
      const figures = [
        ...[mean.printed, mean.ours, right?.mean],
        ...[mse.printed, mse.ours, right?.mse],
        ...[reliability.printed, reliability.ours],
      ];
      return [n, c, theta, location, ...figures.map(shown)];
    });
    const header =
      "n,c,θ,ξ,mean,mean reread,mean corrected,MSE,MSE reread,MSE corrected,R(0.7),R reread".split(
        ",",
      );
    const caption = `${ofEstimator[0].estimator}: each figure as printed, as reread, and in the corrected study`;
    return { caption, header, keys: 4, rows };
  });
}

function printedTables(entries: readonly Entry[], results: StudyResults): Finding {
  const gaps = MEASURES.map((measure) => entries.map((entry) => Math.abs(entry[measure].gap)));
  const rows = groups(entries, ({ n, c, theta, location }) => [n, c, theta, location]);
  const favouringBml = rows.filter(([ql, bml]) => bml.mse.printed < ql.mse.printed).length;
  const summary = {
    header: ["figure", `within ${LIMIT} standard errors`, "widest gap"],
    keys: 1,
    rows: gaps.map((each, i) => [
      MEASURES[i],
      `${each.filter((gap) => gap <= LIMIT).length} of ${each.length}`,
      Math.max(...each).toFixed(2),
    ]),
  };
  return {
    statement: `Not in the paper: its ${rows.length} printed rows are reproduced by samples drawn with log₁₀ for ln.`,
    verdict: verdictOf(gaps.flat().map((gap) => gap <= LIMIT)),
    reasons: [
      "The MSE is also divided by n, and the rows for c = −2 and c = −1 are exchanged.",
      `The widest gap is ${Math.max(...gaps.flat()).toFixed(1)} standard errors. As printed, BML has the smaller MSE in ${favouringBml} rows.`,
    ],
    tables: [summary, ...sideBySide(entries, results)],
  };
}

export const mezaal: Paper = {
  name: "mezaal",
  citation: "Mezaal, on minimax estimators of the Rayleigh's scale and reliability",
  studies: ["mezaal"],
  async examine(results, run) {
    const claim = {
      statement: `Up to n = ${SMALL}, QL estimates θ with less MSE than BML.`,
      favourites: ["QL"],
      rivals: BML,
      targets: ["theta"],
      sizes: results.study.sizes.filter((n) => n <= SMALL),
    };
    // BML at c = 2 is within a hair of QL, which the paper's own replications cannot resolve.
    const replications = 40 * results.study.replications;
    const statement = `The same, with ${replications} replications.`;
    return [
      await contest(results, claim, run),
      await contest(results, { ...claim, statement, replications }, run),
      closeInLargeSamples(results),
      printedTables(await rereadTables(run), results),
    ];
  },
};
