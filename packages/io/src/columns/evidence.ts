// What the name and the first cells of a column suggest that it holds.

import { isMissing, notationOf } from "../cells/notation.js";
import { meaningOf } from "../cells/status.js";
import type { Cell } from "../table.js";
import type { Column } from "./column.js";
import { isSerial } from "./header.js";
import { mentionsTime, misspells, subjectOf, wordsOf } from "./names.js";

/** Strong evidence is worth a question, and weak evidence a note. */
export type Evidence = "strong" | "weak" | undefined;

const STATUS_NAME =
  /stat(us|e\b|ut)|[cz]ensor|\b[cz]ens|susp|fail|\bevent|surviv|\b(dead|death|died|alive|running|delta|outcome|broken|removed)\b/;
const FOREIGN_STATUS_NAME =
  /zustand|ausfall|ausgefallen|[ée]tat|d[ée]faill|estado|fall[oa]|falha|статус|состояние|отказ|حالة|状态|状態/;
/** What may be a status, if it has only two or three values. */
const VERDICT_NAME = /\b(result|condition|verdict|disposition|flag|indicator)\b/;
const RUNNING_REMARK =
  /\b(still (running|working|in service)|suspended|censored|unfailed|not fail|no (failure|fault|defect)|nff\b|test (was )?(stopped|ended|terminated|halted|aborted)|end of (test|study))|^(scheduled|planned|preventive|preventative)\b/i;
const STATUS_SPELLINGS = ["status", "event", "failed", "censored", "suspended"];
/** What describes a failure, rather than says whether there was one. */
const DETAIL_NAME =
  /\b(mode|cause|reason|date|description|location|code|id|notes?|comments?|rate|cost)$/;
/** What is often coded 0 and 1, and is no status. */
const GROUP_NAME =
  /\b(group|batch|lot|sex|gender|arm|treatment|trt|site|line|shift|machine|rig|supplier|design|version|model|stage|level|coating|additive|lubricant)\b/;
/** What may be said of a survivor, or of something else altogether. */
const ALL_CLEAR = /^(ok|okay|intact|pass|passed|stopped|operating|none|nil)\.?$/i;
const NOTE_NAME = /\b(notes?|comments?|remarks?)$/;
const COUNT_NAME =
  /^(cnt|units|failures|weights|amount|pieces|pcs|population|nombre|cantidad|quantité|quantidade|aantal|antal|menge|stück|stückzahl|количество|العدد|数量)$|^(n|no|num|number) (units|items|fail)|^(n|no|nr|num|number) of |\b(count|qty|quantity|anzahl)\b/;
/** What is counted for one unit, rather than in units. */
const PER_UNIT =
  /\b(per|(start|stop|repair|overhaul|inspection|visit|operation|landing|load|cylinder|blade|stage|cell|pole|layer|turn|cycle)s?|teeth)\b/;
/** What heads row numbers and ids as often as counts. */
const NUMBER_NAME = /^(no|nr|num|number)$/;
const ENTRY_NAME = /\b(entry|entered|enter|truncat\w+)\b|^start( time| age)?$/;
/** What is left of a name such as `Hours at install` without its word for time. */
const ONSET =
  /^(at |on |when )?(install\w*|fitted|commission\w*|purchased?|start\w*|begin\w*|initial|first (seen|observed))( of \w+)?$/;
const LAST_SEEN_NAME =
  /\b(last|previous|prev|prior) (inspect|check|seen|known|good|ok|working|visit)/;
const YEAR_NAME =
  /\b(years?|yr|date|jahr|baujahr|année|año)\b|^(installed|built|made|manufactured|commissioned|vintage)$/;

function phraseOf({ name }: Column): string {
  return wordsOf(name).join(" ");
}

/** Near enough to compare, before the decimal mark is known. NaN for what is no number. */
function roughly(cell: Cell): number {
  const numeral = notationOf(cell)?.numerals[0];
  return numeral ? numeral["."] || numeral[","] : NaN;
}

export function holdsWholeNumbers({ numeric, filled }: Column): boolean {
  return numeric && filled.every((cell) => /^\d+$/.test(`${cell}`));
}

export function holdsYears(column: Column): boolean {
  const years = column.filled.filter((cell) => /^(18|19|20)\d\d([.,]\d+)?\+?$/.test(`${cell}`));
  return YEAR_NAME.test(phraseOf(column)) && 2 * years.length > column.filled.length;
}

/** Whether its values are those of a status, of both kinds. */
export function resemblesStatus({ cells, filled }: Column): boolean {
  const meanings = [...new Set(filled)].map(meaningOf);
  const known = filled.filter((cell) => meaningOf(cell)).length;
  const kinds = new Set(meanings.filter(Boolean)).size + (filled.length < cells.length ? 1 : 0);
  return kinds > 1 && known > 0.9 * filled.length;
}

