import type { Comparison, ComparisonRecord, FitRecord, Vagueness } from "@hazely/core";
import type { TestedComparisonRecord } from "@hazely/diagnostics";
import {
  type Block,
  blocks,
  type Column,
  groupBy,
  heading,
  numbers,
  paragraph,
  table,
  words,
} from "../content.js";
import { toHtml } from "../formats/html.js";
import { printable } from "../formats/layout.js";
import { toText } from "../formats/text.js";
import { counted, decimals, grouped, probability, short, significant } from "../numbers.js";
import { aiccOf, fitDetails, fitName, lifeName } from "./details.js";
import { goodnessBlocks } from "./goodness.js";

/** What a comparison does not know of itself. */
export interface FitContext {
  /** The name of the data. */
  readonly file?: string;
  /** How the data were read. */
  readonly notes?: readonly string[];
  /** As given to `recordFits`. */
  readonly vagueness?: Vagueness;
}

/** Up to this many fits are all shown in full; of more, only the first is. */
const IN_FULL = 3;

export function dataSummary({ sample, defuzzifier }: Comparison, context: FitContext): Block {
  const { failures, running, vague, fuzzyUnits, units } = sample;
  const kinds = Object.entries({
    failed: failures.units,
    "still running": running.units,
    "failed within an interval": vague.units - fuzzyUnits,
    fuzzy: fuzzyUnits,
  }).flatMap(([kind, count]) => (count > 0 ? `${grouped(count)} ${kind}` : []));
  const { file, notes = [] } = context;
  const [first, ...others] = notes;
  return paragraph(
    file && first ? `${file}: ${first}` : (file ?? first),
    ...others,
    `${counted(units, "unit")}: ${kinds.join(", ")}.`,
    sample.has("late-entry") && "Some units were first seen at a later age.",
    defuzzifier
      ? `The data were made crisp by ${defuzzifier} first.`
      : fuzzyUnits > 0 && "Fuzzy times enter the likelihood as they are.",
  );
}

/** Several fits side by side. */
export function ranking(fits: readonly FitRecord[]): Block[] {
  if (fits.length < 2) return [];
  const [first] = fits;
  const column = (header: string, text: (fit: FitRecord) => string): Column =>
    numbers(header, fits.map(text));
  const [families, methods] = (["distribution", "method"] as const).map((key) => {
    const names = fits.map((fit) => fit[key]);
    return new Set(names).size > 1 && words(key, names);
  });
  const criteria = [
    column("log-likelihood", (fit) => decimals(fit.logLikelihood, 4)),
    column("AIC", (fit) => decimals(fit.aic, 2)),
    column("ΔAIC", (fit) => decimals(fit.aic - first.aic, 2)),
  ];
  const lives = Object.keys(first.lives).map((key) =>
    column(lifeName(key), (fit) => significant(fit.lives[key].value)),
  );
  const reliability = first.reliability.map(({ time }, i) =>
    column(`R(${short(time)})`, (fit) => probability(fit.reliability[i].value)),
  );

  if (!families) {
    // With one family, AICc and BIC differ from AIC by a constant, so they would add nothing.
    const params = Object.keys(first.params)
      .filter((name) => first.fixed[name] === undefined)
      .map((name) => column(name, (fit) => significant(fit.params[name])));
    const bLives = lives.filter(({ header }) => header.startsWith("B"));
    const caption = `Estimators of ${first.distribution}, ranked by AIC`;
    return [table(caption, [methods], [...params, ...criteria, ...bLives, ...reliability])];
  }
  const estimates = fits.map(({ params }) =>
    Object.entries(params)
      .map(([name, value]) => `${name} ${significant(value)}`)
      .join(", "),
  );
  return [
    table(
      methods ? "Fits ranked by AIC" : `Fits by ${first.method}, ranked by AIC`,
      [families, methods],
      [...criteria, column("AICc", aiccOf), column("BIC", (fit) => decimals(fit.bic, 2))],
    ),
    table(
      "Estimates",
      [families, methods],
      [...lives, ...reliability, words("parameters", estimates)],
    ),
  ];
}

export function failureBlocks({ fits }: ComparisonRecord): Block[] {
  const failures = fits.filter((fit) => !fit.ok);
  if (failures.length === 0) return [];
  const lines = groupBy(failures, ({ method, message }) => `${method} ${message}`).map((group) => {
    const [{ method, reason, message }] = group;
    const distribution = group.map((fit) => fit.distribution).join(", ");
    return paragraph(`${fitName({ distribution, method })} (${reason}): ${message}`);
  });
  return [heading("No estimate"), ...lines];
}

/** The ranking if there are several fits, the leading fits in full, and the failures. */
function fitSummary(record: ComparisonRecord, { vagueness }: FitContext): Block[] {
  const fits = record.fits.filter((fit) => fit.ok);
  const few = fits.length <= IN_FULL;
  return blocks(
    ...ranking(fits),
    !few &&
      paragraph(
        `The first is shown in full. To see others so, ask for at most ${IN_FULL} fits, or for JSON.`,
      ),
    ...(few ? fits : [fits[0]]).flatMap((fit) => fitDetails(fit, vagueness)),
    ...goodnessBlocks(fits),
    ...failureBlocks(record),
  );
}

/** What `hazely fit` prints, or the same as a fragment of HTML. It ends with a newline. */
export function fitTable(
  comparison: Comparison,
  record: ComparisonRecord,
  { format = "text", ...context }: FitContext & { readonly format?: "text" | "html" } = {},
): string {
  const content = [dataSummary(comparison, context), ...fitSummary(record, context)];
  return format === "html" ? toHtml(content) : toText(content);
}

/** Every fit's warnings, one line each. Fits with the same warning share its line. */
export function fitWarnings({ fits }: TestedComparisonRecord): string[] {
  const all = fits.flatMap((fit) => {
    if (!fit.ok) return [];
    const ofTests = fit.goodnessOfFit?.ok ? fit.goodnessOfFit.warnings : [];
    return [...fit.warnings, ...ofTests].map(({ message }) => ({ name: fitName(fit), message }));
  });
  return groupBy(all, ({ message }) => message).map((group) =>
    printable(`${group.map(({ name }) => name).join(", ")}: ${group[0].message}`),
  );
}
