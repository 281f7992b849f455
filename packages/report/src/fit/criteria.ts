// The table with which a paper compares families on a data set.
import { type CsvValue, toCsv } from "@hazely/core/runner";
import type { TestedComparisonRecord, TestedFitRecord } from "@hazely/diagnostics";
import { type Block, blocks, type Column, numbers, paragraph, table, words } from "../content.js";
import { type TableFormat, writerOf } from "../formats/writers.js";
import { counted, decimals, MISSING, short, significant } from "../numbers.js";
import { aiccOf, fitName } from "./details.js";
import { designNotes, TESTS } from "./goodness.js";

const CRITERIA = ["logLikelihood", "aic", "aicc", "bic"] as const;

function testsOf({ goodnessOfFit }: TestedFitRecord) {
  return goodnessOfFit?.ok ? goodnessOfFit : undefined;
}

/** The columns that name each fit. The method has one only if there are several. */
function namesOf(fits: readonly TestedFitRecord[]): (Column | false)[] {
  const [families, methods] = (["distribution", "method"] as const).map((key) =>
    fits.map((fit) => fit[key]),
  );
  return [words("distribution", families), new Set(methods).size > 1 && words("method", methods)];
}

function criteria(fits: readonly TestedFitRecord[], caption: string): Block {
  /** Marks the least of `loss`. */
  const judged = (
    header: string,
    loss: (fit: TestedFitRecord) => number | undefined,
    text: (value: number, fit: TestedFitRecord) => string,
  ): Column => {
    const losses = fits.map(loss);
    const finite = losses.filter((value): value is number => Number.isFinite(value));
    const least = finite.length > 1 ? Math.min(...finite) : undefined;
    const cells = losses.map((value, i) =>
      value === undefined
        ? ""
        : { text: text(value, fits[i]), mark: value === least ? ("best" as const) : undefined },
    );
    return numbers(header, cells);
  };
  const rounded = (value: number): string => decimals(value, 2);
  const tests = TESTS.flatMap(([name, key]) => {
    const pValues = fits.map((fit) => {
      const p = testsOf(fit)?.[key].pValue;
      return typeof p === "number" ? significant(p, 2) : "";
    });
    const statistic = (fit: TestedFitRecord) => testsOf(fit)?.[key].statistic;
    return [
      judged(name, statistic, (value) => decimals(value, 4)),
      numbers(`p (${name})`, pValues),
    ];
  });
  return table(caption, namesOf(fits), [
    judged(
      "ln L",
      (fit) => -fit.logLikelihood,
      (value) => rounded(-value),
    ),
    judged("AIC", (fit) => fit.aic, rounded),
    judged(
      "AICc",
      (fit) => fit.aicc,
      (_, fit) => aiccOf(fit),
    ),
    judged("BIC", (fit) => fit.bic, rounded),
    ...tests,
  ]);
}

function estimates(fits: readonly TestedFitRecord[]): Block {
  const rows = fits.flatMap((fit) =>
    Object.keys(fit.params).map((name) => {
      const [value, error] = [fit.params[name], fit.standardErrors[name]];
      if (fit.fixed[name] !== undefined) return { fit, texts: [name, short(value), "fixed"] };
      const spread = error === undefined ? MISSING : significant(error, 3);
      return { fit, texts: [name, significant(value, 5), spread] };
    }),
  );
  const [names, values, errors] = [0, 1, 2].map((i) => rows.map(({ texts }) => texts[i]));
  return table(
    "Estimates",
    [...namesOf(rows.map(({ fit }) => fit)), words("parameter", names)],
    [numbers("estimate", values), numbers("standard error", errors)],
  );
}

function content({ data, fits: all }: TestedComparisonRecord): Block[] {
  const fits = all.filter((fit) => fit.ok);
  const failures = all.flatMap((fit) => (fit.ok ? [] : `No ${fitName(fit)}: ${fit.message}`));
  if (fits.length === 0) return [paragraph(...failures)];
  const by = fits.every(({ method }) => method === fits[0].method) ? ` by ${fits[0].method}` : "";
  const untested = fits.flatMap(({ goodnessOfFit: tests }) =>
    tests && !tests.ok ? tests.message : [],
  );
  const counts = fits.map((fit) => testsOf(fit)?.resamples ?? 0);
  const resamples = Math.max(...counts);
  return blocks(
    criteria(fits, `Fits${by} to ${counted(data.units, "unit")}, ranked by AIC`),
    estimates(fits),
    paragraph(
      `ln L is the log-likelihood.${fits.length > 1 ? " The best of each criterion is marked." : ""}`,
      fits.some(testsOf) &&
        "KS, AD and CvM are the Kolmogorov-Smirnov, Anderson-Darling and Cramér-von Mises statistics.",
      resamples > 0 &&
        `P-values are from ${Math.min(...counts) < resamples ? "up to " : ""}${counted(resamples, "sample")} drawn from each fit.`,
      ...designNotes(fits.map(testsOf)),
      fits.some(({ posterior }) => posterior) &&
        "A Bayes estimate's standard error is its posterior standard deviation.",
      ...new Set(untested),
      ...failures,
    ),
  );
}

/** A row for each fit, failed or not, at full precision and under the names that the JSON gives. */
function sheet({ fits }: TestedComparisonRecord): CsvValue[][] {
  const names = [...new Set(fits.flatMap((fit) => (fit.ok ? Object.keys(fit.params) : [])))];
  const columns: [string, (fit: TestedFitRecord) => CsvValue][] = [];
  for (const key of CRITERIA) columns.push([key, (fit) => fit[key]]);
  for (const [, key] of TESTS) {
    for (const part of ["statistic", "pValue"] as const)
      columns.push([`${key}.${part}`, (fit) => testsOf(fit)?.[key][part]]);
  }
  for (const name of names) {
    for (const part of ["params", "standardErrors"] as const)
      columns.push([`${part}.${name}`, (fit) => fit[part][name]]);
  }
  return [
    ["distribution", "method", "failure", ...columns.map(([header]) => header)],
    ...fits.map((fit) => [
      ...[fit.distribution, fit.method, fit.ok ? "" : fit.message],
      ...columns.map(([, cell]) => (fit.ok ? cell(fit) : "")),
    ]),
  ];
}

/**
 * The fits against log-likelihood, AIC, AICc and BIC, and then their estimates. A record from
 * `recordGoodnessOfFit` adds its statistics. It ends with a newline.
 */
export function criteriaTable(
  record: TestedComparisonRecord,
  format: TableFormat = "text",
): string {
  return writerOf(format)?.write(content(record)) ?? toCsv(sheet(record));
}
