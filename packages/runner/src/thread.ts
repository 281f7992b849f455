import { Worker } from "node:worker_threads";
import { InputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import type { Chunk } from "@hazely/core/runner";
import type { Report, Shared } from "./drain.js";
import type { Installed } from "./installed.js";
import type { StoredStudy } from "./stored.js";
import type { Finished } from "./work.js";

/** A thread does one at a time. A chunk is of the study that it planned last. */
export type Request =
  | { readonly plan: StoredStudy; readonly drain?: Shared }
  | { readonly chunk: Chunk; readonly prior: Finished | undefined };

/** Any number of reports, and then one of the others. */
export type Reply =
  | { readonly report: Report }
  | { readonly done: Finished | undefined }
  | { readonly refused: string };

interface Waiting {
  resolve(finished: Finished | undefined): void;
  reject(error: Error): void;
  onReport?(report: Report): void;
}

/** A worker thread, for one request at a time. Whatever ends the thread fails the request. */
export class Thread {
  private readonly worker: Worker;
  private waiting: Waiting | undefined;
  private death: Error | undefined;

  constructor({ worker, urls }: Installed) {
    // Node refuses to start a thread from a file under this flag, which it would otherwise inherit.
    const fromText = process.execArgv.some((flag) => flag.startsWith("--input-type"));
    this.worker = new Worker(worker, { workerData: { urls }, ...(fromText && { execArgv: [] }) });
    const advice = urls.length > 0 ? ` Look for the cause in ${urls.join(", ")}` : "";
    const die = (how: string): void => {
      this.death ??= new InputError(`a worker thread ${how}.${advice}`);
      this.waiting?.reject(this.death);
    };
    this.worker
      .on("message", (reply: Reply) => {
        if ("report" in reply) this.waiting?.onReport?.(reply.report);
        else if ("done" in reply) this.waiting?.resolve(reply.done);
        else this.waiting?.reject(new InputError(reply.refused));
      })
      .on("error", (error) => die(`crashed: ${messageOf(error).replace(/\.$/, "")}`))
      .on("exit", (code) => die(`exited with status ${code} before its work was done`));
  }

  get alive(): boolean {
    return this.death === undefined;
  }

  /** Moves to a study. It fails if the thread's plugins are not those that the study had. */
  async plan(study: StoredStudy): Promise<void> {
    await this.ask({ plan: study });
  }

  async run(chunk: Chunk, prior?: Finished): Promise<Finished> {
    return (await this.ask({ chunk, prior })) as Finished;
  }

  /** Plans a study and works through a board of its chunks. */
  async drain(study: StoredStudy, shared: Shared, onReport: (report: Report) => void) {
    await this.ask({ drain: shared, plan: study }, onReport);
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private ask(request: Request, onReport?: Waiting["onReport"]): Promise<Finished | undefined> {
    if (this.death) return Promise.reject(this.death);
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject, onReport };
      this.worker.postMessage(request);
    });
  }
}
