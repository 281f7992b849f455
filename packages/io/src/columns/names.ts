import { isFailure, meaningOf, type Polarity } from "../cells/status.js";
import type { Cell } from "../table.js";

/** Spellings, without spaces, of the names that say what a column holds. */
const NAMES = {
  status: "status state event failed failure fail isfailed eventstatus failurestatus statefors fs",
  censored: "censored suspended iscensored rightcensored",
  count: "count counts qty quantity n freq frequency numberofunits numberinstate",
  id: "id no nr index idx row rowname obs serial serialno serialnumber sn unit unitid unitno item specimen",
  entry: "entry",
  truncatedAt: "truncatedat",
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

export type Role = keyof typeof NAMES | "time" | "date";

/** Roles whose names may carry a unit or a word for time, as `lower_h` and `entry age` do. */
const TIMED: readonly Role[] = [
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

/** Units of age. The first spelling of each is also a name for a column of lifetimes. */
const UNITS = [
  "seconds second secs sec s",
  "minutes minute mins min",
  "hours hour hrs hr h",
  "days day d",
  "weeks week wks wk",
  "months month mo",
  "years year yrs yr y",
  "cycles cycle",
  "revolutions revs rev",
  "kilometres kilometers km",
  "miles mi",
];

const TIME =
  "time times t life lives lifetime lifetimes lifespan age duration ttf futime mileage hrs km";
const FILLER =
  "to in of at on until failure failures fail event end service operating operation run running test survival bound limit million millions";

function among(words: string, word: string): boolean {
  return word !== "" && words.includes(word) && words.split(" ").includes(word);
}

/** The unit of age that a text spells, by its full name. */
export function unitOf(text: Cell): string | undefined {
  const word = String(text).toLowerCase();
  return UNITS.find((spellings) => among(spellings, word))?.split(" ")[0];
}

const SUFFIX = /[([{]([^)\]}]*)[)\]}]?/g;

function plain(name: string): string {
  return name.slice(0, 200).normalize("NFKC");
}

/** The words of a name, in lower case and without anything in brackets. */
export function wordsOf(name: string): string[] {
  // Patterns over all of Unicode take milliseconds to compile, which a plain header can be spared.
  if (/^[A-Z]?[a-z]{1,100}$/.test(name)) return [name.toLowerCase()];
  const whole = plain(name).replace(/^n[°º]/i, "no");
  const spaced = (whole.replace(SUFFIX, " ").trim() || whole).replace(
    /(\p{Ll}{2})(\p{Lu}\p{Ll})/gu,
    "$1 $2",
  );
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [];
}

/** The unit of age that ends a name, as in `Time (h)` or `lower_days`. */
export function unitIn(name: string): string | undefined {
  const words = plain(name).match(/[a-z]+/gi) ?? [];
  return words.length > 1 && !/\bmin$/i.test(words.join(" "))
    ? unitOf(words[words.length - 1])
    : undefined;
}

function namesTime(word: string): boolean {
  return among(TIME, word) || unitOf(word) === word;
}

/** Whether a name speaks of a time or has a unit of age, as `Hours at install` and `Start (h)` do. */
export function mentionsTime(name: string): boolean {
  return wordsOf(name).some(namesTime) || unitIn(name) !== undefined;
}

/** The words of a name, less those for time and its units. */
export function subjectOf(name: string): string {
  return wordsOf(name)
    .filter((word) => !namesTime(word) && !unitOf(word))
    .join(" ");
}

function lookUp(words: readonly string[]): Role | undefined {
  const key = words.join("");

  return (Object.keys(NAMES) as (keyof typeof NAMES)[]).find((role) => among(NAMES[role], key));
}

export function roleOf(cell: Cell): Role | undefined {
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
  const role = lookUp(bare);
  // In `time_d`, the d is days.
  if (role && TIMED.includes(role) && !(timed && role === "d")) return role;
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

/**
 * What 1 means in a status column. Under `cens` it is a failure in some books and a survivor in
 * others, and a key such as `Status (1 = censored)` overrules the custom, so both are left open.
 */
export function polarityOf(name: string): Polarity {
  const role = roleOf(name);
  if (
    role !== "censored" &&
    /cens|zens|susp|surviv|alive|run|work|pass|\b(ok|not)\b/.test(wordsOf(name).join(" "))
  ) {
    return undefined;
  }
  const polarity = role === "censored" ? "running" : "failed";
  const key = [...plain(name).matchAll(SUFFIX)].map((match) => match[1]).join(" ");
  const pairs = [
    ...key.matchAll(/\b([01])\s*(?:[=:-]|if|for)?\s*(\p{L}+)|(\p{L}+)\s*[=:]\s*([01])\b/gu),
  ];
  const agree = pairs.every((pair) => {
    const [code, word] = [meaningOf(pair[1] ?? pair[4]), meaningOf(pair[2] ?? pair[3])];
    return code && word && isFailure(code, polarity) === isFailure(word, polarity);
  });
  return agree ? polarity : undefined;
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
