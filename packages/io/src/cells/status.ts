// What the cells of a status may say.

import type { Cell } from "../table.js";
import { toAscii } from "./notation.js";

/** What became of a unit: it failed at its time, before it or between its two, or is still running. */
export type Outcome = "failed" | "before" | "between" | "running";

/** Yes and no answer the column's question. A unit that "ended" left service, perhaps unfailed. */
export type Meaning = Outcome | "yes" | "no" | "ended";

// Spreadsheets write TRUE and FALSE in the language of their menus.
const WORDS: Readonly<Record<Meaning, string>> = {
  yes: "1,true,yes,y,wahr,vrai,verdadero,истина,ja,oui,sí,si,sim,да,نعم",
  no: "0,false,no,n,falsch,faux,falso,ложь,nein,non,não,нет,لا",
  failed:
    "f,failed,failure,fail,fails,fld,dead,died,death,deceased,broken,broke,breakdown,fracture,fractured,ruptured,exact,event,observed,uncensored,not censored",
  running: `s,sus,susp,suspend,suspended,suspension,c,+,cens,censor,censored,right censored,right,rc,runout,run out,\
running,working,operating,operational,in service,in use,in operation,active,ok,still running,still working,still operating,\
still in service,surv,survived,survivor,alive,living,not failed,no failure,unfailed`,
  before: "left censored,left,lc",
  between: "interval censored,interval,ic",
  ended: "retired,removed,replaced,scrapped,decommissioned,disposed,inactive,out of service",
};

let meanings: Map<string, Meaning> | undefined;

/** One spelling for each status: 1 and 1.0 are the same, as are F and f. */
export function keyOf(cell: Cell): string {
  const text = toAscii(String(cell).slice(0, 100)).toLowerCase();
  const number = Number(text.replace(/[,٫]/, "."));
  if (/^[\d.,٫e+-]+$/.test(text) && !Number.isNaN(number)) return String(number);
  return text.replace(/(?<=[a-z])\.$/, "").replace(/(?<=[a-z])[\s_-]+/g, " ");
}

export function meaningOf(cell: Cell): Meaning | undefined {
  meanings ??= new Map(
    Object.entries(WORDS).flatMap(([meaning, words]) =>
      words.split(",").map((word) => [word, meaning as Meaning]),
    ),
  );
  return meanings.get(keyOf(cell));
}

/** What people put in a cell to tick it. */
export function isTick(cell: Cell): boolean {
  return /^([x×*✓✔√]|->|→)$/i.test(`${cell}`) || meaningOf(cell) === "yes";
}

/** What a list of failure modes holds for a unit that has not failed. */
export function isNothing(cell: Cell): boolean {
  return /^(none|nil|[-–—]+)$/i.test(`${cell}`);
}

const RUNNING_REMARK =
  /\b(still (running|working|in service)|suspended|censored|unfailed|not fail|no (failure|fault|defect)|nff\b|test (was )?(stopped|ended|terminated|halted|aborted)|end of (test|study))|^(scheduled|planned|preventive|preventative)\b/i;
/** What may be said of a survivor, or of something else altogether. */
const ALL_CLEAR = /^(ok|okay|intact|pass|passed|stopped|operating|none|nil)\.?$/i;
/** The same, but so common in other senses that it is never worth a refusal alone. */
const MAYBE_RUNNING =
  /^(active|right|rc|living|operational|in (use|operation)|installed|current|ongoing|good|healthy|pm)$|\b(run[ -]?outs?|ran out|surviv|still (in|on|going|fitted|installed|alive|op|ok)|no (break|crack|fracture)|not (break|broken|yet)|unbroken|withdrawn|lost to follow)/i;

/** How surely a cell speaks of a unit that has not failed. */
export type Survival = "sure" | "all-clear" | "maybe";

export function survivalOf(cell: Cell): Survival | undefined {
  if (typeof cell !== "string") return undefined;
  if (ALL_CLEAR.test(cell)) return "all-clear";
  if (RUNNING_REMARK.test(cell) && !/^(left|interval|not)[ _-]censored$/i.test(cell)) return "sure";
  const maybe = MAYBE_RUNNING.test(cell);
  if (meaningOf(cell) !== "running") return maybe ? "maybe" : undefined;
  return cell.length === 1 || (maybe && !/^(run|surv|still)/i.test(cell)) ? "maybe" : "sure";
}
