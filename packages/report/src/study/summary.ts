import type { StudyResults } from "@hazely/core";
import {
  type Block,
  blocks,
  type Cell,
  type Column,
  heading,
  numbers,
  paragraph,
  type Table,
  table,
  words,
} from "../content.js";
import { counted, MISSING, measured, percent, short, significant } from "../numbers.js";
import { failureBlocks } from "./failures.js";
import {
  countOf,
  type Grid,
  gridOf,
  keysOf,
  type Line,
  levelsOf,
  lossName,
  MEAN_ESTIMATE,
  type Measure,
  measureIn,
  measuresOf,
  measuresShown,
  type StudyTableName,
  settingsOf,
  standing,
  type Target,
} from "./grid.js";
import { rankBlocks } from "./ranks.js";

export function studyTitle({ study }: StudyResults): string {
  return study.title?.trim() || `A study of the ${study.distribution} distribution`;
}

/** The design in sentences. */
export function design({ study, overrides = [] }: StudyResults, { constant }: Grid): Block {
  const values = Object.entries(constant).map(([name, value]) => `${name} ${short(value, 6)}`);
  const { groups, shared = [], covariates = {} } = study;
  const { scheme, ...options } = study.observe;
  const given = Object.entries(options).map(([name, value]) =>
    // A design that copies a data set holds all of its rows.
    name === "rows" && Array.isArray(value)
      ? counted(value.length, "row")
      : `${name} ${JSON.stringify(value)}`,
  );
  return paragraph(
    `Truth: ${[study.distribution, ...values].join(", ")}.`,
    groups &&
      `Groups: ${groups.join(", ")}${shared.length > 0 ? `, which share ${shared.join(", ")}` : ""}.`,
    ...Object.entries(covariates).map(
      ([name, { levels, law, use }]) =>
        `Tested at ${name} ${levels.join(", ")}${law ? `, by the ${law} law` : ""}${use === undefined ? "" : `; in use, ${use}`}.`,
    ),
    (groups ?? study.covariates) && "A size counts one group or level.",
    study.known.length > 0 && `Known to the methods: ${study.known.join(", ")}.`,
    scheme !== "complete" && `Observed: ${[scheme, ...given].join(", ")}.`,
    `${counted(study.replications, "replication")} of each cell, from seed ${study.seed}.`,
    ...overrides.map(
      ({ kind, name, plugin }) => `The ${kind} ${name} is that of the plugin ${plugin}.`,
    ),
  );
}

/** How to read the tables. `marks` says how this format shows the best and its ties. */
export function legend({ methods, targets, notes }: Grid, marks: string, withBound = true): Block {
  return paragraph(
    "Parentheses hold the Monte Carlo standard error of the last digits: 0.52(3) is 0.52 ± 0.03.",
    methods.length > 1 && `${marks}: their paired difference is within two standard errors.`,
    withBound &&
      targets.some(({ lines }) => lines.some(({ bound }) => bound !== null)) &&
      "The bound is Cramér and Rao's, on the variance of an unbiased estimator.",
    ...notes,
  );
}

export function cellOf(line: Line, method: number, measure: Measure): Cell {
  const row = line.rows[method];
  const value = measureIn(row, measure);
  if (!row || value === undefined) return { text: "" };
  const count = countOf(row, measure.ofIntervals);
  if (value === null) return { text: count > 0 ? "infinite" : MISSING };
  const mark = measure.ranks ? standing(row, line) : undefined;
  const flags = measure.ranks ? line.flags[method] : undefined;
  if (measure.key !== "width") return { text: measured(value, measure.error(row)), mark, flags };
  // No error is kept for the width, but a mean gains a digit for each hundredfold of replications.
  return {
    text: significant(value, Math.max(2, 1 + Math.floor(Math.log10(count) / 2))),
  };
}

/** Two rows for each cell: the mean estimate, and its MSE. */
function meansTable(grid: Grid, target: Target, setting?: string): Table {
  const { name, lines } = target;
  const measures = [MEAN_ESTIMATE, measuresOf(target)[0]];
  const truths = lines.map(({ truth }) => short(truth, 6));
  const isConstant = new Set(truths).size === 1;
  const keys = keysOf(grid, lines);
  // A parameter that varies has a column already.
  if (!isConstant && !grid.varying.includes(name)) keys.push(numbers("truth", truths));
  const labels = lines.flatMap(() => ["mean", "MSE"]);
  return table(
    `Mean estimate and MSE of ${name}${isConstant ? ` (truth ${truths[0]})` : ""}${setting ? ` at ${setting}` : ""}`,
    [
      ...keys.map((key) => ({ ...key, cells: key.cells.flatMap((cell) => [cell, { text: "" }]) })),
      words("measure", labels),
    ],
    grid.methods.map((method, m) =>
      numbers(
        method,
        lines.flatMap((line) => measures.map((measure) => cellOf(line, m, measure))),
      ),
    ),
  );
}

/** The same with a table for each setting, which leaves a narrow screen room for several methods. */
export function meansBySetting(grid: Grid, target: Target): Table[] {
  return settingsOf(grid, target).map(({ title, lines }) =>
    meansTable({ ...grid, varying: [] }, { ...target, lines }, title),
  );
}

/** A table for each measure of a target, of those in `show`. */
export function targetTables(grid: Grid, target: Target, show: readonly StudyTableName[]): Table[] {
  const { name, lines } = target;
  const levels = levelsOf(grid, lines);
  const measures = measuresShown(target, show).filter(
    ({ key }) => key !== "mse" || show.includes(key),
  );
  return measures.map((measure) => {
    if (measure === MEAN_ESTIMATE && !show.includes("mse")) return meansTable(grid, target);
    const { ofIntervals } = measure;
    const columns = grid.methods.map((method, m) =>
      numbers(
        ofIntervals && levels.length > 1 ? `${method} (${percent(grid.levels[m] ?? 0)})` : method,
        lines.map((line) => cellOf(line, m, measure)),
      ),
    );
    const beside = (header: string, text: (line: Line) => string): Column =>
      numbers(header, lines.map(text));
    const nominal = ofIntervals && levels.length === 1 ? ` (nominal ${percent(levels[0])})` : "";
    return table(
      measure.ranks ? lossName(name) : `${measure.name} of ${name}${nominal}`,
      [
        ...keysOf(grid, lines),
        (measure.key === "bias" || measure === MEAN_ESTIMATE) &&
          beside("truth", ({ truth }) => short(truth, 6)),
        measure.key === "mse" &&
          beside("bound", ({ bound }) => (bound ? significant(bound, 3) : "")),
      ],
      columns,
    );
  });
}

/** Everything that a study's tables say. */
export function studySummary(
  results: StudyResults,
  marks: string,
  show: readonly StudyTableName[],
): Block[] {
  const grid = gridOf(results);
  return blocks(
    heading(studyTitle(results)),
    design(results, grid),
    ...grid.targets.flatMap((target) => targetTables(grid, target, show)),
    legend(grid, marks, show.includes("mse")),
    ...(show.includes("ranks") ? rankBlocks(grid) : []),
    ...failureBlocks(results, grid),
  );
}
