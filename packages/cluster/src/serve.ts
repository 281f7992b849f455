import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import type { Controls, PluginOptions } from "@hazely/runner";
import {
  checkWorkers,
  fromStored,
  type Installed,
  install,
  Thread,
  toStored,
} from "@hazely/runner/executor";
import { type Job, Worker } from "bullmq";
import { Connection, unlessAborted } from "./connection.js";
import {
  type Announcement,
  type ChunkJob,
  FORMAT,
  type Outcome,
  outcomesKey,
  PREFIX,
  QUEUE,
  studyKey,
} from "./protocol.js";

/** A chunk whose worker has died this often is taken to be the cause. */
const MOST_STALLS = 10;
/** Milliseconds for which a worker keeps a job that it refuses, so that others get the rest. */
const REFUSAL_PAUSE = 500;

export interface ServeOptions extends PluginOptions, Controls {
  /** Chunks at a time, each on a thread. Default: one for every core. */
  readonly workers?: number;
  /** Seconds without a sign of life from this worker until its chunks go to another. Default: 15. */
  readonly stallSeconds?: number;
}

/** A thread, and the study that it has planned. */
interface Hand {
  readonly thread: Thread;
  id?: string;
}

/**
 * Runs jobs on threads. BullMQ renews a job's lock from the main thread's timers, so a chunk that ran
 * there would be taken for a stalled one.
 */
class Crew {
  /** For Redis's list of clients, which allows no spaces. */
  readonly name = [
    hostname().replace(/[^\w.-]/g, "_"),
    process.pid,
    randomBytes(2).toString("hex"),
  ].join("-");
  private readonly connection: Connection;
  private readonly installed: Installed;
  private readonly notify: (message: string) => void;
  private readonly idle: Hand[] = [];
  private readonly threads = new Set<Thread>();
  private stopped = false;

  constructor(connection: Connection, installed: Installed, notify: Crew["notify"]) {
    this.connection = connection;
    this.installed = installed;
    this.notify = notify;
  }

  async process(job: Job<ChunkJob>): Promise<void> {
    const { redis } = this.connection;
    const { id } = job.data;
    const hand = this.takeHand();
    if (!hand) return;
    const outcome = await this.outcomeOf(job, hand).finally(() => this.idle.push(hand));
    // A stopped thread is no fault of the chunk's, and the submitter will put it in again.
    if (!outcome || (this.stopped && !("finished" in outcome))) return;
    await redis.xadd(outcomesKey(id), "NOMKSTREAM", "*", "outcome", JSON.stringify(outcome));
    if ("failed" in outcome) this.notify(`Study ${id} failed: ${outcome.failed}`);
    if ("refused" in outcome) {
      this.notify(`Refused study ${id}: ${outcome.refused}.`);
      await setTimeout(REFUSAL_PAUSE);
    }
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all([...this.threads].map((thread) => thread.stop()));
  }

  private takeHand(): Hand | undefined {
    if (this.stopped) return undefined;
    const hand = this.idle.pop();
    if (hand?.thread.alive) return hand;
    if (hand) this.threads.delete(hand.thread);
    const thread = new Thread(this.installed);
    this.threads.add(thread);
    return { thread };
  }

  /** Undefined if the study has finished or been withdrawn. */
  private async outcomeOf(job: Job<ChunkJob>, hand: Hand): Promise<Outcome | undefined> {
    const { redis } = this.connection;
    const { id, chunk, prior } = job.data;
    const worker = this.name;
    if (hand.id !== id) {
      const text = await redis.get(studyKey(id));
      if (text === null) return undefined;
      try {
        hand.id = undefined;
        const announcement: Announcement = JSON.parse(text);
        if (announcement.format !== FORMAT) {
          throw new InputError(`the study has queue format ${announcement.format}, not ${FORMAT}`);
        }
        await hand.thread.plan(announcement);
        hand.id = id;
      } catch (error) {
        return { worker, refused: messageOf(error).replace(/\.$/, "") };
      }
      this.notify(`Working on study ${id}.`);
    } else if ((await redis.exists(studyKey(id))) === 0) return undefined;

    if (job.stalledCounter >= MOST_STALLS) {
      const where = `replications ${chunk.from + 1} to ${chunk.to} of cell ${chunk.cell + 1}`;
      const failed = `${where} were given up, because ${MOST_STALLS} workers died while running them.`;
      return { worker, failed };
    }
    try {
      return { finished: toStored(await hand.thread.run(chunk, prior && fromStored(prior))) };
    } catch (error) {
      return { worker, failed: messageOf(error) };
    }
  }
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
    stalledInterval: Math.round(250 * stallSeconds),
    // The crew gives up first, because BullMQ would do it without a word to the submitter.
    maxStalledCount: MOST_STALLS,
    runRetryDelay: 1000,
  });
  const complain = (error: unknown): void => {
    // The connection speaks of outages. A lost lock only means that a chunk may run twice.
    const expected = /\block\b|Missing key|ECONN|EPIPE|Connection is closed/i;
    const text = connection.describe(error);
    if (connection.ready && !expected.test(text)) notify(`${connection.name}: ${text}`);
  };
  worker.on("error", complain).on("failed", (_job, error) => complain(error));
  try {
    await unlessAborted(worker.waitUntilReady(), signal);
    const threads = workers === 1 ? "1 thread" : `${workers} threads`;
    onNotice?.(`Worker ${crew.name} is listening on ${connection.name}, with ${threads}.`);
    return await unlessAborted(new Promise<never>(() => {}), signal);
  } catch (error) {
    throw connection.explain(error);
  } finally {
    // A close that waits for its jobs never ends if Redis is away, and cannot be hurried once begun.
    await Promise.all([connection.tidy(() => worker.pause()), crew.stop()]);
    await worker.close(true);
    connection.close();
  }
}
