export { questionOf } from "./advice.js";
export { FILE_LIMITS } from "./limits.js";
export type {
  Choice,
  ColumnReading,
  Doubt,
  Question,
  Reading,
  ReadOptions,
  Role,
} from "./options.js";
export { readSample } from "./sample.js";
export { readStudy } from "./study.js";
