import type { StudyResults } from "@hazely/core";
import { type Claim, contest } from "../contest.js";
import type { Finding, Paper } from "../paper.js";

const RECOMMENDED = ["min-ml", "shrinkage"];
const OTHERS = ["median-min", "quartile", "quartile-median", "l-moments"];

function claims({ study }: StudyResults): Claim[] {
  const named = (start: string) => (study.targets ?? []).filter((name) => name.startsWith(start));
  // Tables 4 and 5 take the error of fuzzy reliability at each sample's own times.
  const targets = named("cdf-error(");
  const vagueness = /K=([\d.]+)/.exec(targets[0])?.[1];
  const theirs = { favourites: RECOMMENDED, rivals: OTHERS };
  return [
    {
      statement: `At K = ${vagueness}, ML or MX estimates fuzzy reliability with the least MSE.`,
      ...theirs,
      targets,
    },
    {
      statement: "The same at the true 10% and 50% lives, in place of the sample's own times.",
      ...theirs,
      targets: named("R("),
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
    for (const claim of claims(results)) findings.push(await contest(results, claim, run));
    return findings;
  },
};
