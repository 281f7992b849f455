import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@hazely/core";
import type { Chunk } from "@hazely/core/runner";
import {
  type Executor,
  type Finished,
  fromStored,
  keyOf,
  toStored,
  type Work,
} from "@hazely/runner/executor";
import { Queue } from "bullmq";
import { Connection, parseAddress, unlessAborted } from "./connection.js";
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

/** Chunks of one study in the queue at a time. */
const WINDOW = 2048;
/** Outcomes read at a time. */
const PAGE = 256;
/** Milliseconds between looks at the outcomes, and between checks that nothing has been lost. */
const [POLL, CHECK] = [50, 1000];
/** Seconds that Redis keeps a study whose submitter has gone. */
const KEPT_FOR = 7 * 24 * 3600;

/** One study's passage through the queue. */
class Submission {
  private readonly work: Work;
  private readonly connection: Connection;
  private readonly queue: Queue<ChunkJob>;
  private readonly announcement: string;
  private readonly id: string;
  /** Submitted and not yet finished, by `keyOf`. */
  private readonly pending = new Map<string, Chunk>();
  /** Why each worker that has refused the study did so. */
  private readonly refusals = new Map<string, string>();
  /** The last outcome that has been read. */
  private cursor = "0";
  private anyFinished = false;
  private unattended = false;

