import { isDeepStrictEqual } from "node:util";
import {
  type Catalog,
  InputError,
  isInputError,
  type Plan,
  parseStudy,
  planSpec,
  type StudySpec,
} from "@hazely/core";
import { type Chunk, chunkEnd, type FailureCount, restoreSums } from "@hazely/core/runner";
import type { Finished } from "./work.js";

/** A study as it travels to another thread, machine or day. */
export interface StoredStudy {
  readonly study: StudySpec;
  readonly versions: Plan["versions"];
}

/** A finished chunk as JSON can hold it. */
export interface StoredChunk extends Chunk {
  /** Little-endian doubles in base64, which keeps Infinity, NaN and −0. */
  readonly sums: string;
  readonly failures: readonly FailureCount[];
}

export function toStored({ chunk: { cell, from, to }, summary }: Finished): StoredChunk {
  const bytes = Buffer.allocUnsafe(8 * summary.sums.length);
  for (let i = 0; i < summary.sums.length; i++) bytes.writeDoubleLE(summary.sums[i], 8 * i);
  return { cell, from, to, sums: bytes.toString("base64"), failures: summary.failures };
}

export function fromStored({ cell, from, to, sums: text, failures }: StoredChunk): Finished {
  const bytes = Buffer.from(text, "base64");
  const sums = new Float64Array(bytes.length / 8).map((_, i) => bytes.readDoubleLE(8 * i));
  return { chunk: { cell, from, to }, summary: { sums, failures } };
}

const isWhole = (value: unknown, below = Infinity): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < below;

function isFailureCount(plan: Plan, { from, to }: Chunk, found: Partial<FailureCount> | null) {
  return (
    isWhole(found?.method, plan.methods.length) &&
    isWhole(found.count, to - from + 1) &&
    typeof found.reason === "string" &&
    typeof found.message === "string" &&
    Array.isArray(found.first) &&
    found.first.every((replication) => isWhole(replication, to))
  );
}

/** A checkpoint's record of a chunk, in today's layout. Undefined if it has any other shape. */
export function chunkIn(record: object, plan: Plan): Finished | undefined {
  const stored = record as StoredChunk & { format?: number };
  const { cell, from, to, failures, format = 1 } = stored;
  const bounded = isWhole(cell, plan.cells.length) && isWhole(from) && isWhole(to);
  if (!(bounded && from < to && to <= chunkEnd(from) && Array.isArray(failures))) return undefined;
  if (!failures.every((each) => isFailureCount(plan, stored, each))) return undefined;
  if (typeof stored.sums !== "string" || Buffer.byteLength(stored.sums, "base64") % 8 !== 0)
    return undefined;
  const { chunk, summary } = fromStored(stored);
  const sums = restoreSums(plan, chunk, summary.sums, format);
  return sums && { chunk, summary: { sums, failures } };
}

/** The keys of a study that may change between runs, since they change no stored chunk. */
export const FREE_KEYS = ["replications", "title", "plugins"] as const;

function keysThatDiffer(...studies: StudySpec[]): string[] {
  const [a, b] = studies.map((study) => JSON.parse(JSON.stringify(study)));
  return Object.keys({ ...a, ...b }).filter(
    (key) => !FREE_KEYS.some((free) => free === key) && !isDeepStrictEqual(a[key], b[key]),
  );
}

/** The keys that make two studies different ones, once both have the defaults of today's plugins. */
export function differences(one: StudySpec, other: StudySpec, catalog: Catalog): string[] {
  const keys = keysThatDiffer(one, other);
  if (keys.length === 0) return keys;
  try {
    return keysThatDiffer(...[one, other].map((each) => planSpec(parseStudy(each), catalog).spec));
  } catch (error) {
    if (!isInputError(error)) throw error;
    return keys;
  }
}

/** Says how `found` differs from `wanted` in the plugins that `names` lists, if it does. */
export function versionClash(
  wanted: Plan["versions"],
  found: Plan["versions"],
  names = Object.keys({ ...wanted, ...found }),
): string | undefined {
  const clashes = names
    .filter((name) => wanted[name] !== found[name])
    .map((name) => {
      if (found[name] === undefined) return `${name} ${wanted[name]}, which is not loaded here`;
      if (wanted[name] === undefined) return `another plugin in place of ${name}`;
      return `${name} ${wanted[name]}, not ${found[name]}`;
    });
  return clashes.length > 0 ? clashes.join("; ") : undefined;
}

/** Plans a study for a thread, which must have the very versions that the sender has. */
export function planStored({ study, versions }: StoredStudy, catalog: Catalog): Plan {
  const refuse = (clash: string | undefined): void => {
    if (clash) throw new InputError(`the study needs ${clash}`);
  };
  refuse(versionClash(versions, versionsIn(catalog), Object.keys(versions)));
  const plan = planSpec(parseStudy(study), catalog);
  refuse(versionClash(versions, plan.versions));
  return plan;
}

export function versionsIn({ plugins }: Catalog): Plan["versions"] {
  return Object.fromEntries(plugins.map(({ name, version }) => [name, version]));
}
