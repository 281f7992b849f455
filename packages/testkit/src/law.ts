import { messageOf } from "@hazely/core/plugin";
import fc from "fast-check";

/** How a law draws its cases. */
export interface Effort {
  readonly seed: number;
  readonly runs: number;
}

/** Something that must be true of every subject to which it `applies`. */
export interface Law<Subject> {
  readonly name: string;
  applies?(subject: Subject): boolean;
  /** Throws if the law is broken. */
  check(subject: Subject, effort: Effort): void;
}

/** A broken law, and the case that shows it. */
export class Violation extends Error {
  readonly example: unknown;

  constructor(message: string, example?: unknown) {
    super(message);
    this.example = example;
  }
}

export function demand(holds: boolean, message: string, example?: unknown): asserts holds {
  if (!holds) throw new Violation(message, example);
}

/** NaN is close to nothing, and an infinity only to itself. */
export function demandClose(what: string, actual: number, expected: number, slack: number): void {
  demand(!Number.isNaN(actual), `${what} is NaN`);
  const close = Number.isFinite(expected) && Math.abs(actual - expected) <= slack;
  demand(close || actual === expected, `${what} is ${actual}, but should be ${expected}`);
}

export function describeError(error: unknown): string {
  return error instanceof Violation ? error.message : `it threw: ${messageOf(error)}`;
}

/** Tries random cases, and throws the simplest one that fails. */
export function forAll<T>(
  cases: fc.Arbitrary<T>,
  { seed, runs }: Effort,
  check: (example: T) => void,
): void {
  const property = fc.property(fc.limitShrink(cases, 300), (example) => void check(example));
  const outcome = fc.check(property, { seed, numRuns: runs, unbiased: true });
  if (!outcome.failed) return;
  throw new Violation(describeError(outcome.errorInstance), outcome.counterexample?.[0]);
}

/** Few digits, so that an example can be read and typed again. */
export function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}
