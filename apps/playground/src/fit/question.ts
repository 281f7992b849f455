import type { Vagueness } from "@hazely/core";
import type { Source } from "../source.js";
import type { ModelForm, Typed } from "./form.js";

/** Everything that the results of the Fit view depend on. */
export interface FitQuestion {
  readonly source: Source;
  readonly hints: Typed;
  readonly model: ModelForm;
  /** Times at which to give the reliability, as typed. */
  readonly at: string;
  /** Where the sliders are. */
  readonly vagueness: Vagueness;
  /** Where they last came to rest. Tables follow this, since their intervals can be slow. */
  readonly settled: Vagueness;
  /** In pixels, of a figure that has a row to itself and of one that shares it. */
  readonly widths: { readonly whole: number; readonly half: number };
}

export type Stage = "reading" | "fits" | "tables" | "figures" | "fuzzy";

/** What each stage depends on. The worker redoes a stage, and the page dims it, when its key changes. */
export function keysOf(question: FitQuestion): Record<Stage, string> {
  const { source, hints, model, at, vagueness, settled, widths } = question;
  const reading = JSON.stringify([source.id, hints]);
  const fits = reading + JSON.stringify(model);
  return {
    reading,
    fits,
    tables: fits + JSON.stringify([at, settled]),
    figures: fits + JSON.stringify(widths),
    fuzzy: fits + JSON.stringify([widths, vagueness]),
  };
}
