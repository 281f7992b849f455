import { proxy, type Remote } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import { workerAddress } from "./address.js";
import type { Api } from "./entry.js";
import { type Problem, problemOf } from "./problem.js";
import type { Listener, Progress } from "./progress.js";
import { spawn, type Thread } from "./spawn.js";

export type Job<T> =
  | { readonly state: "idle" | "cancelled" }
  | { readonly state: "running"; readonly progress?: Progress }
  | { readonly state: "done"; readonly result: T }
  | { readonly state: "failed"; readonly problem: Problem };

export type Work<T> = (
  api: Remote<Api>,
  onProgress: Listener,
) => Promise<T | { readonly problem: Problem }>;

export interface Running<T> {
  readonly job: Job<T>;
  start(work: Work<T>): void;
  cancel(): void;
}

/** Long work that waits to be asked for, on a worker of its own. It ends with its component. */
export function useJob<T extends object>(): Running<T> {
  const [job, setJob] = useState<Job<T>>({ state: "idle" });
  const current = useRef<Thread>();
  useEffect(() => () => current.current?.stop(), []);

  const end = (outcome: Job<T>): void => {
    current.current?.stop();
    current.current = undefined;
    setJob(outcome);
  };

  const start = async (work: Work<T>): Promise<void> => {
    end({ state: "running" });
    const thread = spawn(workerAddress);
    current.current = thread;
    // Messages that were under way can still come after a cancel.
    const isCurrent = (): boolean => current.current === thread;
    const onProgress = proxy((progress: Progress) => {
      if (isCurrent()) setJob({ state: "running", progress });
    });
    const result = await thread
      .ask((api) => work(api, onProgress))
      .catch((error) => ({ problem: problemOf(error) }));
    if (!isCurrent()) return;
    end("problem" in result ? { state: "failed", ...result } : { state: "done", result });
  };

  return { job, start, cancel: () => end({ state: "cancelled" }) };
}
