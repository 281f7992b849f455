import type { Answer, FitRecord, Forecast, LifeFindings } from "@hazely/core";
import { type Block, blocks, numbers, paragraph, table, words } from "../content.js";
import { grouped, percent, probability, short, significant } from "../numbers.js";
import { answers, bounds, column, lifeName } from "./columns.js";

// The tables of one fit that follow from its groups, causes or covariates, and from an outlook.

/** Lives and reliabilities of several parts, a row for each. */
function findingsTable(
  caption: string,
  header: string,
  all: readonly (LifeFindings & { name: string })[],
  level: number,
): Block {
  const rows = all.flatMap(({ name, lives, reliability }) => [
    ...Object.entries(lives).map(([key, answer]) => ({
      name,
      what: lifeName(key),
      answer,
      format: significant,
    })),
    ...reliability.map((answer) => ({
      name,
      what: `R(${short(answer.time)})`,
      answer,
      format: probability,
    })),
  ]);
  const cells = (value: (answer: Answer) => number | undefined): string[] =>
    rows.map(({ answer, format }) => {
      const number = value(answer);
      return number === undefined ? "" : format(number);
    });
  return table(
    caption,
    [
      words(
        header,
        rows.map(({ name }) => name),
      ),
      words(
        "quantity",
        rows.map(({ what }) => what),
      ),
    ],
    [
      numbers(
        "estimate",
        cells(({ value }) => value),
      ),
      ...["lower", "upper"].map((end, i) =>
        numbers(
          `${percent(level)} ${end}`,
          cells(({ interval }) => interval?.[i]),
        ),
      ),
    ],
  );
}

export function partBlocks({
  model,
  parts = [],
  outlasts = [],
  pooling,
  level,
}: FitRecord): Block[] {
  if (!model) return [];
  const header = model.columns.join(", ");
  const caption = {
    groups: "Each group",
    causes: "Each cause, if it were the only one",
    covariates: "Each level",
  }[model.kind];
  const factors = parts.flatMap(({ acceleration }) => acceleration ?? []);
  const against =
    model.kind === "groups"
      ? "one population against the groups"
      : "this law against a fit for each level";
  return blocks(
    model.kind === "covariates"
      ? table(
          `${caption}; the acceleration factor is life in use over life there`,
          [
            words(
              header,
              parts.map(({ name }) => name),
            ),
          ],
          [
            ...answers("acceleration", factors, level, significant),
            ...["B10", "median"].map((key) =>
              column(lifeName(key), parts, ({ lives }) => significant(lives[key].value)),
            ),
          ],
        )
      : findingsTable(caption, header, parts, level),
    table(
      "The chance that a unit of the first group outlasts one of the second",
      (["first", "second"] as const).map((key) =>
        words(
          key,
          outlasts.map((each) => each[key]),
        ),
      ),
      answers("chance", outlasts, level, probability),
    ),
    paragraph(
      pooling &&
        `Likelihood-ratio test of ${against}: χ² = ${significant(pooling.statistic, 4)} on ${pooling.df} df, p = ${significant(pooling.pValue, 2)}, or ${significant(pooling.correctedPValue, 2)} with Bartlett's correction.`,
    ),
  );
}

export function outlookBlocks({
  given,
  forecast = [],
  parts = [],
  model,
  level,
}: FitRecord): Block[] {
  const rows: (Forecast & { name: string })[] = [
    ...forecast.map((each) => ({ ...each, name: parts.length > 0 ? "all" : "" })),
    ...parts.flatMap(({ name, forecast: own = [] }) => own.map((each) => ({ ...each, name }))),
  ];
  return blocks(
    given &&
      findingsTable(
        `Remaining life and reliability of a unit that has reached ${short(given.age)}`,
        "",
        [{ name: "", lives: given.remaining, reliability: given.reliability }],
        level,
      ),
    table(
      "Failures to come, with prediction intervals",
      [
        words(
          model?.columns.join(", ") ?? "",
          rows.map(({ name }) => name),
        ),
        column("within", rows, ({ horizon }) => short(horizon)),
      ],
      [
        column("running", rows, ({ units }) => grouped(units)),
        column("expected", rows, ({ expected }) => significant(expected, 4)),
        ...bounds(
          rows.map(({ interval }) => interval),
          percent(level),
          grouped,
        ),
      ],
    ),
  );
}
