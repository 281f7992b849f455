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
import type { Provenance } from "../provenance.js";
import { lifeName } from "./columns.js";
import { aiccOf, fitDetails, fitName } from "./details.js";
import { goodnessBlocks } from "./goodness.js";

/** What a comparison does not know of itself. */
export interface FitContext extends Provenance {
  /** The name of the data. */
  readonly file?: string;
  /** How the data were read. */
  readonly notes?: readonly string[];
  /** Doubts about that reading, for a report. */
  readonly doubts?: readonly string[];
  /** As given to `recordFits`. */
  readonly vagueness?: Vagueness;
}

/** Up to this many fits are shown in full. More are only ranked, so as to fit one screen. */
const IN_FULL = 3;

export function dataSummary(
  { sample, defuzzifier }: Pick<Comparison, "sample" | "defuzzifier">,
  context: FitContext,
): Block {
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
    sample.has("truncated") && "Some units could be seen only if they failed by a set age.",
    defuzzifier
      ? `The data were made crisp by ${defuzzifier} first.`
      : fuzzyUnits > 0 && "Fuzzy times are used as they are, and not made crisp first.",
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

/** Families that share a method name it once. */
function fitNames(fits: readonly Pick<FitRecord, "distribution" | "method">[]): string {
  return groupBy(fits, ({ method }) => method)
    .map((group) =>
      fitName({ ...group[0], distribution: group.map((fit) => fit.distribution).join(", ") }),
    )
    .join(", ");
}

export function failureBlocks({ fits }: ComparisonRecord): Block[] {
  const failures = fits.filter((fit) => !fit.ok);
  if (failures.length === 0) return [];
  const lines = groupBy(failures, ({ method, message }) => `${method} ${message}`).map((group) => {
    const [{ reason, message }] = group;
    return paragraph(`${fitNames(group)} (${reason}): ${message}`);
  });
  return [heading("No estimate"), ...lines];
}

/** What the answer rests on, if there was a choice. */
export function basisOf({ answer, fits }: ComparisonRecord): string | undefined {
  if (!answer || fits.length < 2) return undefined;
  const { families, method } = answer;
  return families.length > 1
    ? `This draws on the ${families.length} families that fit about equally well: ${families.join(", ")}.`
    : `This is from ${fitName({ distribution: families[0], method })}.`;
}

/** Why the intervals of these fits differ from the answer's, if they do. */
export function profileNote(
  { answer }: ComparisonRecord,
  fits: readonly FitRecord[],
): string | false {
  return (
    answer?.intervalKind === "profile" &&
    fits.some(({ intervalKind }) => intervalKind === "wald") &&
    "The answer at the top has profile intervals, which are more accurate than Wald's."
  );
}

/** One line for each of many fits. */
function briefRanking(fits: readonly FitRecord[]): Block[] {
  const [first] = fits;
  if (fits.every(({ distribution }) => distribution === first.distribution)) return ranking(fits);
  const methods = fits.some(({ method }) => method !== first.method);
  const column = (header: string, text: (fit: FitRecord) => string): Column =>
    numbers(header, fits.map(text));
  const estimates = fits.map(({ params }) =>
    Object.entries(params)
      .map(([name, value]) => `${name} ${significant(value, 4)}`)
      .join(", "),
  );
  return [
    table(
      `${methods ? "Fits" : `Fits by ${first.method},`} ranked by AIC (lower is better). For more, name one with --dist, or add --details.`,
      [
        words(
          "distribution",
          fits.map((fit) => fit.distribution),
        ),
        methods &&
          words(
            "method",
            fits.map((fit) => fit.method),
          ),
      ],
      [
        column("AIC", (fit) => decimals(fit.aic, 2)),
        column("ΔAIC", (fit) => decimals(fit.aic - first.aic, 2)),
        ...(first.model?.kind === "groups" ? [] : ["B10", "median"]).map((key) =>
          column(key, (fit) => significant(fit.lives[key].value, 4)),
        ),
        !first.model && words("parameters", estimates),
      ],
    ),
  ];
}

/** The fits that are shown in full. A model's coefficients matter too much to leave out. */
function shownInFull(fits: readonly FitRecord[]): readonly FitRecord[] {
  return fits.length <= IN_FULL ? fits : fits.slice(0, fits[0].model ? 1 : 0);
}

export interface FitTableOptions extends FitContext {
  readonly format?: "text" | "html";
  /** Shows every fit in full, however many there are. */
  readonly details?: boolean;
  /** Whether to start with how the data were read. Default: true. */
  readonly reading?: boolean;
}

/** How the data were read, as `fitTable` starts. */
export function readingText(
  comparison: Pick<Comparison, "sample" | "defuzzifier">,
  context: FitContext = {},
): string {
  return toText([dataSummary(comparison, context)]);
}

/** What `hazely fit` prints, or the same as a fragment of HTML. It ends with a newline. */
export function fitTable(
  comparison: Comparison,
  record: ComparisonRecord,
  { format = "text", details, reading = true, ...context }: FitTableOptions = {},
): string {
  const fits = record.fits.filter((fit) => fit.ok);
  const inFull = details ? fits : shownInFull(fits);
  const content = blocks(
    reading && dataSummary(comparison, context),
    record.answer && paragraph(...record.answer.text, basisOf(record)),
    ...(details || fits.length <= IN_FULL ? ranking(fits) : briefRanking(fits)),
    ...inFull.flatMap((fit) => fitDetails(fit, context.vagueness)),
    paragraph(profileNote(record, inFull)),
    ...goodnessBlocks(fits),
    // A bound is all that was asked of data with no failures.
    ...(record.answer && fits.length === 0 ? [] : failureBlocks(record)),
  );
  return format === "html" ? toHtml(content) : toText(content);
}

/** Warnings about intervals that only a fit's details show. */
const OF_DETAILS = ["few-failures", "near-location", "open-interval", "threshold-wald"];

/** `inFull` says whether a fit's details are shown, and `counts` whether anything of it is. */
export function warningLines(
  { fits, answer }: TestedComparisonRecord,
  inFull: (fit: FitRecord) => boolean,
  counts: (fit: FitRecord) => boolean,
): string[] {
  const ofAnswer = answer?.warnings.map(({ message }) => message) ?? [];
  const all = fits
    .filter((fit) => fit.ok)
    .flatMap((fit) => {
      const own = inFull(fit)
        ? fit.warnings
        : fit.warnings.filter(({ code }) => counts(fit) && !OF_DETAILS.includes(code));
      const ofTests = fit.goodnessOfFit?.ok ? fit.goodnessOfFit.warnings : [];
      return [...own, ...ofTests]
        .filter(({ message }) => !ofAnswer.includes(message))
        .map(({ message }) => ({ fit, message }));
    });
  const ofFits = groupBy(all, ({ message }) => message).map(
    (group) => `${fitNames(group.map(({ fit }) => fit))}: ${group[0].message}`,
  );
  return [...ofAnswer, ...ofFits].map(printable);
}

/**
 * The answer's warnings and every fit's, one line each. Fits with the same warning share its line.
 * `shownOnly` leaves out those about numbers that `fitTable` does not show.
 */
export function fitWarnings(record: TestedComparisonRecord, { shownOnly = false } = {}): string[] {
  const { fits, answer } = record;
  const inFull = shownInFull(fits.filter((fit) => fit.ok));
  return warningLines(
    record,
    (fit) => !shownOnly || inFull.includes(fit),
    ({ distribution }) => !answer || answer.families.includes(distribution),
  );
}
