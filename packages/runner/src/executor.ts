// For packages that run a study's chunks elsewhere, as @hazely/cluster does.
export { type Installed, install } from "./installed.js";
export { checkWorkers } from "./local.js";
export { fromStored, type StoredChunk, type StoredStudy, toStored } from "./stored.js";
export { Thread } from "./thread.js";
export { type Executor, type Finished, keyOf, type Work } from "./work.js";
