import type { CellName, StudyResults } from "@hazely/core";
import {
  type Block,
  blocks,
  type Cell,
  type Column,
  groupBy,
  heading,
  numbers,
  paragraph,
  type Table,
  table,
  words,
} from "../content.js";
import { counted, grouped, MISSING, measured, percent, short, significant } from "../numbers.js";
import {
  cellKey,
  countOf,
  type Grid,
  gridOf,
  isCurve,
  type Line,
  levelsOf,
  type Measure,
  measureIn,
  measuresOf,
  sizeText,
  standing,
} from "./grid.js";

export function studyTitle({ study }: StudyResults): string {
  return study.title?.trim() || `A study of the ${study.distribution} distribution`;
}

/** The design in sentences. */
export function design({ study, overrides = [] }: StudyResults, { constant }: Grid): Block {
  const values = Object.entries(constant).map(([name, value]) => `${name} ${short(value, 6)}`);
  const { groups, shared = [], covariates = {} } = study;
  const { scheme, ...options } = study.observe;
  const given = Object.entries(options).map(([name, value]) => `${name} ${JSON.stringify(value)}`);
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
export function legend({ methods, targets, notes }: Grid, marks: string): Block {
  return paragraph(
    "Parentheses hold the Monte Carlo standard error of the last digits: 0.52(3) is 0.52 ± 0.03.",
    methods.length > 1 && `${marks}: their paired difference is within two standard errors.`,
    targets.some(({ lines }) => lines.some(({ bound }) => bound !== null)) &&
      "The bound is Cramér and Rao's, on the variance of an unbiased estimator.",
    ...notes,
  );
}

export function keysOf(grid: Grid, cells: readonly CellName[]): Column[] {
  return [
    ...grid.varying.map((name) =>
      numbers(
        name,
        cells.map(({ params }) => grid.show(name, params[name])),
      ),
    ),
    numbers("n", cells.map(sizeText)),
  ];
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

/** One table for each measure of a target. */
export function targetTables(grid: Grid, target: Grid["targets"][number]): Table[] {
  const { name, lines } = target;
  const levels = levelsOf(grid, lines);
  return measuresOf(target).map((measure) => {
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
      isCurve(name) ? `Mean ${name}` : `${measure.name} of ${name}${nominal}`,
      [
        ...keysOf(grid, lines),
        measure.key === "bias" && beside("truth", ({ truth }) => short(truth, 6)),
        measure.key === "mse" &&
          beside("bound", ({ bound }) => (bound ? significant(bound, 3) : "")),
      ],
      columns,
    );
  });
}

function countsByCell(
  caption: string,
  { rows }: StudyResults,
  grid: Grid,
  key: "failures" | "missingIntervals",
): Table {
  const cells = groupBy(
    rows.filter((row) => row[key]),
    cellKey,
  );
  const columns = grid.methods.map((method) => {
    const counts = cells.map((ofCell) =>
      Math.max(0, ...ofCell.filter((row) => row.method === method).map((row) => row[key] ?? 0)),
    );
    return counts.some(Boolean) && numbers(method, counts.map(String));
  });
  const firsts = cells.map(([first]) => first);
  return table(caption, keysOf(grid, firsts), columns);
}

/** Failures by cell and by reason. A cell's count is that of its worst target. */
export function failureBlocks(results: StudyResults, grid: Grid): Block[] {
  const groups = groupBy(results.failures, ({ method, reason }) => `${reason} ${method}`);
  const firsts = groups.map(([first]) => first);
  const totals = groups.map((group) => group.reduce((total, { count }) => total + count, 0));
  const methods = firsts.map(({ method }) => method);
  const reasons = firsts.map(({ reason }) => reason);
  const replays = firsts.map(({ first }) => first[0]);

  const outOf = `out of ${grouped(results.study.replications)}`;
  return blocks(
    countsByCell(`Failed replications, ${outOf}`, results, grid, "failures"),
    countsByCell(`Estimates without an interval, ${outOf}`, results, grid, "missingIntervals"),
    table(
      "Failures by reason",
      [words("method", methods), words("reason", reasons)],
      [numbers("count", totals.map(String)), words("first", replays)],
    ),
    ...firsts.map(({ method, first, message }) =>
      paragraph(`${method} at ${first[0]}: ${message}`),
    ),
    paragraph(
      groups.length > 0
        ? `The measures leave out failed replications. Replay one by its CELL:REPLICATION, as in --replay ${replays[0]}.`
        : "No replication failed.",
    ),
  );
}

/** Everything that a study's tables say. */
export function studySummary(results: StudyResults, marks: string): Block[] {
  const grid = gridOf(results);
  return blocks(
    heading(studyTitle(results)),
    design(results, grid),
    ...grid.targets.flatMap((target) => targetTables(grid, target)),
    legend(grid, marks),
    ...failureBlocks(results, grid),
  );
}
