import { printable } from "@hazely/core/runner";
import type { Column, Table } from "../content.js";

export { printable };

/** The columns that `text` takes in a terminal. */
export function widthOf(text: string): number {
  if (!/[^ -\u02ff\u0370-\u03ff]/.test(text)) return text.length;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/gu;
  const shown = text.replace(/[\p{Mn}\p{Cf}]/gu, "");
  return [...shown].length + (shown.match(wide)?.length ?? 0);
}

/** Breaks at spaces. A word longer than a line breaks after a bracket, comma or hyphen if it can. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    const joined = lines[last] === "" ? word : `${lines[last]} ${word}`;
    if (widthOf(joined) <= width) {
      lines[last] = joined;
      continue;
    }
    let line = "";
    if (lines[last] === "") lines.pop();
    const pieces = word
      .split(/(?<=[(,-])/)
      .flatMap((part) => (widthOf(part) > width ? [...part] : part));
    for (const piece of pieces) {
      if (line !== "" && widthOf(line + piece) > width) {
        lines.push(line);
        line = "";
      }
      line += piece;
    }
    lines.push(line);
  }
  return lines;
}

export interface SizedColumn extends Column {
  readonly width: number;
}

/** Between columns. */
export const GAP = 2;
/** A header may make its column this wide before it wraps. */
const HEADER = 18;
/** A last column of words wraps into the room that is left, if there is this much. */
const SQUEEZE = 20;

function span(columns: readonly SizedColumn[]): number {
  return columns.reduce((total, { width }) => total + width + GAP, 0);
}

/** Splits a table into panels at most `limit` characters wide, each with the key columns. */
export function panelsOf({ keys, columns }: Table, limit: number): SizedColumn[][] {
  const sized = (column: Column, most: number): SizedColumn => {
    const header = Math.max(...wrap(column.header, HEADER).map(widthOf));
    const width = column.cells.reduce((all, { text }) => Math.max(all, widthOf(text)), header);
    return { ...column, width: Math.max(1, Math.min(width, most)) };
  };
  let most = limit;
  let left = keys.map((key) => sized(key, most));
  while (span(left) > 0.65 * limit && --most > 0) {
    left = left.map((key) => ({ ...key, width: Math.min(key.width, most) }));
  }

  const panels = [[...left]];
  for (const column of columns.map((each) => sized(each, limit - span(left)))) {
    const panel = panels[panels.length - 1];
    const room = limit - span(panel);
    if (column.width <= room) panel.push(column);
    else if (column.align === "left" && room >= SQUEEZE) panel.push({ ...column, width: room });
    else panels.push([...left, column]);
  }
  return evened(panels, left, limit);
}

/** Shares the columns equally if they fit so, rather than leave one alone in the last panel. */
function evened(
  panels: SizedColumn[][],
  keys: readonly SizedColumn[],
  limit: number,
): SizedColumn[][] {
  const columns = panels.flatMap((panel) => panel.slice(keys.length));
  const start = (i: number): number => Math.ceil((i * columns.length) / panels.length);
  const even = panels.map((_, i) => [...keys, ...columns.slice(start(i), start(i + 1))]);
  return even.every((panel) => span(panel) - GAP <= limit) ? even : panels;
}

/** The table with every header and cell rewritten. */
export function mapText(table: Table, rewrite: (text: string) => string): Table {
  const rewritten = (column: Column): Column => ({
    ...column,
    header: rewrite(column.header),
    cells: column.cells.map((cell) => ({ ...cell, text: rewrite(cell.text) })),
  });
  return { ...table, keys: table.keys.map(rewritten), columns: table.columns.map(rewritten) };
}
