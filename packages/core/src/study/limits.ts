import { InputError } from "../errors.js";

/** The most that one study may ask for. */
export const STUDY_LIMITS = {
  cells: 10_000,
  methods: 100,
  targets: 100,
  /** Cells × methods × targets. */
  rows: 1_000_000,
  /** Groups × the levels of each covariate. */
  arms: 1000,
  size: 10_000_000,
  replications: 1_000_000_000,
} as const;

export function checkCount(what: string, count: number, limit: number): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= limit)) {
    throw new InputError(`${what} must be a whole number from 1 to ${limit}, not ${count}`);
  }
}

export function checkDistinct(what: string, values: readonly unknown[], advice = ""): void {
  const seen = new Set<string>();
  for (const text of values.map((value) => JSON.stringify(value))) {
    if (seen.has(text)) throw new InputError(`the ${what} ${text} appears twice${advice}`);
    seen.add(text);
  }
}
