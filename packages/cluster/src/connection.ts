import { setTimeout } from "node:timers/promises";
import { InputError, isInputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import type { Controls } from "@hazely/runner";
import { Redis } from "ioredis";
import { parseAddress } from "./address.js";
import { flawBehind, flawOf, isOutOfMemory, type Memory, memoryOf, parseInfo } from "./server.js";

/** Milliseconds for the first connection, and for tidying up at the end. */
const PATIENCE = 5000;

/** Settles as `action` does, unless the signal comes first. Commands wait for ever in an outage. */
async function unlessAborted<T>(action: Promise<T>, signal?: AbortSignal): Promise<T> {
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(signal?.reason);
  });
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await Promise.race([action, aborted]);
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

function isReply(error: unknown): boolean {
  return (error as Error | undefined)?.name === "ReplyError";
}

/** A connection that must succeed at first, and from then on outlasts any outage, but no refusal. */
export class Connection {
  readonly redis: Redis;
  /** Safe to print. */
  readonly name: string;
  private readonly password: string | undefined;
  /** Aborted, with the error to throw, once waiting can do no good. */
  private readonly refused = new AbortController();
  private opened = false;
  /** BullMQ's copy of this connection must stop retrying too, or it keeps the process alive. */
  private leaving = false;

  constructor(url: string) {
    const address = parseAddress(url);
    const { host, port, db, password } = address;
    this.name = `Redis at ${host.includes(":") ? `[${host}]` : host}:${port}${db ? `/${db}` : ""}`;
    this.password = password;
    this.redis = new Redis({
      ...address,
      lazyConnect: true,
      keepAlive: 10_000,
      disconnectTimeout: 100,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => (this.leaving ? null : Math.min(100 * attempt, 1000)),
    });
  }

  get ready(): boolean {
    return this.redis.status === "ready";
  }

  async open({ signal, onNotice }: Controls): Promise<void> {
    const { redis, name } = this;
    const failure = new Promise<never>((_, reject) => redis.on("error", reject));
    const silence = setTimeout(PATIENCE, undefined, { ref: false }).then(() => {
      throw new Error(`no answer in ${PATIENCE / 1000} s`);
    });
    try {
      const inspected = redis.connect().then(() => this.inspect());
      await unlessAborted(Promise.race([failure, inspected, silence]), signal);
    } catch (error) {
      redis.disconnect();
      signal?.throwIfAborted();
      const cause = this.describe(error).replace(
        /^Unknown RESP.*/s,
        "something else answers there",
      );
      throw (
        this.refusalIn(error) ??
        new InputError(`cannot reach ${name} (${cause}). Check that it is running, and the URL.`)
      );
    }
    this.opened = true;
    redis.on("error", (error) => this.giveUpOn(error));
    let lost = false;
    redis.on("reconnecting", () => {
      if (!lost) onNotice?.(`Lost the connection to ${name}. Trying until it is back.`);
      lost = true;
    });
    redis.on("ready", () => {
      if (lost) onNotice?.(`${name} is back.`);
      lost = false;
    });
  }

  /** Throws if the server is unfit for the queue. Its settings can change while it runs. */
  async inspect(): Promise<Memory> {
    // A user who may not ask is given the benefit of the doubt.
    const text = await this.redis.info().catch((error) => {
      if (/^NOPERM|unknown command/.test(messageOf(error))) return "";
      throw error;
    });
    const info = parseInfo(text);
    const flaw = flawOf(info);
    if (flaw) throw new InputError(`${this.name} ${flaw}`);
    return memoryOf(info);
  }

  /** Settles as `action` does, unless the signal or a refusal comes first. Its errors can be printed. */
  async watch<T>(action: Promise<T>, signal?: AbortSignal): Promise<T> {
    try {
      return await unlessAborted(unlessAborted(action, this.refused.signal), signal);
    } catch (error) {
      // An error of ioredis carries its command's arguments, so only its message may go further.
      if (!isReply(error)) throw error;
      const advice = isOutOfMemory(messageOf(error))
        ? "is full. Free some of its memory or raise its maxmemory, and run the same command again."
        : `refused a command: ${this.describe(error)}`;
      throw this.refusalIn(error) ?? new InputError(`${this.name} ${advice}`);
    }
  }

  /** Ends what `watch` waits for, if this error would come back on every retry, and says whether. */
  giveUpOn(error: unknown): boolean {
    const refusal = this.refusalIn(error);
    if (refusal) this.refused.abort(refusal);
    return refusal !== undefined;
  }

  describe(error: unknown): string {
    // Node's error for a host with several addresses has a code and no message.
    const text = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    return this.password ? text.replaceAll(this.password, "…") : text;
  }

  /** Does what can be done of `tidying` in a few seconds. What is left expires by itself. */
  async tidy(tidying: () => Promise<unknown>): Promise<void> {
    this.leaving = true;
    if (this.ready) await unlessAborted(tidying(), AbortSignal.timeout(PATIENCE)).catch(() => {});
  }

  close(): void {
    this.redis.disconnect();
  }

  private refusalIn(error: unknown): Error | undefined {
    if (isInputError(error)) return error;
    const reply = messageOf(error);
    const what = this.opened ? "the password, which may have been changed" : "the login";
    const flaw = /^(NOAUTH|WRONGPASS)\b/.test(reply)
      ? `refused ${what}. Give the right password in the URL or in HAZELY_REDIS_PASSWORD.`
      : flawBehind(reply);
    return flaw === undefined ? undefined : new InputError(`${this.name} ${flaw}`);
  }
}
