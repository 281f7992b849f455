import type { StudyResults } from "@hazely/core";
import { type Claim, contest } from "../contest.js";
import type { Finding, Paper } from "../paper.js";

const RECOMMENDED = ["min-ml", "shrinkage"];
const OTHERS = ["median-min", "quartile", "quartile-median", "l-moments"];

function claims({ study }: StudyResults): Claim[] {
  const targets = (study.targets ?? []).filter((target) => target.startsWith("R("));
  const vagueness = /K=([\d.]+)/.exec(targets[0])?.[1];
  return [
    {
      statement: `At K = ${vagueness}, ML or MX estimates fuzzy reliability with the least MSE.`,
      favourites: RECOMMENDED,
      rivals: OTHERS,
      targets,
    },
    {
      statement: `Not in the paper: at K = ${vagueness}, the true maximum likelihood beats all six.`,
      favourites: ["mle"],
      rivals: [...RECOMMENDED, ...OTHERS],
      targets,
    },
  ];
}

export const tahaSalman: Paper = {
  name: "taha-salman",
  citation: "Taha and Salman (2022), Iraqi Journal of Science 63(4), 1707–1719",
  studies: ["taha-salman-k04", "taha-salman-k07"],
  async examine(results, run) {
    const findings: Finding[] = [];
    for (const each of results) {
      for (const claim of claims(each)) findings.push(await contest(each, claim, run));
    }
    return findings;
  },
};
