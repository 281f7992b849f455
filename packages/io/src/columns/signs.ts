// What the words of a column's name hint at. A hint never decides alone: the cells must agree.

import { isForeignUnit, lifeUnitOf, unitOf } from "../cells/units.js";
import { misspells, namesTime, suffixOf, termOf, wordsOf } from "./names.js";

/** Tested on the name's words, in lower case and with spaces between. */
const OF_NAME = {
  /** Ends of a life. */
  life: /surviv|\b(surv|os|pfs|dfs|rfs|efs|tte|ttf|tbf|fu|follow ?up|fail\w*|rupture|fracture|breakdown|death|relapse|event|life|tenure|study|f or s)\b|^(os|pfs|dfs|rfs|surv|fail|event|life) ?(time|days|months)$|^(week|n ?f)$/,
  /** Times that are no life. */
  aside:
    /\b(down ?time|repair\w*|mttr|ttr|outage|labou?r|wait\w*|lead|delay|response|per|since|design|expected|rated|remaining|target|planned|nominal|warranty|due|next|expir\w+|interval|hold|dwell|soak|cure|diagnosis)\b|^cycle time$/,
  date: /\b(years?|yr|date|dt|datum|fecha|jahr|baujahr|année|año|timestamp)\b|\b(on|at)$|^(installed|built|made|manufactured|commissioned|vintage|removed|replaced|retired)$/,
  onset:
    /\b(install\w*|fitted|commission\w*|purchase\w*|start\w*|begin|entry|enrol\w*|in(to)? service|put in|deployed|delivered|delivery|shipped|ship|sold|sale|activat\w+|diagnos\w+|from|einbau\w*|inbetriebnahme|instalaci\w+|inicio|début)\b|^(date )?(in|on)( date)?$/,
  making: /\b(built|build|made|manufactur\w+|mfg|production|birth|baujahr)\b/,
  failure:
    /\b(fail\w*|broke\w*|breakdown|fault|death|died|event|claim|return\w*|ausfall\w*|fall[oa]|panne)\b/,
  ending:
    /\b(remov\w+|replac\w+|retire\w*|scrap\w*|decommission\w*|end\w*|stop\w*|exit|out|off|to|until|ausbau\w*|fin)\b/,
  lastSeen:
    /\b(last|previous|prev|prior) (inspect|check|seen|known|good|ok|working|visit|contact|follow|observ)/,
  removal: /^(?!.*\b(due|next|plan\w*|schedul\w*)\b).*\b(remov|retire|scrap|decommission|suspen)/,
  /** Survivors that stay on test, rather than leave it. */
  standing: /\b(surviv\w+|passed|ok|good|remaining|unfailed)\b/,
  cutOff:
    /\b(as of|censor\w*|cut ?off|extract\w*|export\w*|today|snapshot|current)\b|^last (date|dt)$/,
  entry: /\b(entry|entered|enter|trunc\w*)\b|^start( time| age)?$|^t ?start$/,
  status:
    /stat(us|e\b|ut)|[cz]ensor|\b[cz]ens|susp|fail|\bevent|surviv|\b(dead|death|died|alive|running|delta|outcome|broken|removed)\b|zustand|ausfall|ausgefallen|[ée]tat|d[ée]faill|estado|fall[oa]|falha|статус|состояние|отказ|حالة|状态|状態/,
  verdict: /\b(result|condition|verdict|disposition|flag|indicator)\b/,
  /** What describes a failure, rather than says whether there was one. */
  detail: /\b(mode|cause|reason|date|description|location|code|id|notes?|comments?|rate|cost)$/,
  cause: /\b(mode|cause|reason|fault|defect|mechanism)\b/,
  /** Questions to which a yes means a failure, a survivor, or a failure before the time. */
  asksFailed:
    /^(is |has |unit )?(fail(ed|ure)?|event( observed| occurred)?|observed|e|dead|death( event)?|died|deceased|broken|fustat|churn(ed)?)( flag| indicator| ind| y n)?$/,
  asksRunning:
    /^(is |still )?(right )?(censored|suspended|suspension|run ?out|running|survived|survivor|alive|in service|unfailed|active)( flag| indicator| ind| y n)?$/,
  asksBefore: /^(is )?(left cens\w*|below (lod|loq|detection( limit)?)|non ?detect)$/,
  unclear: /cens|zens|cnsr|susp|surviv|alive|run|work|pass|\b(ok|not)\b/,
  group:
    /\b(group|batch|lot|sex|gender|arm|treat(ment)?|trt|site|line|shift|machine|rig|supplier|vendor|design|version|model|stage|level|coating|additive|lubricant|subset)\b/,
  remark: /\b(notes?|comments?|remarks?|description|observations|bemerkung(en)?|kommentar)$/,
  count:
    /^(cnt|units|failures|weights|amount|pieces|pcs|population|nombre|cantidad|quantité|quantidade|aantal|antal|menge|stück|stückzahl|количество|العدد|数量)$|^(n|no|num|number) (units|items|fail)|^(n|no|nr|num|number) of |\b(count|qty|quantity|anzahl)\b/,
  /** What is counted for one unit, rather than in units. */
  perUnit:
    /\b(per|(start|stop|repair|overhaul|inspection|visit|operation|landing|load|cylinder|blade|stage|cell|pole|layer|turn|cycle)s?|teeth)\b/,
  /** What heads row numbers as often as counts. */
  number: /^(no|nr|num|number)$/,
  id: /^(asset|machine|equipment|equip|tag|part|pump|fan|motor|valve|engine|vehicle|device|component|bearing|sample|patient|subject|customer|case|record|order|work order|wo|ticket|pid|seqno|vin|key|code|ref|unnamed \d+)( number| num| name| tag| code)?$|\b(serial|id)\b|. (number|num)$/,
  person: /\b(patient|subject|sex|gender|male|female|customer|employee|death|died)\b/,
  quantity:
    /\b(temp\w*|celsius|kelvin|stress|strain|load|volt\w*|kv|pressure|humidity|speed|rpm|current|power|cost|price|height|diameter|length|width|thickness|dose|amplitude|torque|force|field)\b/,
  unit: /\b(units?|uom|einheit)\b/,
  shipped:
    /^(qty |quantity |units |number |no )?(shipped|shipments?|ship|sold|sales|produced|delivered)( qty| quantity| units)?$/,
  atRisk: /\b(inspected|tested|examined|checked|risk|on test|entering|exposed|sample size)\b/,
} as const;

