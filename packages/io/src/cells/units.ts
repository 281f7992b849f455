import type { Cell } from "../table.js";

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
  "km kilometres kilometers",
  "miles mi",
];

/** Spellings and measures of use that count only beside a number, or as part of a name. */
const RARER = [
  "hours std stunden betriebsstunden horas heures ore uur timmar часы часов ч ساعات 小时 時間",
  "days tage días dias jours giorni dagen дни дней 天",
  "months mos mths monate meses mois mesi",
  "years jahre años anos ans années anni",
  "cycles cyc zyklen lastwechsel ciclos cicli циклы",
  "km kms",
  "ms",
  ..."starts landings flights operations actuations shots rounds reversals".split(" "),
];

function lookUp(table: readonly string[], text: Cell): string | undefined {
  const word = ` ${String(text).slice(0, 40).toLowerCase()} `;
  if (!/^ \S+ $/.test(word)) return undefined;
  return table.find((spellings) => ` ${spellings} `.includes(word))?.split(" ")[0];
}

/** The common unit of age that a text spells, by its full name. */
export function unitOf(text: Cell): string | undefined {
  return lookUp(UNITS, text);
}

/** Any measure of life that a text spells. */
export function lifeUnitOf(text: Cell): string | undefined {
  return unitOf(text) ?? lookUp(RARER, text);
}

/** A year is Julian, and a month a twelfth of it. */
const SECONDS: Readonly<Record<string, number | undefined>> = {
  ms: 0.001,
  seconds: 1,
  minutes: 60,
  hours: 3600,
  days: 86_400,
  weeks: 604_800,
  months: 2_629_800,
  years: 31_557_600,
};

export function isUnitOfTime(unit: string): boolean {
  return Object.hasOwn(SECONDS, unit);
}

/** An amount of time in another unit. */
export function converted(amount: number, from: string, to: string): number {
  return from === to ? amount : (amount * (SECONDS[from] ?? NaN)) / (SECONDS[to] ?? NaN);
}

const FOREIGN =
  /^([°º] ?[cfk]?|deg ?[cfk]?|[cfkng]|celsius|kelvin|[kmg]?pa|[pk]si[ag]?|m?bar|kn|n ?m|[kmg]?hz|rpm|[km]?v|volts?|m?a|amps?|[km]?w|kva|hp|[km]g|lbf?s?|tonnes|[mcµμu]m|in|inch(es)?|m?l|lit(re|er)s|gal|db|ohms?|ppm|% ?(rh)?|rh|[$€£]|usd|eur|gbp)$|^(per|1 ?\/)|^\w{1,6}\/(\w{1,4}[²³]?|day|week|month|year)$/i;

/** Whether a unit measures something other than life, as K, MPa and Hz do. */
export function isForeignUnit(text: string): boolean {
  return (
    text.length < 20 && FOREIGN.test(text) && !/^(f\/[sc]|y\/n|[01]\/[01]|yes\/no)$/i.test(text)
  );
}

/** A cell such as `85 °C`, as its number and its unit. */
export function measureOf(cell: Cell): { number: Cell; unit: string } {
  const parts =
    typeof cell === "string" && cell.length < 60 && /^([-+−]?[\d.,]*\d)\s?(\D.*)$/.exec(cell);
  if (!parts || !(isForeignUnit(parts[2]) || lifeUnitOf(parts[2])))
    return { number: cell, unit: "" };
  return { number: parts[1], unit: parts[2].replaceAll(" ", "") };
}
