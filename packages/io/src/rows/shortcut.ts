import { isInputError, type SampleBuilder } from "@hazely/core";
import type { Outcome } from "../cells/status.js";
import type { Plan } from "../roles/plan.js";
import { PADDED, type PlainLines, WHOLE, WORD } from "../text/plain.js";
import type { Conditions } from "./conditions.js";
import type { Totals } from "./totals.js";

/** For each number of columns, the one that gives each corner. */
const CORNERS = [
  [0, 0, 0, 0],
  [0, 0, 1, 1],
  [0, 1, 1, 2],
  [0, 1, 2, 3],
];

const [UNKNOWN, FAILED, RUNNING] = [0, 1, 2];
/** Statuses that are whole numbers below this have a slot each, and words have those after. */
const CODES = 8;

/** Takes plain lines straight into the sample. It leaves any that need thought, or an error, to be read as text. */
export class Shortcut {
  private readonly corners: readonly number[];
  /** The columns of the status, the count, the entry age and the truncation age, or −1. */
  private readonly others: readonly number[];
  private readonly numeric: Int32Array;
  private readonly outcomes = new Uint8Array(CODES + 256);
  /** The character code of the decimal mark, once a row has shown it. */
  private mark = -1;
  private opened = false;

  constructor(
    { times, roles, kept }: Plan,
    private readonly builder: SampleBuilder,
    private readonly totals: Totals,
    private readonly conditions: Conditions | undefined,
  ) {
    this.corners = CORNERS[times.length - 1].map((i) => times[i].index);
    this.others = (["status", "count", "entry", "truncatedAt"] as const).map(
      (role) => roles.get(role)?.index ?? -1,
    );
    this.numeric = Int32Array.from([
      ...times.map(({ index }) => index),
      ...kept.flatMap(({ kind, column }) => (kind === "number" ? column.index : [])),
      ...this.others.slice(1).filter((index) => index >= 0),
    ]);
  }

  /** A row of bare numbers has been read in the usual way. */
  open(mark: string | undefined): void {
    this.opened = true;
    this.mark = mark?.charCodeAt(0) ?? -1;
  }

  /** Remembers what the status of a line in the block meant. */
  learn(plain: PlainLines, line: number, outcome: Outcome): void {
    const slot = slotOf(plain, line * plain.width + this.others[0]);
    if (slot >= 0)
      this.outcomes[slot] =
        outcome === "failed" ? FAILED : outcome === "running" ? RUNNING : UNKNOWN;
  }

  /** Takes the lines of a block from `first` on, and returns the first that it did not. */
  take(plain: PlainLines, first: number): number {
    if (!this.opened) return first;
    const { builder, totals, numeric, outcomes, mark, conditions } = this;
    const { kinds, values, width, lines } = plain;
    const [a, b, c, d] = this.corners;
    const [status, count, entry, truncatedAt] = this.others;
    let line = first;
    try {
      for (let at = line * width; line < lines; line++, at += width) {
        for (let i = 0; i < numeric.length; i++) {
          const kind = kinds[at + numeric[i]];
          if (kind !== WHOLE && kind !== mark && kind !== PADDED) return line;
        }
        const slot = status < 0 ? 0 : slotOf(plain, at + status);
        const outcome =
          status < 0
            ? conditions?.lacksCause(plain, at)
              ? RUNNING
              : FAILED
            : slot < 0
              ? UNKNOWN
              : outcomes[slot];
        const time = values[at + a];
        const units = count < 0 ? 1 : values[at + count];
        const age = entry < 0 ? 0 : values[at + entry];
        const latest = truncatedAt < 0 ? Infinity : values[at + truncatedAt];
        const exact = a === d || (b === a && time === values[at + d] && time === values[at + c]);
        if (outcome === UNKNOWN || units === 0) return line;
        if (outcome === RUNNING && (!exact || truncatedAt >= 0)) return line;
        const condition = conditions ? conditions.readPlain(plain, at, outcome === RUNNING) : 0;
        if (condition < 0) return line;
        if (outcome === RUNNING) builder.running(time, units, age, condition);
        else if (exact) builder.failed(time, units, age, latest, condition);
        else
          builder.add(
            time,
            values[at + b],
            values[at + c],
            values[at + d],
            units,
            age,
            latest,
            condition,
          );
        totals.add(time, outcome === RUNNING);
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
    return line;
  }
}

function slotOf({ kinds, values }: PlainLines, at: number): number {
  const value = values[at];
  if (kinds[at] === WORD) return CODES + (value | 0);
  return kinds[at] >= WHOLE && (value & (CODES - 1)) === value ? value | 0 : -1;
}
