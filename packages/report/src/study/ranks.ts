import { type Block, blocks, type Cell, numbers, paragraph, table, words } from "../content.js";
import { counted } from "../numbers.js";
import type { Grid, Line } from "./grid.js";

/** Each method's sum of ranks, in the order of `Grid.methods`. Undefined where it was not entered. */
export type Sums = readonly (number | undefined)[];

export interface RankSums {
  readonly targets: readonly { readonly name: string; readonly sums: Sums }[];
  /** Over the targets that every method estimates, since one that skips a target would gain. */
  readonly total?: Sums;
  /** The targets that the total leaves out. */
  readonly omitted: readonly string[];
}

/** Equal methods share the mean of their places, and those that always failed share the last. */
function midranks({ rows }: Line): Sums {
  const ranks = rows.flatMap((row) => (row ? (row.rank ?? Infinity) : []));
  return rows.map((row) => {
    const own = row?.rank ?? Infinity;
    const ahead = ranks.filter((rank) => rank < own).length;
    return row && ahead + (ranks.filter((rank) => rank === own).length + 1) / 2;
  });
}

function added(all: readonly Sums[]): Sums {
  return all.reduce((total, sums) => total.map((sum, m) => sum && sum + (sums[m] ?? 0)));
}

/** Of the targets that two methods or more estimate. */
export function rankSums(grid: Grid): RankSums {
  const targets = grid.targets
    .filter(({ lines }) => lines[0].rows.filter(Boolean).length > 1)
    .map(({ name, lines }) => ({ name, sums: added(lines.map(midranks)) }));
  const common = targets.filter(({ sums }) => sums.every(Boolean));
  return {
    targets,
    total: common.length > 0 ? added(common.map(({ sums }) => sums)) : undefined,
    omitted: targets.filter((each) => !common.includes(each)).map(({ name }) => name),
  };
}

/** The places in `sums` that hold the least. */
export function leastOf(sums: Sums): number[] {
  const least = Math.min(...sums.map((sum) => sum ?? Infinity));
  return sums.flatMap((sum, m) => (sum === least ? m : []));
}

/** Methods against targets, the best method first. */
export function rankBlocks(grid: Grid): Block[] {
  const { targets, total, omitted } = rankSums(grid);
  if (targets.length === 0) return [];
  const order = grid.methods.map((_, m) => m).sort((a, b) => (total?.[a] ?? 0) - (total?.[b] ?? 0));
  const column = (header: string, sums: Sums) => {
    const least = leastOf(sums);
    const cell = (m: number): Cell => ({
      text: String(sums[m] ?? ""),
      mark: least.includes(m) ? "best" : undefined,
    });
    return numbers(header, order.map(cell));
  };
  const labels = order.map((m) => grid.methods[m]);
  const isTotalled = total !== undefined && targets.length > 1;
  return blocks(
    table(
      `Sum of ranks over ${counted(grid.targets[0].lines.length, "cell")}`,
      [words("method", labels)],
      [...targets.map(({ name, sums }) => column(name, sums)), isTotalled && column("all", total)],
    ),
    paragraph(
      "The least sum is the best. A rank counts however small the lead; equal methods share their places.",
      isTotalled &&
        omitted.length > 0 &&
        `“all” leaves out ${omitted.join(", ")}, which not every method estimates.`,
    ),
  );
}
