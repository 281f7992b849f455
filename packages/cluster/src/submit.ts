import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@hazely/core";
import type { Chunk } from "@hazely/core/runner";
import { type Executor, fromStored, keyOf, toStored, type Work } from "@hazely/runner/executor";
import { Queue } from "bullmq";
import { parseAddress } from "./address.js";
import { Connection } from "./connection.js";
import { Outcomes } from "./outcomes.js";
import { probeOf } from "./probe.js";
import {
  type Announcement,
  type ChunkJob,
  FORMAT,
  KEPT_FOR,
  type Outcome,
  PREFIX,
  QUEUE,
  STALL_CHECK,
  studyKey,
} from "./protocol.js";

/** The most of one study that is in the queue at a time. */
const WINDOW = { chunks: 2048, bytes: 64e6 };
/** The most bytes of a study's finished chunks that Redis keeps for a rerun with no checkpoint. */
const MOST_KEPT = 64e6;
/** Bytes that Redis needs for a job, beside its sums. */
const JOB_SIZE = 1000;
/** Milliseconds between looks at the outcomes, and between checks that nothing has been lost. */
const [POLL, CHECK] = [50, 1000];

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
  private readonly outcomes: Outcomes;
  /** Bytes that a chunk takes in Redis. */
  private readonly chunkSize: number;
  /** Chunks that may be pending. */
  private window = 1;
  private anyFreed = false;
  private anyFinished = false;
  private unattended = false;
  private full = false;

  constructor(work: Work, connection: Connection) {
    // The title changes no number, and the modules' paths are no business of a worker's.
    const { title: _title, plugins: _plugins, ...study } = work.plan.spec;
    const probe = probeOf(work.plan);
    const announcement: Announcement = {
      format: FORMAT,
      versions: work.plan.versions,
      study,
      probe,
    };
    this.work = work;
    this.connection = connection;
    this.announcement = JSON.stringify(announcement);
    this.id = createHash("sha256").update(this.announcement).digest("hex").slice(0, 24);
    this.outcomes = new Outcomes(connection.redis, this.id);
    this.chunkSize = JOB_SIZE + probe.sums.length;
    this.queue = new Queue(QUEUE, {
      connection: connection.redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Nothing reads BullMQ's log of events.
      streams: { events: { maxLen: 0 } },
      skipVersionCheck: true,
    });
    // The connection speaks of outages, and a command that fails throws.
    this.queue.on("error", () => {});
  }

  async run(): Promise<void> {
    // What an earlier submitter left: its chunks count, and its failures get another try.
    await this.makeRoom();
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
      await this.makeRoom();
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
      if (done || worthless) await this.outcomes.remove();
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
    while (this.pending.size < this.window) {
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
    this.work.signal?.throwIfAborted();
    await this.outcomes.open();
    if ((await redis.expire(studyKey(this.id), KEPT_FOR)) === 0) {
      await redis.set(studyKey(this.id), this.announcement, "EX", KEPT_FOR);
    }
  }

  private async collect({ heed }: { heed: boolean }): Promise<void> {
    for (let more = true; more; ) {
      const outcomes = await this.outcomes.read(this.window);
      this.work.signal?.throwIfAborted();
      if (outcomes.length === 0) return;
      more = outcomes.length === this.window;
      const finished = outcomes.flatMap((each) =>
        "finished" in each ? fromStored(each.finished) : [],
      );
      this.work.report(finished);
      for (const { chunk } of finished) this.pending.delete(keyOf(chunk));
      this.anyFinished ||= finished.length > 0;
      await this.makeRoom();
      if (heed) for (const outcome of outcomes) this.heed(outcome);
    }
  }

  /** Frees the outcomes that have been read, if that is safe or needed, and fits the window to Redis. */
  private async makeRoom(): Promise<void> {
    const { work, outcomes, connection } = this;
    let memory = await connection.inspect();
    const crowded = memory.free < memory.limit / 2 || outcomes.held > MOST_KEPT;
    if (this.anyFinished && (work.checkpointed || crowded)) {
      if (!work.checkpointed && !this.anyFreed) {
        work.notify(
          `${connection.name} cannot keep every finished chunk, so a rerun would compute most again. A checkpoint (--out) keeps them all.`,
        );
      }
      this.anyFreed = true;
      await outcomes.free();
      memory = await connection.inspect();
    }
    // No worker can take a job then, and nothing else would tell the submitter.
    if (memory.free === 0 && !this.full && this.pending.size > 0) {
      work.notify(`${connection.name} is full. Waiting for room: raise its maxmemory.`);
    }
    this.full = memory.free === 0;
    // A reply is a second copy in Redis's memory, and other studies want their share.
    const chunks = Math.floor(Math.min(memory.free / 4, WINDOW.bytes) / this.chunkSize);
    this.window = Math.max(1, Math.min(chunks, WINDOW.chunks));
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
    const { queue, pending, connection } = this;
    const chunks = [...pending.values()];
    // A job is queued only if a list has it: its hash can outlive that. Both lists at one instant.
    const ids = new Set(await queue.getRanges(["waiting", "active"], 0, -1));
    // A worker posts its outcome before its job goes, so this finds any that finished meanwhile.
    await this.collect({ heed: true });
    await this.announce();
    const lost = chunks.filter((chunk) => !ids.has(this.jobId(chunk)) && pending.has(keyOf(chunk)));
    await Promise.all(lost.map((chunk) => queue.remove(this.jobId(chunk))));
    await this.submit(lost);
    // A worker of Hazely 0.1.0 bars the search for dead workers for a quarter of its stall time.
    const bar = queue.toKey("stalled-check");
    if ((await connection.redis.pttl(bar)) > STALL_CHECK) await connection.redis.del(bar);
  }
}

/** An `executor` for `runStudy`, which hands the chunks to the workers of `serveQueue`. */
export function redisQueue(url: string): Executor {
  parseAddress(url);
  return async (work) => {
    const connection = new Connection(url);
    await connection.open({ signal: work.signal, onNotice: work.notify });
    let submission: Submission | undefined;
    let done = false;
    try {
      submission = new Submission(work, connection);
      await connection.watch(submission.run(), work.signal);
      done = true;
    } finally {
      await submission?.withdraw(done);
      connection.close();
    }
  };
}
