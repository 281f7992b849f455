import { about, checkKeys, InputError } from "../errors.js";
import type { Corners } from "../fuzzy/number.js";
import { SampleBuilder } from "./builder.js";
import type { Sample } from "./sample.js";

/**
 * What is known of a lifetime: an exact time or a fuzzy one, bare or as `failed`; the time at which
 * it was still `running`; or the two times `between` which it failed.
 */
export type Observation =
  | number
  | ((
      | Corners
      | { readonly failed: number | Corners }
      | { readonly running: number }
      | { readonly between: readonly [number, number] }
    ) & {
      /** Units that share this observation. */
      readonly count?: number;
      /** Age when first seen. */
      readonly entry?: number;
      /** The age by which the unit had to fail to be seen at all. */
      readonly truncatedAt?: number;
      /** Its group, cause of failure or covariates, such as `{ supplier: "north", celsius: 80 }`. */
      readonly conditions?: Readonly<Record<string, number | string>>;
    });

const KINDS = ["failed", "running", "between"];
const DETAILS = ["count", "entry", "truncatedAt", "conditions"];
const FUZZY_NUMBER = ["support", "core", "knots", "cut", "membership"];

function cornersOf(observation: Observation): unknown[] {
  if (typeof observation !== "object" || observation === null) return Array(4).fill(observation);
  if ("a" in observation) {
    checkKeys("key", observation, [..."abcd", ...DETAILS, ...FUZZY_NUMBER]);
    return [observation.a, observation.b, observation.c, observation.d];
  }
  checkKeys("key", observation, [...KINDS, ...DETAILS]);
  if (KINDS.filter((key) => key in observation).length !== 1) {
    throw new InputError("give exactly one of failed, running and between");
  }
  if ("failed" in observation) return cornersOf(observation.failed);
  if ("running" in observation)
    return [observation.running, observation.running, Infinity, Infinity];
  const { between } = observation;
  if (between?.length !== 2) throw new InputError("between needs two times, as [lower, upper]");
  return [between[0], between[0], between[1], between[1]];
}

function numeric(what: string, value: unknown): number {
  if (typeof value === "number") return value;
  throw new InputError(`${what} is not a number`);
}

/** Gathers the distinct conditions, in order of appearance. */
function conditionTable() {
  const columns = new Map<string, (number | string)[]>();
  const positions = new Map<string, number>();
  const positionOf = (values: Readonly<Record<string, number | string>> = {}): number => {
    const given = new Map(Object.entries(values));
    const key = given.size > 0 ? JSON.stringify([...given].sort()) : "";
    if (!positions.has(key)) {
      for (const [name, value] of given) {
        if (typeof value !== "string" && !Number.isFinite(value)) {
          throw new InputError(`the ${name} must be text or a finite number, not ${value}`);
        }
        if (!columns.has(name)) columns.set(name, Array(positions.size).fill(""));
      }
      for (const [name, column] of columns) column.push(given.get(name) ?? "");
      positions.set(key, positions.size);
    }
    return positions.get(key) as number;
  };
  return { columns, positionOf };
}

/** Makes a sample. Order does not matter, and a count is the same as repeating the row. */
export function sample(observations: Iterable<Observation>): Sample {
  const builder = new SampleBuilder();
  const { columns, positionOf } = conditionTable();
  let position = 0;
  for (const observation of observations) {
    about(`observation ${++position}`, () => {
      const [a, b, c, d] = cornersOf(observation).map((t) => numeric("a time", t));
      const { count, entry, truncatedAt, conditions } =
        typeof observation === "number" ? {} : observation;
      numeric("the entry age", entry ?? 0);
      numeric("the truncation age", truncatedAt ?? 0);
      builder.add(a, b, c, d, count, entry, truncatedAt, positionOf(conditions));
    });
  }
  if (position === 0) throw new InputError("a sample needs at least one observation");
  return builder.build(columns.size > 0 ? columns : undefined);
}
