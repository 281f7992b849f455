import { type Block, type Cell, type Column, rowsOf, type Table } from "../content.js";
import { panelsOf, printable } from "./layout.js";

/** The characters across a printed page. A wider table is split. */
const WIDTH = 130;

/** A cell with more characters needs room to wrap in. */
const PHRASE = 16;

/** Text for an element or a quoted attribute, in HTML or SVG. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function cellHtml(
  { text, mark, flags = "" }: Cell,
  { align }: Column,
  scope?: "row" | "col",
): string {
  const tag = scope ? "th" : "td";
  const classes = [align === "right" ? "number" : !scope && text.length > PHRASE && "phrase", mark]
    .filter(Boolean)
    .join(" ");
  const attributes = (scope ? ` scope="${scope}"` : "") + (classes ? ` class="${classes}"` : "");
  const raised = (mark === "tied" ? "†" : "") + escapeMarkup(flags);
  const shown = escapeMarkup(text) + (raised && `<sup>${raised}</sup>`);
  return `<${tag}${attributes}>${mark === "best" ? `<strong>${shown}</strong>` : shown}</${tag}>`;
}

function panelHtml({ caption, keys }: Table, all: readonly Column[]): string {
  const row = (cells: string[]): string => `<tr>${cells.join("")}</tr>`;
  return [
    // A wide table scrolls, and a keyboard must be able to scroll it.
    '<div class="table" tabindex="0"><table>',
    caption ? `<caption>${escapeMarkup(caption)}</caption>` : "",
    `<thead>${row(all.map((column) => cellHtml({ text: column.header }, column, "col")))}</thead>`,
    "<tbody>",
    ...rowsOf(all).map((cells) =>
      row(cells.map((cell, i) => cellHtml(cell, all[i], i < keys.length ? "row" : undefined))),
    ),
    "</tbody></table></div>",
  ].join("\n");
}

function blockHtml(block: Block): string {
  if (block.kind === "table") {
    return panelsOf(block, WIDTH)
      .map((panel) => panelHtml(block, panel))
      .join("\n");
  }
  if (block.kind === "heading") return `<h2>${escapeMarkup(block.text)}</h2>`;
  return `<p>${block.sentences.map(escapeMarkup).join("\n")}</p>`;
}

/** A fragment without styles. Its classes are `table`, `number`, `phrase`, `best` and `tied`. */
export function toHtml(content: readonly Block[]): string {
  return `${content.map(blockHtml).join("\n")}\n`;
}

/** A list of the class `warnings`, or nothing if there are none. */
export function warningsHtml(warnings: readonly string[]): string {
  const items = warnings.map((warning) => `<li>${escapeMarkup(warning)}</li>`).join("");
  return items && `<ul class="warnings" aria-label="Warnings">${items}</ul>\n`;
}
