export { FILE_LIMITS } from "./limits.js";
export type { Choice, Doubt, Reading, ReadOptions } from "./options.js";
export { readSample } from "./sample.js";
export { readStudy } from "./study.js";
