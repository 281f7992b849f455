// What JSON and YAML have in common.

import { InputError } from "@hazely/core";
import { FILE_LIMITS, tooMany } from "./limits.js";
import { quote } from "./messages.js";

export type Path = readonly (string | number)[];

/** Told the line on which each key or item starts. The path is valid only during the call. */
export type Locator = (path: Path, line: number) => void;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function tooDeep(line: number): InputError {
  return tooMany("levels of nesting", FILE_LIMITS.nesting, "", line);
}

export function repeatedKey(key: string, line: number): InputError {
  return new InputError(`the key ${quote(key)} appears twice. Remove one`, { line });
}
