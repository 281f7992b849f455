import type { CellName, Params, StudyResults, StudyRow } from "@hazely/core";
import { type Column, groupBy, numbers } from "../content.js";
import { distinct, short } from "../numbers.js";
import { flagsIn, studyWarnings } from "./warnings.js";

/** One target in one cell, with each method's row. */
export interface Line extends CellName {
  /** In the order of `Grid.methods`. A method of another family has no row for a parameter. */
  readonly rows: readonly (StudyRow | undefined)[];
  /** The signs of each row's warnings. */
  readonly flags: readonly (string | undefined)[];
  /** Where a figure draws it: at n, or at its place in the order of sizes if some size is a list. */
  readonly x: number;
  readonly truth: number;
  readonly bound: number | null;
}

/** A study's rows with the methods side by side. */
export interface Grid {
  readonly methods: readonly string[];
  /** What the signs in `Line.flags` mean, and the warnings about the whole study. */
  readonly notes: readonly string[];
  /** Each method's nominal level, if it has intervals. */
  readonly levels: readonly (number | undefined)[];
  readonly targets: readonly { readonly name: string; readonly lines: readonly Line[] }[];
  /** The parameters that differ between settings. */
  readonly varying: readonly string[];
  /** The others. */
  readonly constant: Params;
  /** A varying parameter's value, with enough digits to tell it from its others. */
  show(name: string, value: number): string;
}

export type Target = Grid["targets"][number];

/** One setting of the parameters, at each size in ascending order. */
export interface Setting {
  readonly title?: string;
  readonly lines: readonly Line[];
}

/** A cell's size as its study gives it. */
export function sizeText({ n, sizes }: CellName): string {
  return sizes?.join(" + ") ?? String(n);
}

export function cellKey(cell: CellName): string {
  return `${Object.values(cell.params)} ${sizeText(cell)}`;
}

export function gridOf(results: StudyResults): Grid {
  const { study, rows } = results;
  const flagsOf = flagsIn(results);
  const methods = [...new Set(rows.map(({ method }) => method))];
  const specs = study.methods.filter((method) => typeof method !== "string");
  // A list's n is its sum, while a plain n counts one arm, so the two share no scale.
  const perArm = ({ n, sizes }: CellName): number => n / (sizes?.length ?? 1);
  const order = rows.some(({ sizes }) => sizes) && [
    ...new Set(rows.toSorted((one, other) => perArm(one) - perArm(other)).map(sizeText)),
  ];
  const targets = groupBy(rows, ({ target }) => target).map((ofTarget) => ({
    name: ofTarget[0].target,
    lines: groupBy(ofTarget, cellKey).map((ofCell) => ({
      params: ofCell[0].params,
      n: ofCell[0].n,
      sizes: ofCell[0].sizes,
      x: order ? order.indexOf(sizeText(ofCell[0])) : ofCell[0].n,
      rows: methods.map((label) => ofCell.find(({ method }) => method === label)),
      flags: methods.map((method) => flagsOf({ ...ofCell[0], method })),
      truth: ofCell[0].truth,
      bound: ofCell.find(({ bound }) => bound !== null)?.bound ?? null,
    })),
  }));
  const shown = new Map(
    Object.keys(rows[0].params).map((name) => {
      const values = [...new Set(rows.map(({ params }) => params[name]))];
      return [name, new Map(distinct(values).map((text, i) => [values[i], text]))];
    }),
  );
  const varying = [...shown].filter(([, texts]) => texts.size > 1).map(([name]) => name);
  return {
    methods,
    notes: studyWarnings(results, true),
    levels: methods.map((method) => specs.find(({ label }) => label === method)?.level),
    targets,
    varying,
    constant: Object.fromEntries(
      Object.entries(rows[0].params).filter(([name]) => !varying.includes(name)),
    ),
    show: (name, value) => shown.get(name)?.get(value) ?? short(value, 6),
  };
}

