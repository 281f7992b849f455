import { unitOf } from "../cells/units.js";
import type { Cell } from "../table.js";

/** Spellings, without spaces, of the names that say what a column holds. */
const NAMES = {
  status:
    "status state event failed failure fail isfailed eventstatus failurestatus statefors fs fors fc",
  censored: "censored suspended iscensored rightcensored",
  count: "count counts qty quantity n freq frequency numberofunits numberinstate",
  id: "id no nr index idx row rowname obs serial serialno serialnumber sn unit unitid unitno item specimen",
  entry: "entry",
  truncatedAt: "truncatedat righttruncation righttruncatedat",
  lower: "lower left",
  upper: "upper right",
  low: "low min minimum",
  mode: "mode likely mostlikely peak mid middle",
  high: "high max maximum",
  a: "a",
  b: "b",
  c: "c",
  d: "d",
} as const;

/** What a name says outright. Whether the column serves as that is for `assign` to judge. */
export type Term = keyof typeof NAMES | "time" | "date";

/** Terms whose names may carry a unit or a word for time, as `lower_h` and `entry age` do. */
const TIMED: readonly Term[] = [
  "entry",
  "lower",
  "upper",
  "low",
  "mode",
  "high",
  "a",
  "b",
  "c",
  "d",
];

const TIME =
  "time times t life lives lifetime lifetimes lifespan age duration ttf futime eventat mileage hrs km";
const FILLER =
  "to in of at on until failure failures fail event end service operating operation run running test survival bound limit million millions";

function among(words: string, word: string): boolean {
  return word !== "" && words.includes(word) && words.split(" ").includes(word);
}

const SUFFIX = /[([{]([^)\]}]*)[)\]}]?/g;

function plain(name: string): string {
  return name.slice(0, 200).normalize("NFKC");
}

/** What a name has in brackets. */
export function suffixOf(name: string): string {
  return [...plain(name).matchAll(SUFFIX)].map((match) => match[1].trim()).join(" ");
}

/** The words of a name, in lower case and without anything in brackets. */
export function wordsOf(name: string): string[] {
  // Patterns over all of Unicode take milliseconds to compile, which a plain header can be spared.
  if (name.length < 100 && /^[A-Z]?[a-z\d_ .-]*$/.test(name))
    return name.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const whole = plain(name).replace(/^n[°º]/i, "no");
  const spaced = (whole.replace(SUFFIX, " ").trim() || whole).replace(
    /(\p{Ll}{2})(\p{Lu}\p{Ll})/gu,
    "$1 $2",
  );
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [];
}

export function namesTime(word: string): boolean {
  return among(TIME, word) || unitOf(word) === word;
}

function lookUp(words: readonly string[]): Term | undefined {
  const key = words.join("");

  return (Object.keys(NAMES) as (keyof typeof NAMES)[]).find((term) => among(NAMES[term], key));
}

export function termOf(cell: Cell): Term | undefined {
  if (typeof cell === "number") return undefined;
  if (cell === "#") return "id";
  const words = wordsOf(cell);
  const whole = lookUp(words);
  if (whole) return whole;
  if (among(TIME, words.join(""))) return "time";
  if (words.includes("date") || words.includes("timestamp")) return "date";
  if (words.length > 1 && (/#$/.test(cell) || among("id no nr", words[words.length - 1])))
    return "id";

  const timed = words.some(namesTime);
  const rest = words.filter(
    (word) => !(namesTime(word) || among(timed ? FILLER : "bound limit", word)),
  );
  const bare = rest.length > 1 && unitOf(rest[rest.length - 1]) ? rest.slice(0, -1) : rest;
  const term = lookUp(bare);
  // In `time_d`, the d is days.
  if (term && TIMED.includes(term) && !(timed && term === "d")) return term;
  return timed && rest.every((word) => unitOf(word) || /^\d+$/.test(word)) ? "time" : undefined;
}

/** The columns that a flag names: by the very name if one has it, or else whatever the case, spacing or unit. */
export function columnsNamed(hint: string, names: readonly Cell[]): number[] {
  const forms = [
    (name: string): string => name.trim(),
    (name: string): string => plain(name).toLowerCase().replace(/\s/g, ""),
    (name: string): string => wordsOf(name).join(""),
  ];
  for (const form of forms) {
    const wanted = form(hint);
    const found = names.flatMap((name, i) => (wanted && form(String(name)) === wanted ? [i] : []));
    if (found.length > 0) return found;
  }
  return [];
}

/** Whether a word is `name` with a letter added, dropped or changed, or with two swapped. */
export function misspells(word: string, name: string): boolean {
  let i = 0;
  while (i < word.length && word[i] === name[i]) i++;
  const [own, right] = [word.slice(i), name.slice(i)];
  return (
    own.slice(1) === right.slice(1) ||
    own.slice(1) === right ||
    own === right.slice(1) ||
    own === `${right[1]}${right[0]}${right.slice(2)}`
  );
}
