import { type AdviceRequest, adviceOf, planAdvice } from "@hazely/advise";
import { adviceFigures, adviceHtml, adviceReport } from "@hazely/report";
import { catalog } from "../catalog.js";
import { forThePage } from "../data/wording.js";
import { numberOf, optionsOf, questionsOf, requestOf } from "../fit/form.js";
import type { FitQuestion } from "../fit/question.js";
import { json } from "../json.js";
import { contextOf } from "./analysis.js";
import type { Simulated } from "./fit.js";
import { type Problem, problemOf } from "./problem.js";
import { type Listener, throttled } from "./progress.js";
import { read } from "./read.js";
import { runStudy } from "./study.js";

function adviceRequestOf(question: FitQuestion, samples: string): AdviceRequest {
  const { estimator, defuzzifier, defuzzifierOptions } = question.model;
  const { at, lives, vagueness } = questionsOf(question, undefined);
  const request = requestOf(question);
  return {
    ...request,
    // One estimator alone would leave nothing to compare.
    methods: estimator === "mle" || estimator === "all" ? undefined : ["mle", estimator],
    defuzzifier: defuzzifier || undefined,
    options: { ...request.options, ...optionsOf(defuzzifierOptions) },
    ...{ at, lives, vagueness: at?.length ? vagueness : undefined },
    replications: samples.trim() ? numberOf(samples, "Samples") : undefined,
  };
}

/** As `hazely advise`. `samples` is their number, as typed. */
export async function advise(
  question: FitQuestion,
  samples: string,
  onProgress: Listener,
): Promise<Simulated | { readonly problem: Problem }> {
  try {
    const reading = await read(question);
    const request = { ...adviceRequestOf(question, samples), onProgress: throttled(onProgress) };
    const plan = planAdvice(reading.sample, catalog, request);
    if (!plan.ok) return { problem: { message: forThePage(plan.message) } };
    const advice = adviceOf(plan, await runStudy(plan.study, onProgress));
    return {
      panel: "advice",
      html: forThePage(adviceHtml(advice)),
      figures: adviceFigures(advice, { width: question.widths.whole }),
      files: {
        "JSON of the advice": ["advice.json", json(advice.results)],
        "Report of the advice": ["advice.html", adviceReport(advice, contextOf(reading, question))],
        "Its study": ["study.json", json(plan.study)],
      },
    };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
