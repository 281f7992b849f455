import { unknownName } from "@hazely/core/plugin";
import type { Block } from "../content.js";
import { toHtml } from "./html.js";
import { toLatex } from "./latex.js";
import { BOLD_MARKS, toMarkdown } from "./markdown.js";
import { TEXT_MARKS, toText } from "./text.js";

export type TableFormat = "text" | "markdown" | "latex" | "csv" | "html";

interface Writer {
  write(content: readonly Block[]): string;
  /** How it shows the best and its ties, for a legend. */
  readonly marks: string;
}

const WRITERS: Readonly<Record<TableFormat, Writer | undefined>> = {
  text: { write: toText, marks: TEXT_MARKS },
  markdown: { write: toMarkdown, marks: BOLD_MARKS },
  latex: { write: toLatex, marks: BOLD_MARKS },
  csv: undefined,
  html: { write: toHtml, marks: BOLD_MARKS },
};

/** CSV has none: it is one sheet of numbers, which each kind of table lays out for itself. */
export function writerOf(format: TableFormat): Writer | undefined {
  if (Object.hasOwn(WRITERS, format)) return WRITERS[format];
  throw unknownName("table format", String(format), Object.keys(WRITERS));
}
