export type { Bundle, PluginOptions } from "./installed.js";
export { type MergeOptions, mergeShards } from "./merge.js";
export {
  loadStudy,
  type RunOptions,
  runShard,
  runStudy,
  type ShardOptions,
  type StudyInput,
  type StudyOptions,
} from "./run.js";
export type { Shard } from "./shard.js";
export type { Controls } from "./work.js";
