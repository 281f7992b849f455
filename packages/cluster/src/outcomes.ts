import type { Redis } from "ioredis";
import { KEPT_FOR, type Outcome, studyKey } from "./protocol.js";

function outcomesKey(id: string): string {
  return `${studyKey(id)}:outcomes`;
}

/** Does nothing if the study's stream has gone. */
export async function post(redis: Redis, id: string, outcome: Outcome): Promise<void> {
  await redis.xadd(outcomesKey(id), "NOMKSTREAM", "*", "outcome", JSON.stringify(outcome));
}

/** The submitter's end of a study's stream. */
export class Outcomes {
  /** Bytes that have been read and are still in Redis. */
  held = 0;
  private readonly redis: Redis;
  private readonly key: string;
  /** The least id that has not been read. */
  private next = "0";

  constructor(redis: Redis, id: string) {
    this.redis = redis;
    this.key = outcomesKey(id);
  }

  /** Makes the stream, or renews its lease. */
  async open(): Promise<void> {
    const { redis, key } = this;
    if ((await redis.expire(key, KEPT_FOR)) === 1) return;
    const opened: Outcome = { opened: true };
    await redis.xadd(key, "*", "outcome", JSON.stringify(opened));
    await redis.expire(key, KEPT_FOR);
  }

  async read(most: number): Promise<Outcome[]> {
    const entries = await this.redis.xrange(this.key, this.next, "+", "COUNT", most);
    return entries.map(([id, [, json]]) => {
      this.next = id.replace(/\d+$/, (sequence) => `${Number(sequence) + 1}`);
      this.held += json.length;
      return JSON.parse(json);
    });
  }

  /** Deletes what has been read. A full Redis allows this. */
  async free(): Promise<void> {
    await this.redis.xtrim(this.key, "MINID", this.next);
    this.held = 0;
  }

  async remove(): Promise<void> {
    await this.redis.del(this.key);
  }
}
