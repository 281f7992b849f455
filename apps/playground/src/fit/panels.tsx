import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Download } from "../ui/download.js";
import { TextField } from "../ui/field.js";
import { Meter } from "../ui/meter.js";
import { FigureCard, Tables } from "../ui/report.js";
import { Tabs } from "../ui/tabs.js";
import type { PanelContent, Simulated } from "../worker/fit.js";
import { useJob, type Work } from "../worker/job.js";
import type { ResultsProps } from "./answer.js";
import { keysOf, PANELS, type Panel } from "./question.js";

function Findings({ content: { html, warnings = [] } }: { content: PanelContent }) {
  return (
    <>
      {html && <Tables html={html} />}
      {warnings.length > 0 && (
        <ul class="warnings" aria-label="Warnings">
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

interface SimulationProps {
  readonly label: string;
  readonly hidden: boolean;
  /** What the button says. */
  readonly action: string;
  readonly work: Work<Simulated>;
  /** Shown until there are findings. */
  readonly children: ComponentChildren;
}

/** Work that is too long to do unasked. */
function Simulation({ label, hidden, action, work, children }: SimulationProps) {
  const { job, start, cancel } = useJob<Simulated>();
  const running = job.state === "running";
  return (
    <section class="card" aria-label={label} hidden={hidden}>
      {job.state === "done" ? <Findings content={job.result} /> : children}
      {job.state === "done" &&
        job.result.figures?.map((figure) => (
          <FigureCard bare key={figure.id} figure={figure} stale={false} />
        ))}

      {job.state === "failed" && (
        <p class="problem" role="alert">
          {job.problem.message}
        </p>
      )}
      <div class="actions">
        {job.state === "done" ? (
          <>
            {Object.entries(job.result.files).map(([title, [name, content]]) => (
              <Download key={title} label={title} {...{ name, content }} />
            ))}
            <button type="button" class="small" onClick={cancel}>
              Start again
            </button>
          </>
        ) : (
          <button type="button" class="primary" onClick={() => (running ? cancel() : start(work))}>
            {running ? "Cancel" : action}
          </button>
        )}
      </div>
      {running && <Meter progress={job.progress} />}
    </section>
  );
}

interface PanelsProps extends ResultsProps {
  /** The last that was worked out. */
  readonly content: PanelContent | undefined;
  onPanel(panel: Panel): void;
}

/** What lies behind the answer, a tab at a time. */
export function Panels(props: PanelsProps) {
  const { question, isStale, onPanel } = props;
  const { panel } = question;
  const [samples, setSamples] = useState("");
  const content = props.content?.panel === panel ? props.content : { panel };
  const stale = isStale("panel");
  const findings = (
    <div class="column" aria-busy={stale}>
      <Findings content={content} />
    </div>
  );
  // A simulation outlasts a look at another tab, and ends with the question that it is about.
  const { record } = keysOf(question);
  return (
    <div class="column panels">
      <Tabs label="Details" tabs={PANELS} current={panel} onChange={onPanel} />
      {content.figures?.map((figure) => (
        <FigureCard key={figure.id} {...{ figure, stale }} />
      ))}
      {panel === "estimates" && (
        <section class="card" aria-label={PANELS.estimates}>
          {findings}
        </section>
      )}
      <Simulation
        key={`goodness ${record}`}
        label={PANELS.goodness}
        hidden={panel !== "goodness"}
        action="Simulate p-values"
        work={(api, onProgress) => api.testFits(question, onProgress)}
      >
        {panel === "goodness" && findings}
      </Simulation>
      <Simulation
        key={`advice ${record}`}
        label={PANELS.advice}
        hidden={panel !== "advice"}
        action="Run the comparison"
        work={(api, onProgress) => api.advise(question, samples, onProgress)}
      >
        <p class="prose">
          This draws many samples like yours from the fitted model and gives each to every estimator
          that suits them. It shows which comes closest, and how often each kind of interval really
          holds the truth.
        </p>
        <div class="reply">
          <TextField
            label="Samples"
            placeholder="automatic"
            value={samples}
            onChange={setSamples}
          />
        </div>
      </Simulation>
    </div>
  );
}
