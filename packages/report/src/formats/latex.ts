import { type Block, type Cell, rowsOf, type Table } from "../content.js";
import { latexText } from "./latex-text.js";
import { mapText, panelsOf, printable, type SizedColumn, wrap } from "./layout.js";

// What fits the article class's page: characters across in each size, and lines down.
const USUAL = { width: 76, commands: "\\footnotesize\\setlength{\\tabcolsep}{4pt}" };
const TIGHT = { width: 86, commands: "\\scriptsize\\setlength{\\tabcolsep}{3pt}" };
const HEIGHT = 40;
/** LaTeX holds only so many floats that are waiting for a page. */
const FLOATS = 12;

const NUMBER = /^(-?[\d.]+(?:\(\d+\))?)(?:e(-?\d+))?$/;

function stacked(text: string, { width, align }: SizedColumn): string {
  const lines = wrap(text, width).map(latexText);
  return lines.length > 1 ? `\\shortstack[${align[0]}]{${lines.join("\\\\")}}` : lines[0];
}

function cellText({ text, numeric, mark, flags = "" }: Cell, column: SizedColumn): string {
  const [, digits, exponent] = (numeric && NUMBER.exec(text)) || [];
  if (digits === undefined) return stacked(text.trim() + flags, column);
  const number = exponent ? `${digits}{\\cdot}10^{${exponent}}` : digits;
  const raised = (mark === "tied" ? "^\\dagger" : "") + (flags && `{}^{${flags}}`);
  return (
    (mark === "best" ? `$\\mathbf{${number}}$` : `$${number}$`) + (raised && `\\rlap{$${raised}$}`)
  );
}

function tabular(panel: readonly SizedColumn[], rows: readonly Cell[][]): string[] {
  const row = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  return [
    `\\begin{tabular}{${panel.map(({ align }) => align[0]).join("")}}`,
    "\\toprule",
    row(panel.map((column) => stacked(column.header, column))),
    "\\midrule",
    ...rows.map((cells) => row(cells.map((cell, i) => cellText(cell, panel[i])))),
    "\\bottomrule",
    "\\end{tabular}",
  ];
}

function pagesOf(panel: readonly SizedColumn[]): Cell[][][] {
  const pages: Cell[][][] = [];
  let used = HEIGHT;
  for (const cells of rowsOf(panel)) {
    const height = Math.max(...cells.map(({ text }, i) => wrap(text, panel[i].width).length));
    if (used + height > HEIGHT) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(cells);
    used += height;
  }
  return pages;
}

/** A table too wide or too long for a page becomes several, so that booktabs is all it needs. */
function floatsOf(table: Table): string[] {
  // A power of ten is set wider than it is typed.
  const spaced = mapText(table, (text) => printable(text).replace(/^[-\d.()]+e-?\d+$/, "$&  "));
  const [usual, tight] = [USUAL, TIGHT].map(({ width }) => panelsOf(spaced, width));
  const [panels, { commands }] = tight.length < usual.length ? [tight, TIGHT] : [usual, USUAL];
  const parts = panels.flatMap((panel) =>
    pagesOf(panel).map((rows) =>
      tabular(
        panel,
        rows.map((cells) => cells.map((cell) => ({ ...cell, text: cell.text.trim() }))),
      ),
    ),
  );
  return parts.map((lines, i) => {
    const part = parts.length > 1 ? ` (part ${i + 1} of ${parts.length})` : "";
    return [
      "\\begin{table}[htbp]",
      `\\centering${commands}`,
      `\\caption{${latexText(table.caption ?? "")}${part}}`,
      "\\smallskip",
      ...lines,
      "\\end{table}",
    ].join("\n");
  });
}

/** To paste or `\input` into a document that loads booktabs. */
export function toLatex(content: readonly Block[]): string {
  let floats = 0;
  const parts = content.flatMap((block) => {
    if (block.kind === "heading") return `\\subsection*{${latexText(block.text)}}`;
    if (block.kind === "paragraph") {
      return `{\\raggedright ${block.sentences.map(latexText).join("\n")}\\par}`;
    }
    return floatsOf(block).map((float) => float + (++floats % FLOATS ? "" : "\n\\clearpage"));
  });
  return `% Needs \\usepackage{booktabs}.\n${parts.join("\n\n")}\n`;
}
