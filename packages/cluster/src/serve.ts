import { availableParallelism } from "node:os";
import { InputError } from "@hazely/core";
import type { Controls, PluginOptions } from "@hazely/runner";
import { checkWorkers, install } from "@hazely/runner/executor";
import { Worker } from "bullmq";
import { Connection } from "./connection.js";
import { Crew, MOST_STALLS } from "./crew.js";
import { type ChunkJob, PREFIX, QUEUE, STALL_CHECK } from "./protocol.js";

export interface ServeOptions extends PluginOptions, Controls {
  /** Chunks at a time, each on a thread. Default: one for every core. */
  readonly workers?: number;
  /** Seconds without a sign of life from this worker until its chunks go to another. Default: 15. */
  readonly stallSeconds?: number;
}

/** Passes a message on unless it has been lately. */
function withoutRepeats(notify: Controls["onNotice"]): (message: string) => void {
  const recent: string[] = [];
  return (message) => {
    if (recent.includes(message)) return;
    if (recent.push(message) > 20) recent.shift();
    notify?.(message);
  };
}

/**
 * Runs the chunks that `redisQueue` submits, with these plugins and no others, until the signal is
 * aborted. Then it gives up the chunks in hand and throws the signal's reason.
 */
export async function serveQueue(url: string, options: ServeOptions = {}): Promise<never> {
  const { workers = availableParallelism(), stallSeconds = 15, signal, onNotice } = options;
  checkWorkers(workers);
  if (!(stallSeconds >= 1 && stallSeconds <= 86_400)) {
    throw new InputError(`the stall time must be from 1 to 86400 seconds, not ${stallSeconds}`);
  }
  const connection = new Connection(url);
  const installed = await install(options);
  await connection.open(options);

  const notify = withoutRepeats(onNotice);
  const crew = new Crew(connection, installed, notify);
  const worker = new Worker<ChunkJob>(QUEUE, (job) => crew.process(job), {
    connection: connection.redis,
    prefix: PREFIX,
    name: crew.name,
    concurrency: workers,
    lockDuration: Math.round(1000 * stallSeconds),
    stalledInterval: STALL_CHECK,
    // The crew gives up first, because BullMQ would do it without a word to the submitter.
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
    // The connection has checked more strictly.
    skipVersionCheck: true,
  });
  const complain = (error: unknown): void => {
    if (connection.giveUpOn(error)) return;
    // The connection speaks of outages. A lost lock only means that a chunk may run twice.
    const expected = /\block\b|Missing key|ECONN|EPIPE|Connection is closed/i;
    const text = connection.describe(error);
    if (connection.ready && !expected.test(text)) notify(`${connection.name}: ${text}`);
  };
  worker.on("error", complain).on("failed", (_job, error) => complain(error));
  try {
    await connection.watch(worker.waitUntilReady(), signal);
    const threads = workers === 1 ? "1 thread" : `${workers} threads`;
    onNotice?.(`Worker ${crew.name} is listening on ${connection.name}, with ${threads}.`);
    return await connection.watch(new Promise<never>(() => {}), signal);
  } finally {
    // A close that waits for its jobs never ends if Redis is away, and cannot be hurried once begun.
    await Promise.all([connection.tidy(() => worker.pause()), crew.stop()]);
    await worker.close(true);
    connection.close();
  }
}
