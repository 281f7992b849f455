import type { Vagueness } from "@hazely/core";
import { useMemo, useRef, useState } from "preact/hooks";
import { fromText, isBlank, type Source } from "../source.js";
import { insideCard, useSettled, useWidth } from "../ui/hooks.js";
import { SourceInput } from "../ui/source-input.js";
import { Status } from "../ui/status.js";
import type { FitAnswer } from "../worker/fit.js";
import { useLatest } from "../worker/latest.js";
import { examples } from "./examples.js";
import { defaultModel, type Typed } from "./form.js";
import { Hints } from "./hints.js";
import { Model } from "./model.js";
import { type FitQuestion, keysOf, type Stage } from "./question.js";
import { Results } from "./results.js";

const PLACEHOLDER = `Paste cells from a spreadsheet,
or type one lifetime a line:

120
340+      still running
<80       failed before
100..150  failed between`;

function widthsOf(width: number): FitQuestion["widths"] {
  const gap = 16;
  return { whole: insideCard(width), half: insideCard(width >= 760 ? (width - gap) / 2 : width) };
}

export function FitView({ active }: { active: boolean }) {
  const [source, setSource] = useState(() => fromText(examples.bearings.text, "bearings"));
  const [hints, setHints] = useState<Typed>({});
  const [model, setModel] = useState(defaultModel);
  const [at, setAt] = useState(examples.bearings.at);
  const [vagueness, setVagueness] = useState<Vagueness>([0.7, 1.3]);
  const settled = useSettled(vagueness);
  const output = useRef<HTMLElement>(null);
  const width = useWidth(output);

  const question = useMemo(() => {
    if (width === undefined || isBlank(source)) return undefined;
    return { source, hints, model, at, vagueness, settled, widths: widthsOf(width) };
  }, [source, hints, model, at, vagueness, settled, width]);
  const answered = useLatest<FitQuestion, FitAnswer>(question, {
    ask: (api, asked) => api.answerFit(asked),
    basisOf: (asked) => keysOf(asked).fits,
  });

  const wanted = question && keysOf({ ...question, settled: vagueness });
  const had = answered && keysOf(answered.question);
  const isStale = (stage: Stage): boolean => wanted?.[stage] !== had?.[stage];
  const answer: FitAnswer | undefined = answered?.answer;
  const failed = answer && "problem" in answer ? answer : undefined;
  const dataProblem = failed?.inData && !isStale("reading") ? failed.problem : undefined;

  const replace = (next: Source): void => {
    setSource(next);
    setHints({});
    setAt(next.example ? examples[next.example].at : "");
  };

  return (
    <main hidden={!active} aria-label="Fit lifetimes">
      <div class="column">
        <section class="card">
          <h2>Data</h2>
          <SourceInput
            {...{ examples, active, source }}
            label="Data"
            placeholder={PLACEHOLDER}
            problem={dataProblem}
            onEdit={setSource}
            onReplace={replace}
          />
          <Hints hints={hints} message={dataProblem?.message} onChange={setHints} />
        </section>
        <section class="card">
          <h2>Model</h2>
          <Model form={model} onChange={(change) => setModel((form) => ({ ...form, ...change }))} />
        </section>
      </div>
      <section class="column" aria-label="Results" ref={output}>
        {isBlank(source) && <p class="empty">Paste, type or drop lifetimes to fit them.</p>}
        {dataProblem && <p class="empty">There are no results until the data can be read.</p>}
        {failed && !failed.inData && !isStale("fits") && (
          <p class="problem" role="alert">
            {failed.problem.message}
          </p>
        )}
        {question && answer && !("problem" in answer) && (
          <Results
            {...{ question, isStale }}
            results={answer}
            onAt={setAt}
            onVagueness={setVagueness}
          />
        )}
      </section>
      <Status
        text={(isStale("fits") && "Fitting…") || (answered?.question !== question && "Drawing…")}
      />
    </main>
  );
}
