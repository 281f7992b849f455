import { type Block, type Column, rowsOf, type Table } from "../content.js";
import { GAP, mapText, panelsOf, printable, type SizedColumn, widthOf, wrap } from "./layout.js";

const WIDTH = 100;

export const TEXT_MARKS = "* is the best; = is tied with it";

function withMarks(column: Column): Column {
  const widest = column.cells.reduce((most, { flags = "" }) => Math.max(most, flags.length), 0);
  const cells = column.cells.map(({ text, mark, flags = "" }) => ({
    text: text + flags.padEnd(widest) + (mark === "best" ? " *" : mark === "tied" ? " =" : "  "),
  }));
  return { ...column, cells };
}

/** One row, on as many lines as its cells need. */
function linesOf(panel: readonly SizedColumn[], texts: readonly string[]): string[] {
  const wrapped = texts.map((text, i) => wrap(text, panel[i].width));
  const height = Math.max(...wrapped.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) =>
    panel
      .map(({ width, align }, i) => {
        const text = wrapped[i][line] ?? "";
        const padding = " ".repeat(Math.max(0, width - widthOf(text)));
        return align === "left" ? text + padding : padding + text;
      })
      .join(" ".repeat(GAP))
      .trimEnd(),
  );
}

function tableText(given: Table): string {
  const table = mapText(given, printable);
  const marked = table.columns.some(({ cells }) => cells.some(({ mark, flags }) => mark ?? flags));
  const columns = marked ? table.columns.map(withMarks) : table.columns;
  const panels = panelsOf({ ...table, columns }, WIDTH).map((panel) =>
    [
      panel.map(({ header }) => header),
      panel.map(({ width }) => "-".repeat(width)),
      ...rowsOf(panel).map((cells) => cells.map(({ text }) => text)),
    ]
      .flatMap((texts) => linesOf(panel, texts))
      .join("\n"),
  );
  return (table.caption ? `${wrapped(table.caption)}\n` : "") + panels.join("\n\n");
}

/** An indented line keeps its indent where it wraps. */
function wrapped(text: string): string {
  const indent = " ".repeat(Math.min(WIDTH / 2, Math.max(0, text.search(/[^ ]/))));
  const lines = wrap(printable(text.slice(indent.length)), WIDTH - indent.length);
  return lines.map((line) => indent + line).join("\n");
}

function blockText(block: Block): string {
  if (block.kind === "table") return tableText(block);
  if (block.kind === "paragraph") return block.sentences.map(wrapped).join("\n");
  const rule = "=".repeat(Math.min(WIDTH, widthOf(printable(block.text))));
  return `${wrapped(block.text)}\n${rule}`;
}

/** For a terminal of 100 columns. */
export function toText(content: readonly Block[]): string {
  return `${content.map(blockText).join("\n\n")}\n`;
}
