import { type Remote, wrap } from "comlink";
import type { Api } from "./entry.js";

export interface Thread {
  /** Rejects if the worker dies, and never settles once it is stopped. */
  ask<T>(question: (api: Remote<Api>) => Promise<T>): Promise<T>;
  stop(): void;
}

export function spawn(address: string): Thread {
  const worker = new Worker(address, { type: "module" });
  const api = wrap<Api>(worker);
  const waiting = new Set<(error: Error) => void>();
  let death: Error | undefined;
  worker.addEventListener("error", ({ message }) => {
    death = new Error(message || "the page could not start a worker. Is it still being served?");
    for (const reject of waiting) reject(death);
  });
  return {
    ask: (question) =>
      new Promise((resolve, reject) => {
        if (death) return reject(death);
        waiting.add(reject);
        question(api)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    stop: () => worker.terminate(),
  };
}
