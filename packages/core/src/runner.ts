// For code that spreads a study over threads or machines: `@hazely/core/runner`.

export type { Cell } from "./study/cell.js";
export { type Chunk, chunkEnd, chunksOf } from "./study/chunk.js";
export { type CsvValue, csvCell, printable, resultsCsv, toCsv } from "./study/csv.js";
export type { PlannedMethod } from "./study/method.js";
export { type ChunkOptions, runChunk } from "./study/run.js";
export { changedMethods, restoreSums } from "./study/stored.js";
export { type FailureCount, SUMS_FORMAT, type Summary } from "./study/summary.js";
export { Tally } from "./study/tally.js";
