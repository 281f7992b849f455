import type { StudyResults } from "@hazely/core";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { json } from "../json.js";
import { Download } from "../ui/download.js";
import { FigureCard, Markup, Tables } from "../ui/report.js";
import { Status } from "../ui/status.js";
import { useLatest } from "../worker/latest.js";
import type { StudyView } from "../worker/study.js";

function Downloads({ results }: { results: StudyResults }) {
  return (
    <div class="actions">
      <Download
        name="tables.md"
        label="Markdown"
        content={(api) => api.studyTable(results, "markdown")}
      />
      <Download
        name="tables.tex"
        label="LaTeX"
        content={(api) => api.studyTable(results, "latex")}
      />
      <Download name="results.csv" label="CSV" content={(api) => api.resultsCsv(results)} />
      <Download
        name="results.json"
        label="JSON"
        content={useMemo(() => json(results), [results])}
      />
      <Download name="results.html" label="Report" content={(api) => api.studyReport(results)} />
    </div>
  );
}

function Winners({ html }: { html: string }) {
  const card = useRef<HTMLElement>(null);
  // On a phone the results arrive under the study, out of sight.
  useEffect(() => card.current?.scrollIntoView({ block: "nearest" }), []);
  return (
    <section class="card" aria-label="Who wins" ref={card}>
      <Markup class="words" html={html} />
    </section>
  );
}

export function Results({ results, width }: Omit<StudyView, "target">) {
  const targets = results.study.targets ?? [];
  const [target, setTarget] = useState(targets[0]);
  const view = useMemo(() => ({ results, target, width }), [results, target, width]);
  const answered = useLatest(view, {
    ask: (api, asked) => api.drawStudy(asked),
    basisOf: (asked) => asked.target,
  });
  const stale = answered?.question !== view;
  const drawn = answered?.answer;

  return (
    <>
      {drawn && "html" in drawn && drawn.winners && <Winners html={drawn.winners} />}
      <div class="card toolbar">
        <fieldset class="chips">
          <legend>Target</legend>
          {targets.map((name) => (
            <label key={name}>
              <input
                type="radio"
                name="target"
                checked={name === target}
                onChange={() => setTarget(name)}
              />
              {name}
            </label>
          ))}
        </fieldset>
        <Downloads results={results} />
      </div>
      {drawn && "problem" in drawn && (
        <p class="problem" role="alert">
          {drawn.problem.message}
        </p>
      )}
      {drawn && "html" in drawn && (
        <>
          {drawn.figures.map((figure) => (
            <FigureCard key={figure.id} {...{ figure, stale }} />
          ))}
          <section class="card" aria-label="Tables" aria-busy={stale}>
            <Tables html={drawn.html} />
          </section>
        </>
      )}
      <Status text={stale && "Drawing…"} />
    </>
  );
}
