import type { StudyResults, StudyRow } from "@hazely/core";
import type { Evidence, Finding, Run, Verdict } from "./paper.js";
import { geometricMean, groups, lossOf } from "./rows.js";

/** That one of some methods has less error than each of some others. */
export interface Claim {
  readonly statement: string;
  readonly favourites: readonly string[];
  readonly rivals: readonly string[];
  readonly targets: readonly string[];
  /** Default: all of the study's. */
  readonly sizes?: readonly number[];
  /** Default: the study's. */
  readonly replications?: number;
  /** A parameter to break the outcomes down by, besides n. */
  readonly by?: string;
}

/** How the favourites did on one target, at one setting and size. */
interface Comparison {
  readonly best: StudyRow;
  readonly outcome: "won" | "tied" | "lost";
  /** The best favourite's error over the best rival's. */
  readonly ratio: number;
}

/** Two standard errors are exceeded by chance in about this share of comparisons. */
const CHANCE = 0.05;

function compare(rows: readonly StudyRow[], { favourites }: Claim): Comparison {
  const ours = rows.filter(({ method }) => favourites.includes(method));
  const theirs = rows.filter((row) => !ours.includes(row));
  const [leads, trails] = [ours, theirs].map((side) => side.some((row) => row.tiedWithBest));
  return {
    best: rows.reduce((best, row) => (lossOf(row) < lossOf(best) ? row : best)),
    outcome: leads === trails ? "tied" : leads ? "won" : "lost",
    ratio: Math.min(...ours.map(lossOf)) / Math.min(...theirs.map(lossOf)),
  };
}

function count(comparisons: readonly Comparison[]): [won: number, tied: number, lost: number] {
  const of = (wanted: Comparison["outcome"]): number =>
    comparisons.filter(({ outcome }) => outcome === wanted).length;
  return [of("won"), of("tied"), of("lost")];
}

export function verdictOfContest(won: number, tied: number, lost: number): Verdict {
  const luck = CHANCE * (won + tied + lost);
  if (lost > luck && lost > won) return "does not hold";
  if (won <= luck) return "undecided";
  return lost <= luck && won >= tied ? "holds" : "holds in part";
}

function breakdown(comparisons: readonly Comparison[], by: string): Evidence {
  const place = ({ best }: Comparison): number => (by === "n" ? best.n : best.params[by]);
  const rows = groups(comparisons, ({ best }) => best.target)
    .flatMap((ofTarget) => groups(ofTarget, place))
    .map((group) => [
      group[0].best.target,
      place(group[0]),
      ...count(group),
      geometricMean(group.map(({ ratio }) => ratio)).toFixed(3),
      groups(group, ({ best }) => best.method)
        .sort((a, b) => b.length - a.length)
        .map((wins) => `${wins[0].best.method} (${wins.length})`)
        .join(", "),
    ]);
  const header = ["target", by, "won", "tied", "lost", "error ratio", "least error"];
  return { header, keys: 2, rows };
}

/**
 * Ties are judged against the best method present, so a claim about fewer methods than the study
 * has needs a run with those alone. It sees the same samples, and gives the same errors.
 */
async function amongContestants(full: StudyResults, claim: Claim, run: Run): Promise<StudyRow[]> {
  const { targets, sizes = full.study.sizes, replications = full.study.replications } = claim;
  const labels = [...claim.favourites, ...claim.rivals];
  const methods = full.study.methods.filter((method) =>
    labels.includes(typeof method === "string" ? method : (method.label ?? method.estimator)),
  );
  if (methods.length < labels.length) throw new Error(`${full.study.title} lacks one of ${labels}`);
  const { rows } =
    methods.length === full.study.methods.length && replications === full.study.replications
      ? full
      : await run({
          ...full.study,
          methods,
          replications,
          sizes: [...sizes],
          targets: [...targets],
        });
  return rows.filter(({ n, target }) => sizes.includes(n) && targets.includes(target));
}

/** Tests a claim in every cell of a study, by paired differences against Monte Carlo error. */
export async function contest(full: StudyResults, claim: Claim, run: Run): Promise<Finding> {
  const rows = await amongContestants(full, claim, run);
  const comparisons = groups(rows, ({ params, n, target }) => [params, n, target]).map((group) =>
    compare(group, claim),
  );
  const [won, tied, lost] = count(comparisons);
  const ratios = groups(comparisons, ({ best }) => [best.target, best.n]).map((group) =>
    geometricMean(group.map(({ ratio }) => ratio)),
  );
  const [least, greatest] = [Math.min(...ratios), Math.max(...ratios)].map((r) => r.toFixed(2));
  const sides = `${claim.favourites.join(" or ")} against ${claim.rivals.join(", ")}`;
  return {
    statement: claim.statement,
    verdict: verdictOfContest(won, tied, lost),
    reasons: [
      `Won ${won}, tied ${tied} and lost ${lost} comparisons, with ${least} to ${greatest} times the best rival's error.`,
    ],
    tables: ["n", ...(claim.by ? [claim.by] : [])].map((by) => ({
      caption: `${claim.statement} By ${by}: ${sides}`,
      ...breakdown(comparisons, by),
    })),
  };
}
