import type { Vagueness } from "@hazely/core";
import { Download } from "../ui/download.js";
import { TextField } from "../ui/field.js";
import { FigureCard, Markup } from "../ui/report.js";
import type { FitResults } from "../worker/fit.js";
import type { FitQuestion, Stage } from "./question.js";
import { Sliders } from "./vagueness.js";

interface ResultsProps {
  /** As it stands now. The results may answer an earlier one. */
  readonly question: FitQuestion;
  readonly results: FitResults;
  isStale(stage: Stage): boolean;
  onAt(at: string): void;
  onVagueness(vagueness: Vagueness): void;
}

function Tables({ question, results: { tables }, isStale, onAt }: ResultsProps) {
  const stale = isStale("tables");
  const current = stale || "problem" in tables ? undefined : tables;
  return (
    <section class="card" aria-label="Estimates">
      <div class="toolbar">
        <TextField
          label="Reliability at"
          placeholder="times, such as 50, 100"
          value={question.at}
          onChange={onAt}
        />
        <div class="actions">
          <Download name="fits.json" label="JSON" content={current?.json} />
          <Download
            name="fits.html"
            label="Report"
            content={current && ((api) => api.reportFit(question))}
          />
        </div>
      </div>
      <div class="column" aria-busy={stale}>
        {"problem" in tables ? (
          <p class="problem" role="alert">
            {tables.problem.message}
          </p>
        ) : (
          <>
            {tables.warnings.length > 0 && (
              <ul class="problem" aria-label="Warnings">
                {tables.warnings.map((warning) => (
                  <li key={warning}>{warning}</li>
                ))}
              </ul>
            )}
            <Markup class="tables" html={tables.html} />
          </>
        )}
      </div>
    </section>
  );
}

export function Results(props: ResultsProps) {
  const { question, results, isStale, onVagueness } = props;
  const { reliability, fuzzy, others } = results;
  const { whole, half } = question.widths;
  return (
    <>
      {reliability && fuzzy && (
        <div class={half < whole ? "abreast" : "column"}>
          <FigureCard figure={reliability} stale={isStale("figures")} />
          <FigureCard figure={fuzzy} stale={isStale("fuzzy")}>
            <Sliders vagueness={question.vagueness} onChange={onVagueness} />
          </FigureCard>
        </div>
      )}
      <Tables {...props} />
      {[...(reliability && !fuzzy ? [reliability] : []), ...others].map((figure) => (
        <FigureCard key={figure.id} figure={figure} stale={isStale("figures")} />
      ))}
    </>
  );
}
