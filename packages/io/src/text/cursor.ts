import { FILE_LIMITS, tooMany } from "../limits.js";
import { type Cursor, type Row, tidy } from "../table.js";

const [TAB, LINE_FEED, SPACE, QUOTE, ZERO] = [9, 10, 32, 34, 48];

/** Characters in a cell of a plain line. */
const LONGEST = 40;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Columns aligned by two spaces or more, whose cells may hold single ones. */
export const WIDE_GAP = "  ";

/** A letter, a hyphen or a point. Setting bit 5 turns a capital into a small letter. */
function isIdCharacter(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || code === 45 || code === 46;
}

/** Walks through delimited text. With "" as the separator, each line is one cell. */
export class TextCursor implements Cursor {
  private readonly spaced: boolean;
  /** The separator's character code, or −1. */
  private readonly code: number;
  /** In the last row. */
  private quotedCells = 0;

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
      const cells = this.cells();
      const lastLine = this.line++;
      // A lone "" is how pandas writes a missing value, which is more than an empty line.
      if (cells.some((cell) => cell !== "") || (cells.length === 1 && text.startsWith('""', at))) {
        const startsQuoted = text.charCodeAt(at) === QUOTE && this.quotedCells < cells.length;
        return { line, cells, lastLine, startsQuoted };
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
    this.line += inside.split("\n").length - 1;
    return inside.replaceAll('""', '"');
  }

  /**
   * A whole number below 2⁵³ and a power of ten up to 10²² are both exact, so their quotient is
   * rounded once, to the double that Number() gives. Longer numbers are left to Number() itself.
   */
  nextPlain(values: Float64Array, wanted: Uint8Array, decimalMark: number): number {
    const { text, code: separator } = this;
    const { length } = text;
    const last = values.length - 1;
    const mark = decimalMark === separator ? -1 : decimalMark;
    let { at } = this;
    for (let column = 0; column <= last; column++) {
      const start = at;
      let code = 0;
      if (wanted[column] === 1) {
        let digits = 0;
        let point = -1;
        for (; at < length; at++) {
          code = text.charCodeAt(at);
          if (code >= ZERO && code < ZERO + 10) digits = digits * 10 + (code - ZERO);
          else if (code === mark && point < 0) point = at;
          else break;
        }
        const decimals = point < 0 ? 0 : at - point - 1;
        if (at === start || point === at - 1 || at - start > LONGEST) return 0;
        values[column] =
          decimals <= 22 && digits <= Number.MAX_SAFE_INTEGER
            ? digits / POWERS_OF_TEN[decimals]
            : Number(text.slice(start, at).replace(",", "."));
      } else {
        // An id. Without a digit it might be "Total", and with another sign a comment or a quote.
        let digit = false;
        for (; at < length; at++) {
          code = text.charCodeAt(at);
          if (code === separator) break;
          if (code >= ZERO && code < ZERO + 10) digit = true;
          else if (!isIdCharacter(code)) break;
        }
        if (at - start > LONGEST || (!digit && (at > start || this.spaced))) return 0;
      }
      if (at === length || code !== (column < last ? separator : LINE_FEED)) return 0;
      at++;
    }
    this.at = at;
    return this.line++;
  }
}
