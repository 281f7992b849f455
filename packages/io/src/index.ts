export { type Reading, type ReadOptions, readSample } from "./sample.js";
export { readStudy } from "./study.js";
