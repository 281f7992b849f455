import type { Vagueness } from "@hazely/core";
import type { Hints } from "../data/hints.js";
import type { Source } from "../source.js";
import type { AskedForm, ModelForm, StructureForm } from "./form.js";

/** What the user has said of the data. An example says some of it for them. */
export interface Setup {
  readonly hints: Hints;
  readonly structure: StructureForm;
  readonly model: ModelForm;
  readonly asked: AskedForm;
  readonly vagueness: Vagueness | undefined;
}

export const PANELS = {
  plots: "More plots",
  estimates: "Estimates",
  goodness: "Goodness of fit",
  advice: "Which estimator?",
} as const;

export type Panel = keyof typeof PANELS;

/** Everything that the results of the Fit view depend on. */
export interface FitQuestion extends Setup {
  readonly source: Source;
  /** Where the sliders of vagueness are. `vagueness` is where they last came to rest, since tables can be slow. */
  readonly sliders: Vagueness | undefined;
  /** Only what it shows is worked out. */
  readonly panel: Panel;
  /** In pixels, of a figure that has a row to itself and of the one beside the answer. */
  readonly widths: { readonly whole: number; readonly lead: number };
}

export type Stage = "reading" | "fits" | "record" | "lead" | "fuzzy" | "panel";

/** What each stage depends on. The worker redoes a stage, and the page dims it, when its key changes. */
export function keysOf(question: FitQuestion): Record<Stage, string> {
  const { source, hints, structure, model, asked, vagueness, sliders, panel, widths } = question;
  const reading = JSON.stringify([source.id, hints]);
  const fits = reading + JSON.stringify([structure, model]);
  const record = fits + JSON.stringify([asked, vagueness]);
  const drawn = fits + JSON.stringify([asked, widths]);
  return {
    ...{ reading, fits, record },
    lead: drawn,
    fuzzy: drawn + sliders,
    panel: panel + (panel === "plots" ? drawn : record),
  };
}
