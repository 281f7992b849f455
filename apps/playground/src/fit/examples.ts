import aircon from "../../../../data/aircon.csv?raw";
import bearings from "../../../../data/bearings.csv?raw";
import bearingsFuzzy from "../../../../data/bearings-fuzzy.csv?raw";
import causes from "../../../../data/causes.csv?raw";
import cracks from "../../../../data/cracks.csv?raw";
import fans from "../../../../data/fans.csv?raw";
import noFailures from "../../../../data/hard/no-failures.csv?raw";
import ten from "../../../../data/hard/ten.csv?raw";
import lateEntry from "../../../../data/late-entry.csv?raw";
import motorettes from "../../../../data/motorettes.csv?raw";
import recollections from "../../../../data/recollections.csv?raw";
import returns from "../../../../data/returns.csv?raw";
import suppliers from "../../../../data/suppliers.csv?raw";
import threshold from "../../../../data/threshold.csv?raw";
import twoPopulations from "../../../../data/two-populations.csv?raw";
import weakMinority from "../../../../data/weak-minority.csv?raw";
import type { Example } from "../ui/source-input.js";
import { defaultSetup, type ModelForm } from "./form.js";
import type { Panel, Setup } from "./question.js";
import { SOME_VAGUENESS } from "./questions.js";

/** Data, and the settings that show what can be asked of them. */
interface FitExample extends Example {
  readonly setup: Partial<Setup>;
  readonly panel?: Panel;
}

const DATA = "Kinds of data";
const QUESTIONS = "Questions";
const MODELS = "Models";

function fitting(distribution: string, rest?: Partial<ModelForm>): ModelForm {
  return { ...defaultSetup.model, distributions: [distribution], ...rest };
}

export const examples: Readonly<Record<string, FitExample>> = {
  fans: {
    group: DATA,
    title: "Engine fans: most still running",
    about: "Status 0 is still running. Meeker and Escobar (1998).",
    text: fans,
    setup: { asked: { at: "8000" } },
  },
  bearings: {
    group: DATA,
    title: "Ball bearings: exact times",
    about: "Millions of revolutions. Lieblein and Zelen (1956).",
    text: bearings,
    setup: { asked: { at: "50" } },
  },
  cracks: {
    group: DATA,
    title: "Turbine cracks: intervals",
    about: "Days to a crack, known only to an interval. Meeker and Escobar (1998).",
    text: cracks,
    setup: { hints: { unit: "days" }, asked: { at: "1000" } },
  },
  "bearings-fuzzy": {
    group: DATA,
    title: "Ball bearings: fuzzy times",
    about: "Constructed: each bearing life t as the triangle (0.95t, t, 1.07t).",
    text: bearingsFuzzy,
    setup: { asked: { at: "50" } },
  },
  recollections: {
    group: DATA,
    title: "Recollections: rows of every kind",
    about: "Constructed: exact, interval, fuzzy and open-ended rows as trapezoids.",
    text: recollections,
    setup: { asked: { at: "50" } },
  },
  "late-entry": {
    group: DATA,
    title: "Late entry: first seen in use",
    about: "Constructed: entry is the age at which each unit was first seen.",
    text: lateEntry,
    setup: { asked: { at: "30" } },
  },
  "b-lives": {
    group: QUESTIONS,
    title: "When will 1% have failed?",
    about: "The B1 and B5 lives of the bearings, as lower bounds.",
    text: bearings,
    setup: { asked: { lives: "1, 5" }, model: fitting("weibull", { bound: "lower" }) },
  },
  forecast: {
    group: QUESTIONS,
    title: "How many more will fail?",
    about: "A forecast for the 58 fans that are still running.",
    text: fans,
    setup: { asked: { forecast: "2000" }, model: fitting("weibull") },
  },
  returns: {
    group: QUESTIONS,
    title: "How many warranty returns?",
    about: "Constructed: a Nevada chart of five months' shipments.",
    text: returns,
    setup: {
      hints: { layout: "nevada", unit: "months" },
      asked: { forecast: "3" },
      model: fitting("weibull"),
    },
  },
  "no-failures": {
    group: QUESTIONS,
    title: "What if nothing has failed?",
    about: "Constructed. With an assumed shape, the survivors bound the life from below.",
    text: noFailures,
    setup: {
      asked: { at: "500" },
      model: fitting("weibull", { fixed: { shape: "2" }, bound: "lower" }),
    },
  },
  calibrated: {
    group: QUESTIONS,
    title: "How sure can ten failures make me?",
    about: "Constructed. The intervals are calibrated by simulating samples like this one.",
    text: ten,
    setup: { model: fitting("weibull", { interval: "calibrated" }) },
  },
  goodness: {
    group: QUESTIONS,
    title: "Does the model fit?",
    about:
      "Hours between air-conditioning failures. Proschan (1963). The tests are under the answer.",
    text: aircon,
    setup: { hints: { unit: "hours" }, asked: { at: "100" } },
    panel: "goodness",
  },
  advice: {
    group: QUESTIONS,
    title: "Which estimator for my data?",
    about:
      "Constructed: ten failures, so few that it matters. Run the comparison under the answer.",
    text: ten,
    setup: { model: fitting("weibull") },
    panel: "advice",
  },
  vagueness: {
    group: QUESTIONS,
    title: "What if service is harsher?",
    about: "The bearings, with a vagueness K that divides their hazard.",
    text: bearings,
    setup: { asked: { at: "50" }, vagueness: SOME_VAGUENESS },
  },
  groups: {
    group: MODELS,
    title: "Groups: two suppliers",
    about: "Constructed. The supplier's column has the role Group.",
    text: suppliers,
    setup: { hints: { by: "supplier" }, model: fitting("weibull") },
  },
  causes: {
    group: MODELS,
    title: "Causes: seals and bearings",
    about: "Constructed. Each unit fails by whichever cause comes first.",
    text: causes,
    setup: { hints: { cause: "cause" }, model: fitting("weibull") },
  },
  stresses: {
    group: MODELS,
    title: "Stresses: an accelerated test",
    about: "Motor insulation at four temperatures. Nelson and Hahn (1972).",
    text: motorettes,
    setup: {
      hints: { covariates: ["celsius"], unit: "hours" },
      structure: { shared: [], laws: { celsius: "arrhenius" }, use: { celsius: "130" } },
      model: fitting("lognormal"),
    },
  },
  threshold: {
    group: MODELS,
    title: "A threshold: no early failures",
    about: "Constructed: a Weibull that starts late.",
    text: threshold,
    setup: { model: fitting("shifted(weibull)") },
  },
  mixture: {
    group: MODELS,
    title: "A mixture: two populations",
    about: "Constructed: weak units mixed with sound ones.",
    text: twoPopulations,
    setup: { model: fitting("mixture(weibull,weibull)") },
  },
  limited: {
    group: MODELS,
    title: "A weak minority: only some can fail",
    about: "Constructed: 5% of the units have a defect.",
    text: weakMinority,
    setup: { asked: { at: "1000" }, model: fitting("limited(weibull)") },
  },
};
