import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError, parseStudy, planSpec } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import { fromStored, type Installed, Thread, toStored } from "@hazely/runner/executor";
import type { Job } from "bullmq";
import type { Connection } from "./connection.js";
import { post } from "./outcomes.js";
import { disagreement } from "./probe.js";
import { type Announcement, type ChunkJob, FORMAT, type Outcome, studyKey } from "./protocol.js";
import { isOutOfMemory } from "./server.js";

/** A chunk whose worker has died this often is taken to be the cause. */
export const MOST_STALLS = 10;
/** Milliseconds for which a worker keeps a job that it refuses, so that others get the rest. */
const REFUSAL_PAUSE = 500;
/** Milliseconds before each further try at handing a chunk to a Redis that is full. */
const FULL_PAUSES = [100, 200, 400, 800, 1600];

/** A thread, and the study that it has planned. */
interface Hand {
  readonly thread: Thread;
  id?: string;
}

/**
 * Runs jobs on threads. BullMQ renews a job's lock from the main thread's timers, so a chunk that ran
 * there would be taken for a stalled one.
 */
export class Crew {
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
  /** By study: how this worker's numbers differ from the submitter's, if they do. */
  private readonly verdicts = new Map<string, string | undefined>();
  private stopped = false;

  constructor(connection: Connection, installed: Installed, notify: Crew["notify"]) {
    this.connection = connection;
    this.installed = installed;
    this.notify = notify;
  }

  async process(job: Job<ChunkJob>): Promise<void> {
    const { id } = job.data;
    const hand = this.takeHand();
    if (!hand) return;
    const outcome = await this.outcomeOf(job, hand).finally(() => this.idle.push(hand));
    // A stopped thread is no fault of the chunk's, and the submitter will put it in again.
    if (!outcome || (this.stopped && !("finished" in outcome))) return;
    await this.deliver(id, outcome);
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

  /** A full Redis has room again once a submitter has read, unless the chunk can never fit. */
  private async deliver(id: string, outcome: Outcome): Promise<void> {
    const { redis, name } = this.connection;
    for (const pause of FULL_PAUSES) {
      try {
        return await post(redis, id, outcome);
      } catch (error) {
        if (!isOutOfMemory(messageOf(error)) || this.stopped) throw error;
        await setTimeout(pause);
      }
    }
    const size = Math.ceil(JSON.stringify(outcome).length / 1000);
    const failed = `${name} had no room for a chunk of ${size} kB. Raise its maxmemory.`;
    await post(redis, id, { worker: this.name, failed });
  }

  /** Undefined if the study has finished or been withdrawn. */
  private async outcomeOf(job: Job<ChunkJob>, hand: Hand): Promise<Outcome | undefined> {
    const { redis } = this.connection;
    const { id, chunk, prior } = job.data;
    const worker = this.name;
    // Null if the study has gone, and undefined if this hand has it already.
    const text =
      hand.id === id && (await redis.exists(studyKey(id))) === 1
        ? undefined
        : await redis.get(studyKey(id));
    if (text === null) return undefined;
    if (job.stalledCounter >= MOST_STALLS) {
      const where = `replications ${chunk.from + 1} to ${chunk.to} of cell ${chunk.cell + 1}`;
      const failed = `${where} were given up, because ${MOST_STALLS} workers died while running them.`;
      return { worker, failed };
    }
    try {
      const refused = text && (await this.takeUp(id, text, hand));
      if (refused) return { worker, refused };
      return { finished: toStored(await hand.thread.run(chunk, prior && fromStored(prior))) };
    } catch (error) {
      return { worker, failed: messageOf(error) };
    }
  }

  /** Moves a hand to the study that `text` announces, or says why this worker must not run it. */
  private async takeUp(id: string, text: string, hand: Hand): Promise<string | undefined> {
    let announcement: Announcement;
    hand.id = undefined;
    try {
      announcement = JSON.parse(text);
      if (announcement.format !== FORMAT) {
        throw new InputError(`the study has queue format ${announcement.format}, not ${FORMAT}`);
      }
      await hand.thread.plan(announcement);
    } catch (error) {
      return messageOf(error).replace(/\.$/, "");
    }
    if (!this.verdicts.has(id)) {
      const { study, probe } = announcement;
      const { summary } = await hand.thread.run(fromStored(probe).chunk);
      const plan = planSpec(parseStudy(study), this.installed.catalog);
      this.verdicts.set(id, disagreement(plan, probe, summary));
    }
    const verdict = this.verdicts.get(id);
    if (verdict) return verdict;
    hand.id = id;
    this.notify(`Working on study ${id}.`);
    return undefined;
  }
}