/** A test for the cells of this column that speak of a unit still running. */
export function survivorTest(column: Column): (cell: Cell) => boolean {
  const name = phraseOf(column);
  // An "OK" in every row tells no unit from another, and "none" under Notes means no note.
  const telling = !GROUP_NAME.test(name) && column.cells.some((cell) => !ALL_CLEAR.test(`${cell}`));
  const notes = NOTE_NAME.test(name);
  return (cell) => {
    if (column.role === "id" || typeof cell !== "string" || cell.length < 2) return false;
    if (ALL_CLEAR.test(cell)) return telling && !(notes && isMissing(cell));
    return meaningOf(cell) === "running" || RUNNING_REMARK.test(cell);
  };
}

function mayBeStatus(column: Column, whole: boolean): boolean {
  const { role, cells, filled } = column;
  const name = phraseOf(column);
  const values = [...new Set(filled)];
  if (role === "id" || (name === "" && isSerial(cells) && column.index === 0)) return false;
  const saysRunning = survivorTest(column);
  if (values.some((cell) => /^[<>*]$/.test(`${cell}`) || saysRunning(cell))) return true;
  if (
    STATUS_NAME.test(name) ||
    FOREIGN_STATUS_NAME.test(name) ||
    STATUS_SPELLINGS.some((each) => misspells(name, each))
  ) {
    if (DETAIL_NAME.test(name))
      return filled.length > 0 && (cells.some(isMissing) || resemblesStatus(column));
    return filled.length > 0 || !whole;
  }
  if (GROUP_NAME.test(name)) return false;
  // A file sorted by status shows only one kind in its first rows.
  const oneKind = !whole && values.length === 1 && meaningOf(values[0]) !== undefined;
  const coded = ["1,2", "F,T"].includes(values.map(String).sort().join()) && !isSerial(cells);
  const saysFailed = values.some((cell) => `${cell}`.length > 1 && meaningOf(cell) === "failed");
  const verdict = values.length > 1 && values.length < 4 && (saysFailed || VERDICT_NAME.test(name));
  return oneKind || coded || verdict || resemblesStatus(column);
}

/** `whole` says that every row was seen. */
export function statusEvidence(column: Column, whole: boolean): Evidence {
  if (mayBeStatus(column, whole)) return "strong";
  const name = phraseOf(column);
  if (column.role === "id" || column.numeric || GROUP_NAME.test(name)) return undefined;
  const reasons = /\b(mode|cause|reason|fault|defect)\b/.test(name) && column.filled.length > 0;
  return reasons || column.filled.some((cell) => ALL_CLEAR.test(`${cell}`)) ? "weak" : undefined;
}

export function countEvidence(column: Column): Evidence {
  if (!holdsWholeNumbers(column)) return undefined;
  const { filled } = column;
  const name = wordsOf(column.name.replace(/^#/, "no ")).join(" ");
  if (NUMBER_NAME.test(name)) {
    // Row numbers may skip some, or start again with each batch.
    const steps = filled.filter((cell, i) => Number(cell) === Number(filled[i - 1]) + 1).length;
    if (isSerial(filled) || 2 * steps > filled.length) return undefined;
    return name.startsWith("num") || new Set(filled).size < filled.length ? "strong" : "weak";
  }
  const named =
    COUNT_NAME.test(name) ||
    ["count", "quantity", "frequency"].some((each) => misspells(name, each));
  if (!named || (mentionsTime(column.name) && !/units|items|fail/.test(name))) return undefined;
  return PER_UNIT.test(name) || (isSerial(filled) && !name.includes(" ")) ? "weak" : "strong";
}

/** Whether a column holds ages, not all 0, that mostly come no later than the times. */
function precedes(column: Column, time: Column): boolean {
  const ages = column.cells.map(roughly);
  const later = ages.filter((age, i) => age > roughly(time.cells[i])).length;
  return ages.some((age) => age > 0) && 2 * later < column.filled.length;
}

function mayHoldAges(column: Column): boolean {
  return column.numeric && column.role !== "date" && column.role !== "id" && !holdsYears(column);
}

/** Whether it holds the age at which each unit was first seen. */
export function entryEvidence(column: Column, time: Column): Evidence {
  if (!mayHoldAges(column)) return undefined;
  const name = phraseOf(column);
  if (ENTRY_NAME.test(name) || misspells(name, "entry")) return "strong";
  if (!ONSET.test(subjectOf(column.name))) return undefined;
  return mentionsTime(column.name) && precedes(column, time) ? "strong" : "weak";
}

/** Whether it holds the age at which each unit was last seen working. */
export function mayBeLowerEnd(column: Column, time: Column): boolean {
  const name = phraseOf(column);
  const named = LAST_SEEN_NAME.test(name) && !/\b(since|by|temp\w*|result|score)\b/.test(name);
  return named && mayHoldAges(column) && precedes(column, time);
}
