import type { JsonOptions } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import { InvalidArgumentError, Option } from "commander";

// Parsers for the values of flags. Commander adds the flag's name to their errors.

export function number(text: string): number {
  if (!/^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError(`"${text}" is not a number.`);
  }
  return Number(text);
}

export function integer(text: string): number {
  const value = number(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("It must be a whole number.");
  return value;
}

export function positiveInteger(text: string): number {
  const value = integer(text);
  if (value < 1) throw new InvalidArgumentError("It must be at least 1.");
  return value;
}

/** A comma-separated list. Giving the flag again adds to it. */
export function listOf<T>(item: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((each) => item(each.trim()))];
}

export function jsonObject(text: string): JsonOptions {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InvalidArgumentError(
      `It is not JSON (${messageOf(error)}). Write it like '{"loss": "quadratic"}'.`,
    );
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value))
    return value as JsonOptions;
  throw new InvalidArgumentError("It must be a JSON object.");
}

/** A flag that may be given again, and whose value may hold commas. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function pluginOption(): Option {
  return new Option(
    "--plugin <module>",
    "load a plugin by path or package name (repeatable)",
  ).argParser(repeated);
}
