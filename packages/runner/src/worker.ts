// The entry of a worker thread. It has no plugins but those that it is told to load.
import { serveThread } from "./serve.js";

await serveThread([]);
