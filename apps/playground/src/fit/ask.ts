import { proxy } from "comlink";
import { useState } from "preact/hooks";
import type { FitAnswer, PanelContent } from "../worker/fit.js";
import { type Answered, useLatest } from "../worker/latest.js";
import type { Progress } from "../worker/progress.js";
import { type FitQuestion, keysOf } from "./question.js";

interface Heard {
  readonly answered: Answered<FitQuestion, FitAnswer> | undefined;
  /** The last panel that was worked out, and the key of its stage. */
  readonly filled: { readonly key: string; readonly content: PanelContent } | undefined;
  /** Of the work on this very question. */
  readonly progress: Progress | undefined;
}

/** Asks for the answer first, and for the open panel once that is on the page. */
export function useAnswer(question: FitQuestion | undefined): Heard {
  const [working, setWorking] = useState<{ on: FitQuestion; progress: Progress }>();
  const [filled, setFilled] = useState<Heard["filled"]>();
  const answered = useLatest<FitQuestion, FitAnswer>(question, {
    async ask(api, asked, early) {
      const onProgress = proxy((progress: Progress) => setWorking({ on: asked, progress }));
      const answer = await api.answerFit(asked, onProgress);
      setWorking(undefined);
      if (answer.results?.outcome !== "fitted") return answer;
      early(answer);
      setFilled({ key: keysOf(asked).panel, content: await api.fillPanel(asked) });
      return answer;
    },
    // These two can take longer than the fits, so they are not waited for either.
    basisOf: (next) => [keysOf(next).fits, next.asked.given, next.asked.forecast].join("\n"),
  });
  return { answered, filled, progress: working?.on === question ? working?.progress : undefined };
}
