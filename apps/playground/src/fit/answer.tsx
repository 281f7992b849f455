import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Download } from "../ui/download.js";
import { TextField } from "../ui/field.js";
import { FigureCard, Markup } from "../ui/report.js";
import type { FitResults } from "../worker/fit.js";
import { defaultSetup, type ModelForm } from "./form.js";
import type { FitQuestion, Setup, Stage } from "./question.js";

export interface ResultsProps {
  /** As it stands now. The results may answer an earlier one. */
  readonly question: FitQuestion;
  readonly results: FitResults;
  isStale(stage: Stage): boolean;
  onChange(change: Partial<Setup>): void;
}

/** Leads from data with no failure to the bound that they allow. */
function NoFailures({ question: { model, hints }, onChange }: ResultsProps) {
  const [shape, setShape] = useState("2");
  const assume = (assumed: Partial<ModelForm>): void =>
    onChange({
      model: { ...defaultSetup.model, level: model.level, bound: "lower", ...assumed },
      // Nothing can tell the parts apart yet.
      hints: { ...hints, by: undefined, cause: undefined, covariates: [], factors: [] },
    });
  return (
    <div class="fields">
      <p>
        Nothing has failed yet, so the data cannot estimate the life. They can bound it from below,
        if you assume how the units age.
      </p>
      <div class="actions">
        <button type="button" onClick={() => assume({ distributions: ["exponential"] })}>
          Assume a constant failure rate
        </button>
      </div>
      <div class="reply">
        <TextField label="Weibull shape" value={shape} onChange={setShape} />
        <button
          type="button"
          onClick={() => assume({ distributions: ["weibull"], fixed: { shape } })}
        >
          Assume this shape
        </button>
      </div>
      <small>A shape above 1 means wear, and one below 1 early failures.</small>
    </div>
  );
}

/** The answer in words, beside its plot. `children` are the doubts about the reading. */
export function Answer(props: ResultsProps & { children: ComponentChildren }) {
  const { question, results, isStale, children } = props;
  const { html, json, lead, outcome } = results;
  const stale = isStale("record");
  const abreast = lead && question.widths.lead < question.widths.whole;
  return (
    <section class="card lead" aria-label="Answer">
      <div class="actions">
        <h2>Answer</h2>
        <Download name="fits.json" label="JSON" content={stale ? undefined : json} />
        <Download
          name="fits.html"
          label="Report"
          content={stale ? undefined : (api) => api.reportFit(question)}
        />
      </div>
      {children}
      <div class={abreast ? "opening abreast" : "opening"}>
        <div aria-busy={stale}>
          {outcome === "unbounded" ? (
            <NoFailures {...props} />
          ) : (
            <Markup class="words" html={html} />
          )}
        </div>
        {lead && <FigureCard bare figure={lead} stale={isStale("lead")} />}
      </div>
    </section>
  );
}
