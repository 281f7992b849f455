import { setTimeout } from "node:timers/promises";
import { InputError, isInputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import type { Controls } from "@hazely/runner";
import { Redis, type RedisOptions } from "ioredis";

/** Milliseconds for the first connection, and for tidying up at the end. */
const PATIENCE = 5000;

/** Where Redis is. No message quotes the URL, since any part of a mistyped one may be the password. */
export function parseAddress(
  text: string,
): RedisOptions & { host: string; port: number; db: number } {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname + search + hash)) {
      const host = hostname.replace(/^\[|\]$/g, "");
      // As for redis-cli, a lone name before the @ is the password.
      const [user, secret] = /\/\/[^:/]*@/.test(text) ? ["", username] : [username, password];
      return {
        ...{ host, port: Number(port || 6379), db: Number(pathname.slice(1)) },
        username: decodeURIComponent(user) || undefined,
        password: decodeURIComponent(secret) || process.env.HAZELY_REDIS_PASSWORD,
        tls: protocol === "rediss:" ? {} : undefined,
      };
    }
  } catch {
    // The error of `new URL` carries its input.
  }
  throw new InputError(
    "the Redis URL must look like redis://HOST:PORT or rediss://USER:PASSWORD@HOST:PORT/DATABASE. Percent-encode any @, :, /, ?, # or % in the password.",
  );
}

/** Settles as `action` does, unless the signal comes first. Commands wait for ever in an outage. */
export async function unlessAborted<T>(action: Promise<T>, signal?: AbortSignal): Promise<T> {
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

/** A connection that must succeed at first, and from then on outlasts any outage. */
export class Connection {
  readonly redis: Redis;
  /** Safe to print. */
  readonly name: string;
  private readonly password: string | undefined;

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
      retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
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
      await unlessAborted(Promise.race([failure, redis.connect(), silence]), signal);
    } catch (error) {
      redis.disconnect();
      signal?.throwIfAborted();
      const cause = this.describe(error).replace(
        /^Unknown RESP.*/s,
        "something else answers there",
      );
      throw new InputError(
        /NOAUTH|WRONGPASS/.test(cause)
          ? `${name} refused the login. Give the right password in the URL or in HAZELY_REDIS_PASSWORD.`
          : `cannot reach ${name} (${cause}). Check that it is running, and the URL.`,
      );
    }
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

  describe(error: unknown): string {
    // Node's error for a host with several addresses has a code and no message.
    const text = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    return this.password ? text.replaceAll(this.password, "…") : text;
  }

  /** An error of ioredis carries its command's arguments, so only its message may go further. */
  explain(error: unknown): unknown {
    if (isInputError(error) || (error as Error | undefined)?.name !== "ReplyError") return error;
    return new InputError(`${this.name} refused a command: ${this.describe(error)}`);
  }

  /** Does what can be done of `tidying` in a few seconds. What is left expires by itself. */
  async tidy(tidying: () => Promise<unknown>): Promise<void> {
    if (this.ready) await unlessAborted(tidying(), AbortSignal.timeout(PATIENCE)).catch(() => {});
  }

  close(): void {
    this.redis.disconnect();
  }
}
