import { MOST_LEVELS } from "../columns/profile.js";
import type { Cell } from "../table.js";

const LINE_FEED = 10;
const SPACE = 32;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;

/** Characters to hold as bytes at a time. */
const WINDOW = 1 << 16;
/** Characters in a plain number. */
const LONGEST = 40;
/** Of the table of one column's words, which is never half full. */
const SLOTS = 512;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];

// Kinds of cell. That of a number with a fraction is the character code of its decimal mark.
export const WORD = 0;
export const ID = 1;
export const WHOLE = 2;

/** A letter, a hyphen or a point. Setting bit 5 turns a capital into a small letter. */
function isIdCharacter(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || code === 45 || code === POINT;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code < ZERO + 10;
}

function mixed(hash: number, code: number): number {
  return (hash * 31 + code) & (SLOTS - 1);
}

/**
 * The fast path: lines of unsigned decimals, ids, and words that earlier rows have shown to be
 * sound. It makes no string for a cell, and declines any other line, which is then read in the usual way.
 */
export class PlainLines {
  /** Of each cell in the last line. */
  readonly kinds: Uint8Array;
  /** Of each number, and for each word its position in `words`. */
  readonly values: Float64Array;
  readonly words: string[][];
  /** For each column, positions in `words` plus 1, by hash. */
  private readonly slots: (Uint8Array | undefined)[];
  /** Columns with so many values that an id need not be read. */
  private readonly varied: Uint8Array;
  private readonly window = new Uint8Array(WINDOW + 1);
  private windowStart = 0;
  private windowEnd = 0;
  private text = "";
  private start = 0;
  private end = 0;

  constructor(
    width: number,
    private readonly separator: string,
  ) {
    this.kinds = new Uint8Array(width);
    this.values = new Float64Array(width);
    this.varied = new Uint8Array(width);
    this.words = Array.from({ length: width }, () => []);
    this.slots = this.words.map(() => undefined);
  }

  /** Remembers a cell of a row that was read in the usual way. */
  learn(column: number, cell: Cell, varied: boolean): void {
    const [words, word] = [this.words[column], String(cell)];
    this.varied[column] = Number(varied);
    if (words.length > MOST_LEVELS || (varied && /\d/.test(word))) return;
    // Not quotes, brackets or separators, which change how a line is split.
    const sound = word === "" ? this.separator !== " " : /^[\w+*-][\w ./:+-]{0,60}$/.test(word);
    if (!sound || (this.separator && word.includes(this.separator)) || words.includes(word)) return;
    const slots = this.slots[column] ?? new Uint8Array(SLOTS);
    let slot = [...word].reduce((hash, character) => mixed(hash, character.charCodeAt(0)), 0);
    while (slots[slot] > 0) slot = (slot + 1) % SLOTS;
    slots[slot] = words.push(word);
    this.slots[column] = slots;
  }

  /** The last line as a row would have it. */
  cells(): string[] {
    const line = this.text.slice(this.start, this.end);
    return this.separator ? line.split(this.separator) : [line];
  }

  /** Reads the line that starts at `from`, and returns where the next starts, or −1 if it is not plain. */
  read(text: string, from: number, separator: number): number {
    if (from >= this.windowEnd) this.slide(text, from);
    const { window, windowStart } = this;
    const last = this.kinds.length - 1;
    const first = from - windowStart;
    let at = first;
    for (let column = 0; column <= last; column++) {
      const stop = column < last ? separator : LINE_FEED;
      let end = this.number(at, separator, column);
      if (end < 0 || window[end] !== stop) {
        end = this.word(at, separator, column);
        if (end < 0 || window[end] !== stop) return -1;
      }
      at = end + 1;
    }
    // A line of nothing but separators is no row.
    if (at - first === last + 1) return -1;
    this.start = from;
    this.end = windowStart + at - 1;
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
    [this.text, this.windowStart, this.windowEnd] = [text, from, from + part.length];
  }

  /**
   * A whole number below 2⁵³ and a power of ten up to 10²² are both exact, so their quotient is
   * rounded once, to the double that Number() gives. Longer numbers are left to Number() itself.
   */
  private number(start: number, separator: number, column: number): number {
    const { window } = this;
    let digits = 0;
    let decimals = 0;
    let kind = WHOLE;
    let at = start;
    let code = window[at];
    for (; isDigit(code); code = window[++at]) digits = digits * 10 + (code - ZERO);
    if (at === start) return -1;
    if ((code === POINT || code === COMMA) && code !== separator) {
      kind = code;
      const first = ++at;
      for (code = window[at]; isDigit(code); code = window[++at])
        digits = digits * 10 + (code - ZERO);
      decimals = at - first;
      if (decimals === 0) return -1;
    }
    if (at - start > LONGEST) return -1;
    this.kinds[column] = kind;
    this.values[column] =
      decimals < POWERS_OF_TEN.length && digits <= Number.MAX_SAFE_INTEGER
        ? digits / POWERS_OF_TEN[decimals]
        : Number(
            Reflect.apply(String.fromCharCode, null, window.subarray(start, at)).replace(",", "."),
          );
    return at;
  }

  private word(start: number, separator: number, column: number): number {
    const { window } = this;
    if (this.varied[column]) {
      const end = this.id(start, separator);
      this.kinds[column] = ID;
      if (end >= 0 && (window[end] === separator || window[end] === LINE_FEED)) return end;
    }
    const slots = this.slots[column];
    if (!slots) return -1;
    let slot = 0;
    let end = start;
    for (; window[end] !== separator && window[end] >= SPACE; end++)
      slot = mixed(slot, window[end]);
    for (; slots[slot] > 0; slot = (slot + 1) % SLOTS) {
      const word = this.words[column][slots[slot] - 1];
      let k = 0;
      while (k < word.length && window[start + k] === word.charCodeAt(k)) k++;
      if (k < word.length || start + k !== end) continue;
      this.kinds[column] = WORD;
      this.values[column] = slots[slot] - 1;
      return end;
    }
    return -1;
  }

  /** An id has a digit, so it is not "Total". */
  private id(start: number, separator: number): number {
    const { window } = this;
    let digit = false;
    let at = start;
    for (; window[at] !== separator; at++) {
      if (isDigit(window[at])) digit = true;
      else if (!isIdCharacter(window[at])) break;
    }
    return digit ? at : -1;
  }
}
