import { isIP } from "node:net";
import { InputError } from "@hazely/core";
import type { RedisOptions } from "ioredis";

/** Hosted Redis often routes by the name in the handshake (SNI), which Node sends only if asked. */
function tlsFor(host: string): RedisOptions["tls"] {
  return isIP(host) ? {} : { servername: host.replace(/\.$/, "") };
}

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
        tls: protocol === "rediss:" ? tlsFor(host) : undefined,
      };
    }
  } catch {
    // The error of `new URL` carries its input.
  }
  throw new InputError(
    "the Redis URL must look like redis://HOST:PORT or rediss://USER:PASSWORD@HOST:PORT/DATABASE. Percent-encode any @, :, /, ?, # or % in the password.",
  );
}
