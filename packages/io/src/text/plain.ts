import type { Cell } from "../table.js";

const LINE_FEED = 10;
const SPACE = 32;
const ZERO = 48;

/** Characters to hold as bytes at a time. */
const WINDOW = 1 << 16;
/** Characters in a plain number. */
const LONGEST = 40;
/** Words to remember in one column. */
const MOST_WORDS = 16;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];

export const NUMBER = 0;
export const STATUS = 1;
export const IGNORED = 2;

/** A letter, a hyphen or a point. Setting bit 5 turns a capital into a small letter. */
function isIdCharacter(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || code === 45 || code === 46;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}

/** An id has a digit, so it is not "Total". A cell may be empty too, except between spaces. */
function endOfId(bytes: Uint8Array, start: number, separator: number): number {
  let digit = false;
  let at = start;
  for (; bytes[at] !== separator; at++) {
    if (isDigit(bytes[at])) digit = true;
    else if (!isIdCharacter(bytes[at])) break;
  }
  return digit || (at === start && separator !== SPACE) ? at : -1;
}

/**
 * The fast path: lines of unsigned decimals, ids, and words that earlier rows have shown to be
 * sound. It makes no string for a cell, and declines any other line, which is then read in the usual way.
 */
export class PlainLines {
  /** Of the last line: each number, and for each word its position in `words`. */
  readonly values: Float64Array;
  readonly words: string[][];
  /** A character code, or −1 until the file has shown its mark. */
  decimalMark = -1;
  private readonly window = new Uint8Array(WINDOW + 1);
  private windowStart = 0;
  private windowEnd = 0;

  /** `kinds` has NUMBER, STATUS or IGNORED for each column. */
  constructor(private readonly kinds: Uint8Array) {
    this.values = new Float64Array(kinds.length);
    this.words = Array.from(kinds, () => []);
  }

  /** Remembers the words of a row that was read without fault. */
  learn(cells: readonly Cell[]): void {
    for (let column = 0; column < Math.min(cells.length, this.kinds.length); column++) {
      const [words, cell] = [this.words[column], String(cells[column])];
      if (this.kinds[column] === NUMBER || words.length === MOST_WORDS) continue;
      // Not quotes, brackets or separators, which change how a line is split.
      const isWord =
        /^[\w+]([\w .+-]*)$/.test(cell) && (this.kinds[column] === STATUS || !/\d/.test(cell));
      if (isWord && !words.includes(cell)) words.push(cell);
    }
  }

  /** Reads the line that starts at `from`, and returns where the next starts, or −1 if it is not plain. */
  read(text: string, from: number, separator: number): number {
    if (from >= this.windowEnd) this.slide(text, from);
    const { kinds, window, windowStart } = this;
    const last = kinds.length - 1;
    let at = from - windowStart;
    for (let column = 0; column <= last; column++) {
      const stop = column < last ? separator : LINE_FEED;
      const kind = kinds[column];
      let end = -1;
      if (kind === NUMBER) end = this.number(at, separator, column);
      else {
        if (kind === IGNORED) end = endOfId(window, at, separator);
        if (end < 0 || window[end] !== stop) end = this.word(at, separator, stop, column);
      }
      if (end < 0 || window[end] !== stop) return -1;
      at = end + 1;
    }
    return windowStart + at;
  }

  /**
   * Bytes are scanned much faster than a string. Each character becomes one, so that positions
   * agree, and a zero at the end stops every scan.
   */
  private slide(text: string, from: number): void {
    const part = text.slice(from, from + WINDOW);
    const encoder = new TextEncoder();
    const { read, written } = encoder.encodeInto(part, this.window);
    if (read !== written || read !== part.length)
      encoder.encodeInto(part.replace(/[\x80-\uffff]/g, "?"), this.window);
    this.window[part.length] = 0;
    [this.windowStart, this.windowEnd] = [from, from + part.length];
  }

  /**
   * A whole number below 2⁵³ and a power of ten up to 10²² are both exact, so their quotient is
   * rounded once, to the double that Number() gives. Longer numbers are left to Number() itself.
   */
  private number(start: number, separator: number, column: number): number {
    const { window, decimalMark } = this;
    let digits = 0;
    let decimals = 0;
    let at = start;
    let code = window[at];
    for (; isDigit(code); code = window[++at]) digits = digits * 10 + (code - ZERO);
    if (code === decimalMark && code !== separator) {
      const first = ++at;
      for (code = window[at]; isDigit(code); code = window[++at])
        digits = digits * 10 + (code - ZERO);
      decimals = at - first;
      if (decimals === 0) return -1;
    }
    if (at === start || at - start > LONGEST) return -1;
    this.values[column] =
      decimals < POWERS_OF_TEN.length && digits <= Number.MAX_SAFE_INTEGER
        ? digits / POWERS_OF_TEN[decimals]
        : Number(
            Reflect.apply(String.fromCharCode, null, window.subarray(start, at)).replace(",", "."),
          );
    return at;
  }

  private word(start: number, separator: number, stop: number, column: number): number {
    const { window } = this;
    const words = this.words[column];
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      let k = 0;
      while (
        k < word.length &&
        window[start + k] === word.charCodeAt(k) &&
        window[start + k] !== separator
      )
        k++;
      if (k < word.length || window[start + k] !== stop) continue;
      this.values[column] = i;
      return start + k;
    }
    return -1;
  }
}
