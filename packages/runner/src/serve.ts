import { parentPort, workerData } from "node:worker_threads";
import { Catalog, isInputError, type Plan, type Plugin } from "@hazely/core";
import { runChunk } from "@hazely/core/runner";
import { drain } from "./drain.js";
import { loadPlugins } from "./load.js";
import { planStored } from "./stored.js";
import type { Reply, Request } from "./thread.js";
import type { Finished } from "./work.js";

/**
 * The body of a worker thread. Only a bundled program calls it, from an entry file of its own, with
 * the plugins that are built in.
 */
export async function serveThread(builtIn: readonly Plugin[]): Promise<void> {
  const port = parentPort;
  if (!port) throw new Error("serveThread() belongs in the entry file of a worker thread");
  const reply = (message: Reply): void => port.postMessage(message);
  const catalog = new Catalog([...builtIn, ...(await loadPlugins(workerData.urls))]);
  let plan: Plan;

  async function perform(request: Request): Promise<Finished | undefined> {
    if ("chunk" in request) {
      const { chunk, prior } = request;
      const rest = { ...chunk, from: prior?.chunk.to ?? chunk.from };
      return { chunk, summary: runChunk(plan, rest, { prior: prior?.summary }) };
    }
    plan = planStored(request.plan, catalog);
    if (request.drain) await drain(plan, request.drain, (report) => reply({ report }));
    return undefined;
  }

  port.on("message", async (request: Request) => {
    try {
      reply({ done: await perform(request) });
    } catch (error) {
      if (!isInputError(error)) throw error;
      reply({ refused: error.message });
    }
  });
}
