import { FILE_LIMITS, tooMany } from "../limits.js";
import { type Cursor, type Row, tidy } from "../table.js";
import type { PlainLines } from "./plain.js";

const [TAB, LINE_FEED, SPACE, QUOTE] = [9, 10, 32, 34];

/** Columns aligned by two spaces or more, whose cells may hold single ones. */
export const WIDE_GAP = "  ";

/** Walks through delimited text. With "" as the separator, each line is one cell. */
export class TextCursor implements Cursor {
  private readonly spaced: boolean;
  /** The separator's character code, or −1. */
  private readonly code: number;
  /** In the last row. */
  private quotedCells = 0;
  private continued: string[] | undefined;

  constructor(
    private readonly text: string,
    private readonly separator: string,
    private at = 0,
    private line = 1,
  ) {
    this.spaced = separator.startsWith(" ");
    this.code = separator.length === 1 ? separator.charCodeAt(0) : -1;
  }

  next(): Row | undefined {
    const { text } = this;
    while (this.at < text.length) {
      const { at, line } = this;
      if (line > FILE_LIMITS.lines) throw tooMany("lines", FILE_LIMITS.lines);
      const cells = this.cells();
      const { continued } = this;
      this.line += 1 + (continued?.length ?? 0);
      // A lone "" is how pandas writes a missing value, which is more than an empty line.
      if (cells.some((cell) => cell !== "") || (cells.length === 1 && text.startsWith('""', at))) {
        const startsQuoted = text.charCodeAt(at) === QUOTE && this.quotedCells < cells.length;
        return { line, cells, continued, startsQuoted };
      }
    }
    return undefined;
  }

  /** Reads to the end of the row, and past it. */
  private cells(): string[] {
    const { text, line } = this;
    const limit = this.at + FILE_LIMITS.lineLength;
    const cells: string[] = [];
    this.quotedCells = 0;
    this.continued = undefined;
    do {
      this.skipPadding();
      if (this.spaced && this.endsLine(this.at)) continue;
      cells.push(tidy(this.quoted() ?? this.bare(limit)));
      if (this.at > limit)
        throw tooMany("characters in one line", FILE_LIMITS.lineLength, "", line);
      if (cells.length > FILE_LIMITS.columns)
        throw tooMany("columns", FILE_LIMITS.columns, "", line);
    } while (this.at < text.length && text.charCodeAt(this.at++) !== LINE_FEED);
    return cells;
  }

  private endsLine(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) === LINE_FEED;
  }

  private isPadding(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === SPACE || (code === TAB && this.code !== TAB);
  }

  private skipPadding(): void {
    while (this.isPadding(this.at)) this.at++;
  }

  private endsCell(at: number): boolean {
    if (this.endsLine(at)) return true;
    if (!this.spaced) return this.text.charCodeAt(at) === this.code;
    if (!this.isPadding(at)) return false;
    if (this.separator === WIDE_GAP)
      return this.text.charCodeAt(at) === TAB || this.isPadding(at + 1);
    // The unit in "Time (h)" belongs to the name.
    return this.text[at + 1] !== "(" && this.text[at + 1] !== "[";
  }

  private bare(limit: number): string {
    const start = this.at;
    while (this.at <= limit && !this.endsCell(this.at)) this.at++;
    return this.text.slice(start, this.at);
  }

  /** A quotation mark that does not enclose a whole cell is plain text, so it cannot swallow rows. */
  private quoted(): string | undefined {
    const { text, at } = this;
    if (text.charCodeAt(at) !== QUOTE) return undefined;
    let close = text.indexOf('"', at + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0 || close - at > FILE_LIMITS.lineLength) return undefined;
    let end = close + 1;
    while (!this.spaced && this.isPadding(end)) end++;
    if (!this.endsCell(end)) return undefined;

    const inside = text.slice(at + 1, close);
    this.at = end;
    this.quotedCells++;
    if (inside.includes("\n")) {
      this.continued ??= [];
      for (const line of inside.split("\n").slice(1)) this.continued.push(line);
    }
    return inside.replaceAll('""', '"');
  }

  nextPlain(plain: PlainLines): number {
    if (this.separator === WIDE_GAP || this.code > 127) return 0;
    this.at = plain.read(this.text, this.at, this.code);
    this.line += plain.lines;
    return plain.lines > 0 ? this.line - plain.lines : 0;
  }
}
