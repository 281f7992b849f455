// A lifetime as people type it: vague, with its unit, or as a duration on a clock.

import type { Cell } from "../table.js";
import { type Notation, type Numeral, notationOf, numeralOf, toAscii } from "./notation.js";
import { lifeUnitOf } from "./units.js";

export interface Life {
  /** `300±20` is a spread, `300 ± 5%` a share, and `~300` about. */
  readonly kind: Notation["kind"] | "spread" | "share" | "about";
  readonly numerals: readonly Numeral[];
  readonly unit?: string;
  /** Whether it was written like 120:30. */
  readonly clock?: boolean;
}

const ABOUT = /^(?:[~≈∼]|about|around|roughly|circa|approx(?:imately|\.)?|ca\.?|c\.) ?/i;
const CLOCK = /^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;
const ISO_DURATION = /^P(?=.)(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** `120:30`, `120:30:15`, and what pandas writes for a timedelta. */
export function hoursOf(text: string): number | undefined {
  const parts = CLOCK.exec(text) ?? ISO_DURATION.exec(text);
  if (!parts) return undefined;
  const [days, hours, minutes, seconds] = parts
    .slice(1)
    .map((part = "0") => Number(part.replace(",", ".")));
  return 24 * days + hours + (60 * minutes + seconds) / 3600;
}

function of(kind: Life["kind"], ...texts: string[]): Life | undefined {
  const numerals = texts.map((text) => numeralOf(text.trim()));
  return numerals.every((numeral) => numeral !== undefined) ? { kind, numerals } : undefined;
}

function withoutUnit(text: string): Life | undefined {
  const bare = text.replace(ABOUT, "").replace(/\(((?:±|\+\/-).*)\)$/, "$1");
  const vague = /^([^±]+?)(?:±|\+ ?\/? ?-)([^%]+)(%?)$/.exec(bare);
  if (vague) return of(vague[3] ? "share" : "spread", vague[1], vague[2]);
  if (ABOUT.test(text)) return of("about", bare);
  const ends = /^\[([^,]+),([^,]+)\]$/.exec(text);
  return ends ? of("between", ends[1], ends[2]) : notationOf(text);
}

export function lifeOf(cell: Cell): Life | undefined {
  const plain = notationOf(cell);
  if (plain || typeof cell === "number" || cell.length > 80) return plain;
  const text = toAscii(cell);
  if (!/^([\d.<>[~≈∼]|P[\dT]|[acr][a-z]*[. ]*\d)/i.test(text)) return undefined;

  const bound = notationOf(text.replace(/(\d+ days?,? )?\d+:[\d:.,]+|^P[\dDTHMS.]+/, "1"));
  const hours = bound && hoursOf(text.replace(/^[<>] ?|\+$/, ""));
  if (bound && hours !== undefined)
    return { kind: bound.kind, numerals: [{ ".": hours, ",": hours }], unit: "hours", clock: true };

  const units = new Set<string>();
  const rest = text.replace(/(?<=\d) ?([^ -@[-`{-~±]+)(\.$)?/g, (whole, word: string) => {
    // A capital S after a time is how some mark a suspension.
    const unit = word === "S" ? undefined : lifeUnitOf(word);
    if (unit) units.add(unit);
    return unit ? "" : whole;
  });
  const life = units.size > 1 ? undefined : withoutUnit(rest);
  return life && { ...life, unit: [...units][0] };
}
