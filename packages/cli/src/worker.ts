// The entry of the command's worker threads, built to worker.js beside main.js.
import { plugins } from "@hazely/all";
import { serveThread } from "@hazely/runner/serve";
import { holdMemorySteady } from "./study/memory.js";

holdMemorySteady();
await serveThread(plugins);