  constructor(work: Work, connection: Connection) {
    // The title changes no number, and the modules' paths are no business of a worker's.
    const { title: _title, plugins: _plugins, ...study } = work.plan.spec;
    const announcement: Announcement = { format: FORMAT, versions: work.plan.versions, study };
    this.work = work;
    this.connection = connection;
    this.announcement = JSON.stringify(announcement);
    this.id = createHash("sha256").update(this.announcement).digest("hex").slice(0, 24);
    this.queue = new Queue(QUEUE, {
      connection: connection.redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // The connection speaks of outages, and a command that fails throws.
    this.queue.on("error", () => {});
  }

  async run(): Promise<void> {
    // What an earlier submitter left: its chunks count, and its failures get another try.
    await this.collect({ heed: false });
    if (this.anyFinished) this.work.notify("Redis holds chunks from an earlier run of this study.");
    await this.announce();
    for (let checked = performance.now(); ; ) {
      await this.submit(this.more());
      if (this.pending.size === 0) return;
      await setTimeout(POLL);
      await this.collect({ heed: true });
      if (performance.now() - checked < CHECK || this.pending.size === 0) continue;
      await this.checkWorkers();
      await this.restore();
      checked = performance.now();
    }
  }

  /** Takes the study off the queue. Finished chunks stay for a rerun, unless the study is `done`. */
  async withdraw(done: boolean): Promise<void> {
    const { connection, queue, id } = this;
    await connection.tidy(async () => {
      await connection.redis.del(studyKey(id));
      // After a signal there may be finished chunks that have not been read yet.
      const worthless = !this.anyFinished && !this.work.signal?.aborted;
      if (done || worthless) await connection.redis.del(outcomesKey(id));
      await Promise.all([...this.pending.values()].map((chunk) => queue.remove(this.jobId(chunk))));
      await queue.trimEvents(0);
    });
    await connection.tidy(() => queue.close());
  }

  /** The same for every submitter of this study, so that BullMQ drops a repeat. */
  private jobId(chunk: Chunk): string {
    return `${this.id}-${keyOf(chunk)}`;
  }

  private more(): Chunk[] {
    const chunks: Chunk[] = [];
    while (this.pending.size < WINDOW) {
      const { done, value } = this.work.chunks.next();
      if (done) break;
      this.pending.set(keyOf(value), value);
      chunks.push(value);
    }
    return chunks;
  }

  private async submit(chunks: readonly Chunk[]): Promise<void> {
    this.work.signal?.throwIfAborted();
    if (chunks.length === 0) return;
    const jobs = chunks.map((chunk) => {
      const prior = this.work.priors.get(keyOf(chunk));
      const data = { id: this.id, chunk, prior: prior && toStored(prior) };
      return { name: "chunk", data, opts: { jobId: this.jobId(chunk) } };
    });
    await this.queue.addBulk(jobs);
  }

  private async announce(): Promise<void> {
    const { redis } = this.connection;
    const outcomes = outcomesKey(this.id);
    this.work.signal?.throwIfAborted();
    if ((await redis.expire(outcomes, KEPT_FOR)) === 0) {
      const opened: Outcome = { opened: true };
      await redis.xadd(outcomes, "*", "outcome", JSON.stringify(opened));
      await redis.expire(outcomes, KEPT_FOR);
    }
    if ((await redis.expire(studyKey(this.id), KEPT_FOR)) === 0) {
      await redis.set(studyKey(this.id), this.announcement, "EX", KEPT_FOR);
    }
  }

  private async collect({ heed }: { heed: boolean }): Promise<void> {
    const { redis } = this.connection;
    for (let count = PAGE; count === PAGE; ) {
      const page = await redis.xrange(outcomesKey(this.id), `(${this.cursor}`, "+", "COUNT", PAGE);
      this.work.signal?.throwIfAborted();
      const outcomes: Outcome[] = page.map(([, [, json]]) => JSON.parse(json));
      const finished: Finished[] = outcomes.flatMap((outcome) =>
        "finished" in outcome ? fromStored(outcome.finished) : [],
      );
      this.work.report(finished);
      for (const { chunk } of finished) this.pending.delete(keyOf(chunk));
      this.anyFinished ||= finished.length > 0;
      this.cursor = page.at(-1)?.[0] ?? this.cursor;
      count = page.length;
      if (heed) for (const outcome of outcomes) this.heed(outcome);
    }
  }

  private heed(outcome: Outcome): void {
    if ("failed" in outcome) throw new InputError(`on worker ${outcome.worker}, ${outcome.failed}`);
    if (!("refused" in outcome) || this.refusals.has(outcome.worker)) return;
    this.refusals.set(outcome.worker, outcome.refused);
    this.work.notify(`Worker ${outcome.worker} refuses: ${outcome.refused}.`);
  }

  /** The names of this database's workers, unless Redis does not let its clients be listed. */
  private async listeners(): Promise<string[] | undefined> {
    const clients = await this.queue.getWorkers().catch(() => undefined);
    if (!clients?.every(({ rawname }) => rawname)) return undefined;
    return clients
      .filter(({ db }) => Number(db) === this.connection.redis.options.db)
      .map(({ rawname }) => rawname.split(":w:")[1]);
  }

  private async checkWorkers(): Promise<void> {
    const { refusals, work } = this;
    const listeners = await this.listeners();
    const known = listeners ?? [...refusals.keys()];
    if (known.length > 0 && known.every((name) => refusals.has(name))) {
      throw new InputError(
        `every worker refuses: ${refusals.get(known[0])}. Start hazely worker from the same version of Hazely, with the same plugins as --plugin.`,
      );
    }
    if (listeners?.length === 0 && !this.unattended) {
      work.notify(
        `No worker is listening on ${this.connection.name}. Waiting for one: start hazely worker with the same --redis.`,
      );
    }
    this.unattended = listeners?.length === 0;
  }

  /** Submits again what left the queue with no result: Redis forgot it, or a worker gave it up. */
  private async restore(): Promise<void> {
    const { redis } = this.connection;
    const chunks = [...this.pending.values()];
    const keys = chunks.map((chunk) => this.queue.toKey(this.jobId(chunk)));
    const replies = await redis.pipeline(keys.map((key) => ["exists", key])).exec();
    // A worker posts its outcome before its job goes, so this finds any that finished meanwhile.
    await this.collect({ heed: true });
    await this.announce();
    await this.submit(
      chunks.filter((chunk, i) => replies?.[i][1] === 0 && this.pending.has(keyOf(chunk))),
    );
  }
}

/** An `executor` for `runStudy`, which hands the chunks to the workers of `serveQueue`. */
export function redisQueue(url: string): Executor {
  parseAddress(url);
  return async (work) => {
    const connection = new Connection(url);
    await connection.open({ signal: work.signal, onNotice: work.notify });
    const submission = new Submission(work, connection);
    let done = false;
    try {
      await unlessAborted(submission.run(), work.signal);
      done = true;
    } catch (error) {
      throw connection.explain(error);
    } finally {
      await submission.withdraw(done);
      connection.close();
    }
  };
}
