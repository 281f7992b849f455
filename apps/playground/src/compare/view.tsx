import type { StudyResults } from "@hazely/core";
import { useRef, useState } from "preact/hooks";
import { json } from "../json.js";
import { fromText, isBlank, type Source } from "../source.js";
import { Download } from "../ui/download.js";
import { LineLink } from "../ui/editor.js";
import { insideCard, useWidth } from "../ui/hooks.js";
import { counted, Meter } from "../ui/meter.js";
import { SourceInput } from "../ui/source-input.js";
import { useJob } from "../worker/job.js";
import { useLatest } from "../worker/latest.js";
import type { CheckedStudy, StudyCheck } from "../worker/study.js";
import { examples } from "./examples.js";
import { Results } from "./results.js";

const STATES = {
  idle: "A study draws many samples from a known truth and gives each to every estimator, to show which lands closest. Pick or edit one, and run it.",
  running: "Running the study…",
  cancelled: "The study was cancelled.",
  done: "The study is done.",
};

function sizeOf({ spec, cells }: CheckedStudy): string {
  const counts = { cell: cells, method: spec.methods.length, replication: spec.replications };
  return Object.entries(counts)
    .map(([noun, count]) => counted(count, noun))
    .join(" × ");
}

export function CompareView({ active }: { active: boolean }) {
  const [source, setSource] = useState(() => fromText(examples.tour.text, "tour"));
  const { job: run, start, cancel } = useJob<StudyResults>();
  const [started, setStarted] = useState<string>();
  const output = useRef<HTMLElement>(null);
  const width = useWidth(output);

  // Nothing is checked, and no worker started, until this view has been opened.
  const question = width === undefined || isBlank(source) ? undefined : source;
  const answered = useLatest<Source, StudyCheck>(question, {
    ask: (api, asked) => api.checkStudy(asked),
    basisOf: (asked) => asked,
  });
  const answer = answered?.question === source ? answered.answer : undefined;
  const checked = answer && "spec" in answer ? answer : undefined;
  const problem = answer && "problem" in answer ? answer.problem : undefined;
  const studyFile = checked && json(checked.spec);

  const running = run.state === "running";
  // By meaning, not by text: a new comment or an edit that is undone changes nothing.
  const outdated = (running || run.state === "done") && started !== studyFile;
  const begin = ({ spec }: CheckedStudy): void => {
    setStarted(studyFile);
    start((api, onProgress) => api.runStudy(spec, onProgress));
  };

  return (
    <main class="compare" hidden={!active} aria-label="Compare estimators">
      <section class="card">
        <h2>Study</h2>
        <SourceInput
          {...{ examples, active, source }}
          label="Study"
          placeholder="A study in YAML or JSON"
          faultyLine={problem?.line}
          onEdit={setSource}
          onReplace={setSource}
        />
        {problem && (
          <div class="problem" role="alert">
            <p>{problem.message}</p>
            {source.text && problem.line && <LineLink label="Study" line={problem.line} />}
          </div>
        )}
        <div class="actions run">
          <button
            type="button"
            class="primary"
            disabled={!(running || checked)}
            onClick={() => (running ? cancel() : checked && begin(checked))}
          >
            {running ? "Cancel" : "Run study"}
          </button>
          <small>{checked && sizeOf(checked)}</small>
        </div>
        {running && <Meter progress={run.progress} />}
        <div class="actions">
          <Download name="study.json" content={studyFile} />
          <small>
            for <code>hazely simulate study.json</code>
          </small>
        </div>
      </section>
      <section class="column" aria-label="Results" ref={output}>
        <div class={outdated || run.state !== "done" ? undefined : "unseen"} role="status">
          {outdated ? (
            <p class="notice">
              The study has changed since this run began.{" "}
              {running ? "Cancel it to run the new one." : "Run it again for current results."}
            </p>
          ) : (
            run.state !== "failed" && <p class="empty">{STATES[run.state]}</p>
          )}
        </div>
        {run.state === "failed" && (
          <p class="problem" role="alert">
            {run.problem.message}
          </p>
        )}
        {run.state === "done" && width !== undefined && (
          <div class="column" inert={outdated}>
            <Results results={run.result} width={insideCard(width)} />
          </div>
        )}
      </section>
    </main>
  );
}