/** Tested on what is left of the name without its words for time and for number. */
const OF_SUBJECT = {
  start:
    /^(on |when )?(install\w*|fitted|commission\w*|purchased?|t?start(ed|ing)?|begin\w*|initial|delayed|first (seen|observed))( \w+)?$|^(from|in|[01])$/,
  end: /^(state )?(t?stop|t?end|finish|exit|removal|removed|final|found( failed)?|out|2)$/,
  failures:
    /^(found )?(fail(s|ed|ures?)?|deaths?|dead|died|events?|observed|cracked|defective|returns|rejects|rejected|nok)$/,
  survivors:
    /^(susp(ended|ensions?)?|cens(or|ored|oring)?|surviv(ors?|ed|ing)|unfailed|run ?outs?|removed|removals|withdrawn|withdrawals|lost|passed|ok|good|remaining)$/,
} as const;

const FILLER = /^(n|no|num|number|qty|quantity|count|units|of|at|to|still|right|interval)$/;

/** Besides those: a name with a word or a unit for time, and one with a unit of something else. */
export type Sign = keyof typeof OF_NAME | keyof typeof OF_SUBJECT | "timed" | "foreign";

/** Whole names that have no subject left once the words for time are gone. */
const ALONE: Partial<Record<Sign, RegExp>> = {
  end: /^to$/,
  timed: /^(n ?f|event at|odometer|survival|follow ?up|tenure|m?tbf|mttf|tte)$/,
  failures: /^f$/,
  survivors: /^(s|still (running|working|in service))$/,
};

const SPELLINGS: readonly (readonly [Sign, string])[] = [
  ["status", "status event failed censored suspended"],
  ["count", "count quantity frequency"],
  ["entry", "entry"],
];

/** A name's signs. Each is worked out when first asked for, since a plain file needs few. */
export function signsOf(name: string): { has(sign: Sign): boolean } {
  const words = wordsOf(name.replace(/^#/, "no "));
  const phrase = words.join(" ");
  const isTime = (word: string): boolean => namesTime(word) || unitOf(word) !== undefined;
  const test = (sign: Sign): boolean => {
    if (
      sign === "timed" &&
      (unitIn(name) || words.some((word) => namesTime(word) || /.time$/.test(word)))
    )
      return true;
    if (sign === "foreign") {
      const last = words.length > 1 ? words[words.length - 1] : "";
      const trailing =
        last.length > 1
          ? last !== "in"
          : /^(t|temp)/.test(phrase) &&
            words.length === 2 &&
            !namesTime(words[0].slice(0, 4).replace(/^t$/, ""));
      return (
        isForeignUnit(suffixOf(name)) || (trailing && isForeignUnit(last)) || /[°%]/.test(name)
      );
    }
    if (sign === "id" && termOf(name) === "id") return true;
    if (ALONE[sign]?.test(phrase)) return !test("foreign");
    if (sign === "timed") return false;
    if (sign in OF_SUBJECT) {
      const subject = words.filter((word) => !isTime(word) && !FILLER.test(word)).join(" ");
      return OF_SUBJECT[sign as keyof typeof OF_SUBJECT].test(subject) && !/^\d$/.test(phrase);
    }
    const spellings = SPELLINGS.find(([each]) => each === sign)?.[1].split(" ") ?? [];
    return (
      OF_NAME[sign as keyof typeof OF_NAME].test(phrase) ||
      spellings.some((word) => misspells(phrase, word))
    );
  };
  const known = new Map<Sign, boolean>();
  return {
    has(sign) {
      if (!known.has(sign)) known.set(sign, test(sign));
      return known.get(sign) as boolean;
    },
  };
}

const MULTIPLE = /\b(thousands?|millions?|k|x ?10+|1,?000s?|10\^?\d)\b/i;

/** The unit of life that a name gives, as in `Time (h)`, `lower_days` and `Cycles to failure`. */
export function unitIn(name: string): string | undefined {
  const suffix = suffixOf(name);
  const words = wordsOf(name);
  if (words.includes("per")) return undefined;
  // A letter is a unit only at the end of a name, and a last "min" may be a minimum.
  const spelt = words.filter(
    (word, i) =>
      word !== "min" &&
      (word.length > 1 || (i > 0 && i === words.length - 1 && !words.includes("or"))),
  );
  const unit = [suffix, ...wordsOf(suffix).filter((word) => word.length > 1), ...spelt.reverse()]
    .map(lifeUnitOf)
    .find(Boolean);
  if (!unit || (isForeignUnit(suffix) && suffix.length > 1)) return undefined;
  const multiple = MULTIPLE.exec(name.slice(0, 200).replaceAll("_", " "))?.[0].toLowerCase();
  return multiple ? `${multiple} ${unit}` : unit;
}
