import type { StudyResults } from "@hazely/core";
import {
  type Block,
  blocks,
  groupBy,
  numbers,
  paragraph,
  type Table,
  table,
  words,
} from "../content.js";
import { grouped } from "../numbers.js";
import { cellKey, type Grid, keysOf } from "./grid.js";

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
