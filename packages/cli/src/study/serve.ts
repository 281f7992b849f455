import { serveQueue } from "@hazely/cluster";
import { pluginsOf } from "./bundle.js";
import { notice } from "./progress.js";
import { untilStopped } from "./supervise.js";

export interface WorkerFlags {
  redis: string;
  workers?: number;
  stallSeconds?: number;
  plugin?: string[];
}

/** A signal is how a worker is meant to end, so its exit status is 0. */
export async function serve(flags: WorkerFlags): Promise<void> {
  const { redis, workers, stallSeconds } = flags;
  const options = { ...pluginsOf(flags), workers, stallSeconds, onNotice: notice };
  await untilStopped((signal) => serveQueue(redis, { ...options, signal }));
  notice("Stopped.");
}
