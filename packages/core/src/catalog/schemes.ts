import { like } from "../resample/like.js";
import { fuzzify, partition, recall } from "../scheme/fuzzy.js";
import { firstFailureCensoring, progressive } from "../scheme/progressive.js";
import {
  complete,
  hybrid,
  inspection,
  randomCensoring,
  typeOne,
  typeTwo,
} from "../scheme/schemes.js";
import type { Plugin } from "./plugin.js";

export function builtInSchemes(): Plugin["schemes"] {
  return [
    complete,
    fuzzify,
    recall,
    partition,
    typeOne,
    typeTwo,
    hybrid,
    progressive,
    firstFailureCensoring,
    randomCensoring,
    inspection,
    like,
  ];
}
