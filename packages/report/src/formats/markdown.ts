import { type Block, type Cell, rowsOf, type Table } from "../content.js";
import { printable } from "./layout.js";

export const BOLD_MARKS = "Bold is the best; † is tied with it";

/** Also breaks the bare addresses that GitHub would turn into links. */
function escaped(text: string): string {
  return printable(text)
    .trim()
    .replace(/[<>&]/g, (sign) => `&${{ "<": "lt", ">": "gt", "&": "amp" }[sign]};`)
    .replace(/[\\`*_[\]|~$#@]|:(?=\/\/)|(?<=www)\./gi, "\\$&");
}

function line(text: string): string {
  // At the start of a line these would begin a list or underline a heading.
  return escaped(text).replace(/^(\d+(?=[.)])|(?=[-+=]))(.)/, "$1\\$2");
}

function cellText({ text, mark, flags = "" }: Cell): string {
  if (mark === "best") return `**${escaped(text)}**${flags}`;
  return escaped(text) + flags + (mark === "tied" ? " †" : "");
}

function tableText({ caption, keys, columns }: Table): string {
  const all = [...keys, ...columns];
  const rows = [
    all.map(({ header }) => escaped(header)),
    all.map(({ align }) => (align === "left" ? ":---" : "---:")),
    ...rowsOf(all).map((cells) => cells.map(cellText)),
  ].map((cells) => `| ${cells.join(" | ")} |`);
  return (caption ? `### ${escaped(caption)}\n\n` : "") + rows.join("\n");
}

function blockText(block: Block): string {
  if (block.kind === "table") return tableText(block);
  if (block.kind === "heading") return `## ${escaped(block.text)}`;
  return block.sentences.map(line).join("\n");
}

export function toMarkdown(content: readonly Block[]): string {
  return `${content.map(blockText).join("\n\n")}\n`;
}
