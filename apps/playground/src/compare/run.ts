import type { Progress, StudyResults, StudySpec } from "@hazely/core";
import { proxy } from "comlink";
import { useRef, useState } from "preact/hooks";
import { workerAddress } from "../worker/address.js";
import { type Problem, problemOf } from "../worker/problem.js";
import { spawn, type Thread } from "../worker/spawn.js";

export type Run =
  | { readonly state: "idle" | "cancelled" }
  | { readonly state: "running"; readonly spec: StudySpec; readonly progress?: Progress }
  | { readonly state: "done"; readonly results: StudyResults }
  | { readonly state: "failed"; readonly problem: Problem };

export function useRun(): { run: Run; start(spec: StudySpec): void; cancel(): void } {
  const [run, setRun] = useState<Run>({ state: "idle" });
  const current = useRef<Thread>();

  const end = (outcome: Run): void => {
    current.current?.stop();
    current.current = undefined;
    setRun(outcome);
  };

  const start = async (spec: StudySpec): Promise<void> => {
    end({ state: "running", spec });
    const thread = spawn(workerAddress);
    current.current = thread;
    // Messages that were under way can still come after a cancel.
    const isCurrent = (): boolean => current.current === thread;
    const onProgress = proxy((progress: Progress) => {
      if (isCurrent()) setRun({ state: "running", spec, progress });
    });
    try {
      const results = await thread.ask((api) => api.runStudy(spec, onProgress));
      if (isCurrent()) end({ state: "done", results });
    } catch (error) {
      if (isCurrent()) end({ state: "failed", problem: problemOf(error) });
    }
  };

  return { run, start, cancel: () => end({ state: "cancelled" }) };
}
