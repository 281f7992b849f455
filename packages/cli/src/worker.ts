// What the command's worker threads run.
import { plugins } from "@hazely/all";
import { serveThread } from "@hazely/runner/serve";
import { holdMemorySteady } from "./study/memory.js";

holdMemorySteady();
await serveThread(plugins);
