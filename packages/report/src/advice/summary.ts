import type { Advice, EstimatorAdvice, IntervalAdvice, TargetAdvice } from "@hazely/advise";
import { type Block, blocks, numbers, paragraph, table, words } from "../content.js";
import { linesHtml } from "../fit/answer.js";
import { column } from "../fit/columns.js";
import type { FitContext } from "../fit/summary.js";
import { toHtml, warningsHtml } from "../formats/html.js";
import { toText } from "../formats/text.js";
import { decimals, grouped, percent, significant } from "../numbers.js";

export function intervalName({ estimator, interval }: IntervalAdvice): string {
  return `${estimator}, ${interval === "wald" ? "Wald" : interval}`;
}

/** A few wild estimates can leave a far greater error within Monte Carlo error of the best. That is no tie. */
export function isLeading({ tiedWithBest, rmse }: EstimatorAdvice, best: EstimatorAdvice): boolean {
  return tiedWithBest && rmse <= 2 * best.rmse;
}

const share = (value: number | null): string =>
  value === null ? "" : `${decimals(100 * value, 1)}%`;
/** A column of nothing but zeros is left out. */
const count = (value: number): string => (value > 0 ? grouped(value) : "");

function targetTables(
  { target, truth, estimators, intervals }: TargetAdvice,
  advice: Advice,
): Block[] {
  const errors = estimators.map((each) => ({
    text: significant(each.rmse, 3),
    mark:
      each.rank === 1
        ? ("best" as const)
        : isLeading(each, estimators[0])
          ? ("tied" as const)
          : undefined,
  }));
  return blocks(
    table(
      `Estimators of ${target}, which is ${significant(truth, 4)} in the fitted model`,
      [
        words(
          "estimator",
          estimators.map(({ estimator }) => estimator),
        ),
      ],
      [
        numbers("RMSE", errors),
        column("bias", estimators, ({ bias }) => significant(bias, 3)),
        column("no estimate", estimators, ({ failures }) => count(failures)),
      ],
    ),
    table(
      `Intervals of ${target}, which should miss ${percent(advice.expectedMisses)} of the time${advice.bound ? "" : " on each side"}`,
      [words("interval", intervals.map(intervalName))],
      [
        column("too high", intervals, ({ tooHigh }) => share(tooHigh)),
        column("too low", intervals, ({ tooLow }) => share(tooLow)),
        column("Monte Carlo SE", intervals, ({ mcse }) => share(mcse)),
        column("mean width", intervals, ({ width }) =>
          width === null ? "" : significant(width, 3),
        ),
        column("no interval", intervals, ({ missing }) => count(missing)),
        words(
          "holds",
          intervals.map(({ holds }) => (holds ? "yes" : "no")),
        ),
      ],
    ),
  );
}

/** What follows the words. `marks` says how the format shows the best and its ties. */
function adviceBlocks(advice: Advice, marks: string): Block[] {
  return blocks(
    ...advice.targets.flatMap((target) => targetTables(target, advice)),
    paragraph(`RMSE is the root mean squared error. ${marks}`),
    paragraph(...advice.omissions),
  );
}

/** What `hazely advise` prints, but for the reading and the warnings. It ends with a newline. */
export function adviceTable(advice: Advice): string {
  const marks = "* marks the least, and = a tie with it.";
  return toText([paragraph(...advice.text), ...adviceBlocks(advice, marks)]);
}

export function verdictHtml(advice: Advice, { doubts = [] }: Pick<FitContext, "doubts">): string {
  const warnings = [...doubts, ...advice.warnings.map(({ message }) => message)];
  return `<div class="answer">${linesHtml(advice.text)}</div>\n${warningsHtml(warnings)}`;
}

export function evidenceHtml(advice: Advice): string {
  return toHtml(adviceBlocks(advice, "The least is in bold, and † marks a tie with it."));
}

/** The advice in words, its warnings and its tables, as a fragment of HTML with `answerHtml`'s classes. */
export function adviceHtml(advice: Advice, context: Pick<FitContext, "doubts"> = {}): string {
  return verdictHtml(advice, context) + evidenceHtml(advice);
}
