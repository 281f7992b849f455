import type { TestedComparisonRecord, TestedFitRecord } from "@hazely/diagnostics";
import { type Block, blocks, heading, numbers, paragraph, table, words } from "../content.js";
import { toHtml } from "../formats/html.js";
import { counted, MISSING, significant } from "../numbers.js";

export const TESTS = [
  ["KS", "kolmogorovSmirnov"],
  ["AD", "andersonDarling"],
  ["CvM", "cramerVonMises"],
] as const;

/** How the samples behind the p-values were censored, if they were. */
export function designNotes(tests: readonly ({ design?: string } | undefined)[]): string[] {
  const designs = new Set(tests.flatMap((each) => each?.design ?? []));
  return [...designs].map((design) => `The drawn samples are like this one. ${design}`);
}

/** The goodness of fit of every fit that has one, or the reason why none has. */
export function goodnessBlocks(fits: readonly TestedFitRecord[]): Block[] {
  const all = fits.flatMap(({ distribution, method, goodnessOfFit }) =>
    goodnessOfFit ? { distribution, method, ...goodnessOfFit } : [],
  );
  if (all.length === 0) return [];
  const tested = all.filter((each) => each.ok);
  const reasons = new Set(all.flatMap((each) => (each.ok ? [] : each.message)));
  const resamples = Math.max(0, ...tested.map((each) => each.resamples));
  const lost = tested.some((each) => each.resamples < resamples);

  const keys = (["distribution", "method"] as const).map((key) =>
    words(
      key,
      tested.map((each) => each[key]),
    ),
  );
  const columns = TESTS.flatMap(([name, key]) => {
    const results = tested.map((each) => each[key]);
    const pValues = results.map(({ pValue }) =>
      pValue === null ? MISSING : significant(pValue, 2),
    );
    return [
      numbers(
        name,
        results.map(({ statistic }) => significant(statistic, 4)),
      ),
      resamples > 0 && numbers(`p (${name})`, pValues),
    ];
  });
  return blocks(
    heading("Goodness of fit"),
    table(undefined, keys, columns),
    paragraph(
      tested.length > 0 &&
        "Kolmogorov-Smirnov, Anderson-Darling and Cramér-von Mises: smaller is closer.",
      resamples > 0 &&
        `P-values are from ${lost ? "up to " : ""}${counted(resamples, "sample")} drawn from each fit. A small one rejects the fit.`,
      ...designNotes(tested),
      ...reasons,
    ),
  );
}

/** The goodness of fit that `recordGoodnessOfFit` added, as a fragment of HTML. */
export function goodnessHtml({ fits }: TestedComparisonRecord): string {
  return toHtml(goodnessBlocks(fits.filter((fit) => fit.ok)));
}
