import { lifeOf } from "../cells/life.js";
import { isDate, isInfinity, isMissing, isOpenEnd } from "../cells/notation.js";
import { type Survival, survivalOf } from "../cells/status.js";
import { measureOf } from "../cells/units.js";
import type { Cell } from "../table.js";
import { type PlainLines, WHOLE } from "../text/plain.js";

/** A column with more different values than this is no list of labels. */
export const MOST_LEVELS = 100;
const SMALL = 256;

/** One of a column's values. */
export interface Level {
  readonly cell: Cell;
  readonly kind: "gap" | "number" | "date" | "text";
  /** Of a number, near enough to compare. */
  readonly value: number;
  /** Where it first stands. */
  readonly line: number;
  readonly survival?: Survival;
  rows: number;
}

/** A cell's number before the decimal mark is known, with any lone mark taken for one. NaN if it has none. */
export function roughly(cell: Cell): number {
  const numeral = (lifeOf(cell) ?? lifeOf(measureOf(cell).number))?.numerals[0];
  if (!numeral) return NaN;
  const { ".": point, ",": comma } = numeral;
  return Number.isNaN(point) || Math.abs(comma) < Math.abs(point) ? comma : point;
}

/** What a column holds, gathered from every row in bounded memory. Nothing in it depends on the rows' order. */
export class Profile {
  /** Cells that are empty, or say NA or the like. */
  gaps = 0;
  numbers = 0;
  dates = 0;
  texts = 0;
  /** Cells like ids, in a column of too many values for another to matter. */
  unread = 0;
  /** Whether a number is written like 120:30, or like 120+. */
  clocks = false;
  bounds = false;
  /** Whether a number says that it is a lifetime, as 120 h and 300±20 do. */
  lifelike = false;
  whole = true;
  min = Infinity;
  max = -Infinity;
  sum = 0;
  squares = 0;
  /** Whether `levels` lacks some values. Gaps and words for a survivor are kept a while longer. */
  varied = false;
  readonly levels = new Map<Cell, Level>();
  /** The levels of small whole numbers, which are found faster so. */
  private readonly small: (Level | undefined)[] = [];

  add(cell: Cell, line: number): void {
    if (typeof cell === "number" || /^\d{1,15}([.,]\d{1,25})?$/.test(cell)) {
      this.addNumber(typeof cell === "number" ? cell : Number(cell.replace(",", ".")), line);
      return;
    }
    const level = this.levels.get(cell) ?? this.levelOf(cell, line);
    this.addLevel(level);
  }

  addNumber(value: number, line: number): void {
    this.measure(value);
    if (this.varied) return;
    const level = (value & (SMALL - 1)) === value ? this.small[value | 0] : undefined;
    (level ?? this.numberLevel(value, line)).rows++;
  }

  /** Takes a block's column at once, if it is all numbers and only their range can still change. */
  addFractions({ kinds, values, width, lines }: PlainLines, index: number): boolean {
    if (!this.varied || this.whole) return false;
    let { min, max } = this;
    for (let at = index; at < lines * width; at += width) {
      if (kinds[at] < WHOLE) return false;
      if (values[at] < min) min = values[at];
      if (values[at] > max) max = values[at];
    }
    [this.min, this.max] = [min, max];
    this.numbers += lines;
    return true;
  }

  private numberLevel(value: number, line: number): Level {
    const level =
      this.levels.get(value) ??
      this.kept({ cell: value, kind: "number", value, line, survival: undefined, rows: 0 });
    if ((value & (SMALL - 1)) === value) this.small[value] = level;
    return level;
  }

  addLevel(level: Level): void {
    level.rows++;
    if (level.kind === "number") this.measure(level.value);
    else if (level.kind === "text") this.texts++;
    else if (level.kind === "gap") this.gaps++;
    else this.dates++;
  }

  private measure(value: number): void {
    this.numbers++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    if (!this.whole) return;
    this.whole = Math.floor(value) === value;
    this.sum += value;
    this.squares += value * value;
  }

  private levelOf(cell: string, line: number): Level {
    const date = isDate(cell);
    const value = date ? NaN : roughly(cell);
    let kind: Level["kind"] = date ? "date" : "number";
    if (!date && Number.isNaN(value))
      kind = isMissing(cell) || isOpenEnd(cell) || isInfinity(cell) ? "gap" : "text";
    if (kind === "number") {
      const life = lifeOf(cell);
      this.lifelike ||= life !== undefined && (life.unit !== undefined || life.kind !== "exact");
      this.clocks ||= life?.clock === true;
      this.bounds ||= /^[>≥]|\+$/.test(cell);
    }
    const survival = kind === "text" || kind === "gap" ? survivalOf(cell) : undefined;
    return this.kept({ cell, kind, value, line, survival, rows: 0 });
  }

  private kept(level: Level): Level {
    const { size } = this.levels;
    this.varied ||= size >= MOST_LEVELS;
    const telling = level.kind === "gap" || level.survival !== undefined;
    if (size < (telling ? 2 * MOST_LEVELS : MOST_LEVELS)) this.levels.set(level.cell, level);
    return level;
  }
}
