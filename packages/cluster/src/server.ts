// What the queue needs of a Redis server, judged by its INFO and its error replies.

/** The fields of INFO. A hosted server may leave out any. */
export type Info = Readonly<Partial<Record<string, string>>>;

/** Bytes that a server may hold, and those of them that are to be had. Both may be infinite. */
export interface Memory {
  readonly limit: number;
  readonly free: number;
}

/** The first with XTRIM MINID and with open ranges of a stream. */
const OLDEST = "6.2";
const CLUSTER =
  "is part of a Redis Cluster, which the queue does not support. Use a server with cluster mode off.";
const REPLICA = "is a read-only replica. Give the address of its primary.";

export function parseInfo(text: string): Info {
  return Object.fromEntries([...text.matchAll(/^(\w+):(.*)$/gm)].map((match) => match.slice(1)));
}

/** Why the queue cannot run on a server, if it cannot, as words to follow the server's name. */
export function flawOf(info: Info): string | undefined {
  const { redis_version: version = OLDEST, maxmemory_policy: policy } = info;
  if (version.localeCompare(OLDEST, "en", { numeric: true }) < 0) {
    return `is version ${version}, and the queue needs ${OLDEST} or later.`;
  }
  if (info.cluster_enabled === "1") return CLUSTER;
  if (info.role === "slave" && info.slave_read_only !== "0") return REPLICA;
  // A volatile-* policy drops only keys that expire, and the submitter makes those again.
  if (policy?.startsWith("allkeys") && Number(info.maxmemory) > 0) {
    return `has maxmemory-policy ${policy}, so when it is full it may evict the queue itself. Set the policy to noeviction, or use another server.`;
  }
  return undefined;
}

/** The same for an error reply that no retry would get past. */
export function flawBehind(reply: string): string | undefined {
  if (/^(CROSSSLOT|MOVED|CLUSTERDOWN)\b|in cluster mode/.test(reply)) return CLUSTER;
  return /^READONLY\b/.test(reply) ? REPLICA : undefined;
}

export function isOutOfMemory(reply: string): boolean {
  return /\bOOM command not allowed/.test(reply);
}

export function memoryOf({ maxmemory, used_memory, maxmemory_policy }: Info): Memory {
  const limit = Number(maxmemory) || Number.POSITIVE_INFINITY;
  // A server that evicts is full as a rule, and makes room when asked.
  const least = maxmemory_policy?.startsWith("volatile") ? limit / 8 : 0;
  return { limit, free: Math.max(limit - Number(used_memory ?? 0), least) };
}
