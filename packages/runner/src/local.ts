import { availableParallelism } from "node:os";
import { InputError } from "@hazely/core";
import { Board } from "./board.js";
import { drain, type Leave, type Report, type Shared } from "./drain.js";
import type { Installed } from "./installed.js";
import { Thread } from "./thread.js";
import { sizeOf, type Work } from "./work.js";

const MOST_WORKERS = 1024;
/** Milliseconds of work left at which a thread gains more than its start and warm-up cost. */
const WORTH_THREADS = 300;
/** Replications that take that long at any pace. */
const SURELY_LONG = 300_000;

export interface LocalOptions extends Pick<Shared, "estimates"> {
  readonly workers: number | undefined;
}

export function checkWorkers(workers: number | undefined): void {
  if (workers === undefined) return;
  if (Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS) return;
  throw new InputError(`workers must be a whole number from 1 to ${MOST_WORKERS}, not ${workers}`);
}

/** Says, from the replications done at each call, whether the rest is worth starting threads for. */
function lengthJudge(total: number): (done: number) => boolean {
  const started = performance.now();
  let last: { time: number; done: number } | undefined;
  return (done) => {
    const [before, time] = [last, performance.now()];
    last = { time, done };
    // The pace up to the first call is that of code not yet compiled.
    if (!before) return false;
    const left = ((total - done) * (time - before.time)) / (done - before.done);
    // Cells may differ in cost, so a run that has lasted is taken to be long whatever its pace.
    return Math.max(left, time - started) > WORTH_THREADS;
  };
}

/** Runs the work on this machine's threads. */
export async function runLocally(
  work: Work,
  installed: Installed,
  { workers, estimates }: LocalOptions,
): Promise<void> {
  const { plan, priors, signal } = work;
  const board = new Board();
  board.fill(work.chunks);
  if (board.posted === 0) return;

  const shared: Shared = { board: board.memory, priors, estimates };
  const wanted = Math.min(workers ?? availableParallelism(), board.posted);
  const leave: Leave = { now: false, afterChunk: false };
  const threads: Thread[] = [];
  const underWay = new Map<Thread | undefined, number>();
  const isLong = lengthJudge(work.size);
  let [chunks, replications] = [0, 0];
  let [succeed, fail] = [(): void => {}, (_error: unknown): void => {}];
  const outcome = new Promise<void>((resolve, reject) => {
    [succeed, fail] = [resolve, reject];
  });

  function startThreads(): void {
    // This thread is warm and needs no start, so it is one of the workers. Loaded modules are kept
    // off it, though, so that one that crashes or hangs cannot take the run's supervisor along.
    leave.afterChunk = installed.urls.length > 0;
    while (threads.length < (leave.afterChunk ? wanted : wanted - 1)) {
      const thread = new Thread(installed);
      threads.push(thread);
      const study = { study: plan.spec, versions: plan.versions };
      thread.drain(study, shared, (report) => collect(report, thread)).catch(fail);
    }
  }

  function collect(report: Report, from?: Thread): void {
    if (leave.now) return;
    try {
      underWay.set(from, report.underWay);
      const partial = [...underWay.values()].reduce((sum, each) => sum + each);
      work.report(report.finished, partial);
      board.fill(work.chunks);
      chunks += report.finished.length;
      for (const { chunk } of report.finished) replications += sizeOf(chunk);
      if (board.closed && chunks === board.posted) succeed();
      else if (wanted > 1 && threads.length === 0 && isLong(replications + partial)) startThreads();
    } catch (error) {
      fail(error);
    }
  }

  const abort = (): void => fail(signal?.reason);
  let own: Promise<void> | undefined;
  try {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    if (wanted > 1 && (workers !== undefined || work.size >= SURELY_LONG)) startThreads();
    own = drain(plan, shared, collect, leave).catch(fail);
    await outcome;
  } finally {
    leave.now = true;
    signal?.removeEventListener("abort", abort);
    await Promise.all([own, ...threads.map((thread) => thread.stop())]);
  }
}
