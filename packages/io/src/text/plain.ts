import type { Cell } from "../table.js";

const LINE_FEED = 10;
const SPACE = 32;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;

/** Characters to hold as bytes at a time. */
const WINDOW = 1 << 16;
/** Cells to read at a time. Passing numbers on in arrays spares boxing each for a call. */
const BLOCK = 1024;
/** Characters in a plain number. */
const LONGEST = 40;
/** Words to remember in one column. */
const MOST_WORDS = 128;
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
/** A whole number with a leading zero, which as a label is not the number. */
export const PADDED = 3;

const [LETTER, DIGIT] = [1, 2];

/** What each byte is in an id, or 0 if it ends one. A hyphen and a point count as letters. */
function idCharacters(separator: string): Uint8Array {
  const classes = new Uint8Array(256)
    .fill(LETTER, 65, 91)
    .fill(LETTER, 97, 123)
    .fill(LETTER, 45, 47);
  classes.fill(DIGIT, ZERO, ZERO + 10)[separator.charCodeAt(0) || 0] = 0;
  return classes;
}

function isDigit(code: number): boolean {
  return (code - ZERO) >>> 0 < 10;
}

function mixed(hash: number, code: number): number {
  return (hash * 31 + code) & (SLOTS - 1);
}

/**
 * The fast path: lines of unsigned decimals, ids, and words that earlier rows have shown to be
 * sound. It makes no string for a cell, and declines any other line, which is then read in the usual way.
 */
export class PlainLines {
  /** In the last block. */
  lines = 0;
  /** Of each cell in it, line by line. */
  readonly kinds: Uint8Array;
  /** Of each number, and for each word its position in `words`. */
  readonly values: Float64Array;
  readonly words: string[][];
  /** For each column, positions in `words` plus 1, by hash. */
  private readonly slots: (Uint8Array | undefined)[];
  /** Columns with so many values that an id need not be read. */
  private readonly varied: Uint8Array;
  private window = new Uint8Array(0);
  private readonly classes: Uint8Array;
  private windowStart = 0;
  private windowEnd = 0;
  private text = "";
  /** Of its lines in the text, and of the line after them. */
  private readonly starts: Int32Array;

  constructor(
    readonly width: number,
    private readonly separator: string,
  ) {
    const lines = Math.ceil(BLOCK / width);
    this.kinds = new Uint8Array(lines * width);
    this.values = new Float64Array(lines * width);
    this.starts = new Int32Array(lines + 1);
    this.classes = idCharacters(separator);
    this.varied = new Uint8Array(width);
    this.words = Array.from({ length: width }, () => []);
    this.slots = this.words.map(() => undefined);
  }

  /** Remembers a cell of a row that was read in the usual way. */
  learn(column: number, cell: Cell, varied: boolean): void {
    const [words, word] = [this.words[column], String(cell)];
    this.varied[column] = Number(varied);
    if (words.length === MOST_WORDS || (varied && /\d/.test(word))) return;
    // Not quotes, brackets or separators, which change how a line is split.
    const sound = word === "" ? this.separator !== " " : /^[\w+*-][\w ./:+-]{0,60}$/.test(word);
    if (!sound || (this.separator && word.includes(this.separator)) || words.includes(word)) return;
    const slots = this.slots[column] ?? new Uint8Array(SLOTS);
    let slot = [...word].reduce((hash, character) => mixed(hash, character.charCodeAt(0)), 0);
    while (slots[slot] > 0) slot = (slot + 1) % SLOTS;
    slots[slot] = words.push(word);
    this.slots[column] = slots;
  }

  /** A line of the block as a row would have it. */
  cells(line: number): string[] {
    const text = this.text.slice(this.starts[line], this.starts[line + 1] - 1);
    return this.separator ? text.split(this.separator) : [text];
  }

  /** Reads a block of plain lines, perhaps none, and returns where the next line starts. */
  read(text: string, from: number, separator: number): number {
    if (from >= this.windowEnd) this.slide(text, from);
    const { starts, windowStart } = this;
    const { width } = this;
    const most = starts.length - 1;
    const end = this.windowEnd - windowStart;
    let lines = 0;
    starts[0] = from;
    for (
      let at = from - windowStart;
      lines < most && at < end;
      starts[++lines] = windowStart + at
    ) {
      at = this.line(at, separator, lines * width);
      if (at < 0) break;
    }
    this.lines = lines;
    return starts[lines];
  }

  private line(start: number, separator: number, cell: number): number {
    const { window, width, kinds, values } = this;
    let at = start;
    for (let column = 0; column < width; column++, cell++, at++) {
      const stop = column + 1 < width ? separator : LINE_FEED;
      const from = at;
      // The sum is a double from the start, or its first overflow would undo the compiled loop.
      let digits = -0;
      let code = window[at];
      for (; isDigit(code); code = window[++at]) digits = digits * 10 + (code - ZERO);
      const whole = at - from;
      let kind = WHOLE;
      if ((code === POINT || code === COMMA) && code !== separator && isDigit(window[at + 1])) {
        kind = code;
        for (code = window[++at]; isDigit(code); code = window[++at])
          digits = digits * 10 + (code - ZERO);
      }
      if (code === stop && whole > 0 && at - from <= LONGEST) {
        // A whole number below 2⁵³ and a power of ten up to 10²² are both exact, so their quotient
        // is rounded once, to the double that Number() gives. Longer numbers are left to it.
        const decimals = kind === WHOLE ? 0 : at - from - whole - 1;
        if (kind === WHOLE && whole > 1 && window[from] === ZERO) kind = PADDED;
        const exact = decimals < POWERS_OF_TEN.length && digits <= Number.MAX_SAFE_INTEGER;
        kinds[cell] = kind;
        values[cell] = exact ? digits / POWERS_OF_TEN[decimals] : this.longNumber(from, at);
      } else {
        at = this.word(from, separator, column, cell);
        if (at < 0 || window[at] !== stop) return -1;
      }
    }
    // A line of nothing but separators is no row.
    return at - start === width ? -1 : at;
  }

  private longNumber(start: number, end: number): number {
    const { text, windowStart } = this;
    return Number(text.slice(windowStart + start, windowStart + end).replace(",", "."));
  }

  /**
   * Bytes are scanned much faster than a string. Each character becomes one, so that positions
   * agree, and a zero at the end stops every scan.
   */
  private slide(text: string, from: number): void {
    // It ends with a line, since a cell cut short would send the compiled loop down a new path.
    const full = text.slice(from, from + WINDOW);
    const part = full.slice(0, full.lastIndexOf("\n") + 1 || WINDOW);
    if (this.window.length <= part.length) this.window = new Uint8Array(part.length + 1);
    const encoder = new TextEncoder();
    const { read, written } = encoder.encodeInto(part, this.window);
    if (read !== written || read !== part.length)
      encoder.encodeInto(part.replace(/[\x80-\uffff]/g, "?"), this.window);
    this.window[part.length] = 0;
    [this.text, this.windowStart, this.windowEnd] = [text, from, from + part.length];
  }

  private word(start: number, separator: number, column: number, cell: number): number {
    const { window } = this;
    if (this.varied[column]) {
      const end = this.id(start);
      this.kinds[cell] = ID;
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
      this.kinds[cell] = WORD;
      this.values[cell] = slots[slot] - 1;
      return end;
    }
    return -1;
  }

  /** An id has a digit, so it is not "Total". */
  private id(start: number): number {
    const { window, classes } = this;
    let seen = 0;
    let at = start;
    for (let each = classes[window[at]]; each > 0; each = classes[window[++at]]) seen |= each;
    return seen & DIGIT ? at : -1;
  }
}