export function settingsOf(grid: Grid, { lines }: Target): Setting[] {
  return groupBy(lines, ({ params }) => String(Object.values(params))).map((group) => ({
    title: grid.varying
      .map((name) => `${name} ${grid.show(name, group[0].params[name])}`)
      .join(", "),
    lines: group.toSorted((one, other) => one.x - other.x),
  }));
}

/** The columns that name these cells. */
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

/** The nominal levels of the methods that have a row in these lines. */
export function levelsOf({ levels }: Grid, [{ rows }]: readonly Line[]): number[] {
  return [...new Set(levels.filter((_, m) => rows[m]))].filter((level) => level !== undefined);
}

/** The replications that a measure rests on. */
export function countOf(
  { replications, missingIntervals }: StudyRow,
  ofIntervals?: boolean,
): number {
  return replications - (ofIntervals ? (missingIntervals ?? 0) : 0);
}

/** A curve's error is a loss already, so it is judged by its mean. */
export function isCurve(target: string): boolean {
  return /^\s*([cp]df-error|IMSE\s*\()/.test(target);
}

/** What the methods are ranked by. */
export function lossName(target: string): string {
  return isCurve(target) ? `Mean ${target}` : `MSE of ${target}`;
}

/** How a row stands among its line's. A method on its own wins nothing. */
export function standing(row: StudyRow, { rows }: Line): "best" | "tied" | undefined {
  if (row.rank === null || rows.filter(Boolean).length < 2) return undefined;
  if (row.rank === 1) return "best";
  return row.tiedWithBest ? "tied" : undefined;
}

export interface Measure {
  readonly key: "mse" | "mean" | "bias" | "coverage" | "width";
  readonly name: string;
  /** Whether the methods are ranked by it. */
  readonly ranks?: boolean;
  readonly ofIntervals?: boolean;
  /** Its Monte Carlo standard error. */
  error(row: StudyRow): number | null;
}

/** The tables that a study can print. Without `mse`, `means` has the MSE under each mean estimate. */
export const STUDY_TABLES = ["mse", "means", "bias", "coverage", "width", "ranks"] as const;
export type StudyTableName = (typeof STUDY_TABLES)[number];

export const MEAN_ESTIMATE: Measure = {
  key: "mean",
  name: "Mean estimate",
  error: (row) => row.mcse.bias,
};

/** What was measured of a target, the loss first. */
export function measuresOf({ name, lines }: Target): Measure[] {
  if (isCurve(name)) return [{ ...MEAN_ESTIMATE, name: "Mean", ranks: true }];
  const point: Measure[] = [
    { key: "mse", name: "MSE", ranks: true, error: (row) => row.mcse.mse },
    { key: "bias", name: "Bias", error: (row) => row.mcse.bias },
  ];
  if (!lines.some(({ rows }) => rows.some((row) => row && row.missingIntervals !== null))) {
    return point;
  }
  return [
    ...point,
    // Where every interval covered, or none did, the formula gives 0; one replication is the grain.
    {
      key: "coverage",
      name: "Coverage",
      ofIntervals: true,
      error: (row) => row.mcse.coverage || 1 / countOf(row, true),
    },
    { key: "width", name: "Mean interval width", ofIntervals: true, error: () => null },
  ];
}

/** Those that the tables in `show` hold. A curve has its loss alone, which stands for its MSE. */
export function measuresShown(target: Target, show: readonly StudyTableName[]): Measure[] {
  const [loss, ...others] = measuresOf(target);
  const means = show.includes("means");
  return [
    ...(means && !isCurve(target.name) ? [MEAN_ESTIMATE] : []),
    ...(means || show.includes("mse") ? [loss] : []),
    ...others.filter(({ key }) => show.some((name) => name === key)),
  ];
}

/** A measure's value. Undefined if it was not asked for; null if there is none or it is infinite. */
export function measureIn(
  row: StudyRow | undefined,
  { key, ofIntervals }: Measure,
): number | null | undefined {
  return ofIntervals && row?.missingIntervals === null ? undefined : row?.[key];
}
