import { useMemo, useRef, useState } from "preact/hooks";
import { Doubt } from "../data/doubt.js";
import { type Hints, TYPED } from "../data/hints.js";
import { fromText, isBlank, type Source } from "../source.js";
import { LineLink } from "../ui/editor.js";
import { insideCard, useSettled, useWidth } from "../ui/hooks.js";
import { taskText } from "../ui/meter.js";
import { FigureCard } from "../ui/report.js";
import { SourceInput } from "../ui/source-input.js";
import { Status } from "../ui/status.js";
import type { FitAnswer } from "../worker/fit.js";
import { Answer } from "./answer.js";
import { useAnswer } from "./ask.js";
import { examples } from "./examples.js";
import { defaultSetup } from "./form.js";
import { Model } from "./model.js";
import { Panels } from "./panels.js";
import { type FitQuestion, keysOf, type Panel, type Setup, type Stage } from "./question.js";
import { Questions, Sliders } from "./questions.js";
import { TableCard } from "./table.js";

const FIRST = "fans";
/** A table with more columns than this goes under the answer, where there is room for it. */
const SIDE_COLUMNS = 3;

const PLACEHOLDER = `Paste cells from a spreadsheet,
or type one lifetime a line:

120
340+      still running
<80       failed before
100..150  failed between
300±20    about 300`;

/** The lead figure shares its row with the answer where there is room, as `.abreast` lays them out. */
function widthsOf(width: number): FitQuestion["widths"] {
  const whole = insideCard(width);
  return { whole, lead: whole >= 760 ? Math.floor(0.56 * whole) : whole };
}

export function FitView({ active }: { active: boolean }) {
  const [source, setSource] = useState(() => fromText(examples[FIRST].text, FIRST));
  const [setup, setSetup] = useState<Setup>({ ...defaultSetup, ...examples[FIRST].setup });
  const [panel, setPanel] = useState<Panel>("plots");
  const [editing, setEditing] = useState(false);
  const resting = useSettled(setup.vagueness);
  const output = useRef<HTMLElement>(null);
  const width = useWidth(output);

  const sliders = setup.vagueness;
  const vagueness = sliders && (resting ?? sliders);
  const question = useMemo(() => {
    if (width === undefined || isBlank(source)) return undefined;
    return { ...setup, source, sliders, vagueness, panel, widths: widthsOf(width) };
  }, [source, setup, vagueness, panel, width]);
  const { answered, filled, progress } = useAnswer(question);

  const wanted = question && keysOf({ ...question, vagueness: sliders });
  const had = answered && keysOf(answered.question);
  const isStale = (stage: Stage): boolean =>
    wanted?.[stage] !== (stage === "panel" ? filled?.key : had?.[stage]);
  const { table, results, problem }: FitAnswer = answered?.answer ?? {};
  const outdated = answered?.question.source !== source;
  const refusal = isStale("reading") ? undefined : table?.refusal;
  const isQuestion = refusal && (refusal.choices.length > 0 || TYPED[refusal.code]);
  const faultyLine = source.text && !isQuestion ? refusal?.line : undefined;

  const onChange = (change: Partial<Setup>): void => setSetup((now) => ({ ...now, ...change }));
  const reading = { hints: setup.hints, onChange: (hints: Hints) => onChange({ hints }) };
  const edit = (next: Source): void => {
    setSource(next);
    setEditing(true);
  };
  const replace = (next: Source): void => {
    const [before, after] = [source, next].map(({ example }) =>
      example ? examples[example] : undefined,
    );
    // A model of the user's own serves their next file too. An example's was for its own data.
    const model = after || before?.setup.model ? defaultSetup.model : setup.model;
    setSource(next);
    setSetup({ ...defaultSetup, model, ...after?.setup });
    setEditing(isBlank(next));
    if (after) setPanel(after.panel ?? "plots");
  };
  const shown = question && results && { question, results, isStale, onChange };
  const hasPanels = results?.outcome === "fitted";
  const isBusy = answered?.question !== question || (hasPanels && isStale("panel"));
  const tableCard = !isBlank(source) && <TableCard {...{ table, outdated, setup, onChange }} />;
  const isWide = (table?.columns.length ?? 0) > SIDE_COLUMNS;

  return (
    <main class="fit" hidden={!active} aria-label="Fit lifetimes">
      <div class="column side">
        <section class="card source" aria-label="Source">
          <SourceInput
            {...{ examples, active, source, faultyLine }}
            label="Data"
            placeholder={PLACEHOLDER}
            folded={!editing && !faultyLine && table?.columns.length !== 0}
            onEdit={edit}
            onReplace={replace}
          >
            {source.text && (
              <button type="button" aria-pressed={editing} onClick={() => setEditing(!editing)}>
                Edit
              </button>
            )}
          </SourceInput>
        </section>
        {!isWide && tableCard}
        <section class="card settings" aria-label="Questions and model">
          <Questions {...setup} onChange={onChange} />
          <Model
            form={setup.model}
            onChange={(change) => onChange({ model: { ...setup.model, ...change } })}
          />
        </section>
      </div>
      <div class="column output">
        <section class="column first" aria-label="Results" ref={output}>
          {isBlank(source) && <p class="empty">Paste, type or drop lifetimes to fit them.</p>}
          {refusal && (
            <div class="card refusal" role="alert">
              <h2>{isQuestion ? "A question about the data" : "The data cannot be read"}</h2>
              <Doubt query={refusal} {...reading} />
              {faultyLine && <LineLink label="Data" line={faultyLine} />}
            </div>
          )}
          {problem && !isStale("record") && (
            <p class="problem" role="alert">
              {problem.message}
            </p>
          )}
          {shown && (
            <Answer {...shown}>
              {table?.doubts.map((query) => (
                <div key={query.message} class="doubt" inert={isStale("reading")}>
                  <Doubt query={query} {...reading} />
                </div>
              ))}
            </Answer>
          )}
          {isWide && tableCard}
          {results?.fuzzy && sliders && (
            <FigureCard figure={results.fuzzy} stale={isStale("fuzzy")}>
              <Sliders vagueness={sliders} onChange={(next) => onChange({ vagueness: next })} />
            </FigureCard>
          )}
        </section>
        {shown && hasPanels && <Panels {...shown} content={filled?.content} onPanel={setPanel} />}
      </div>
      <Status
        text={
          isBusy && (progress ? taskText(progress) : isStale("record") ? "Fitting…" : "Drawing…")
        }
      />
    </main>
  );
}
