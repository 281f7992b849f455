import {
  type Catalog,
  InputError,
  type Plan,
  parseStudy,
  planSpec,
  type StudySpec,
} from "@hazely/core";
import type { Chunk, FailureCount } from "@hazely/core/runner";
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

/** Plans a stored study with the very versions that it had. It loads no module that it names. */
export function planStored({ study, versions }: StoredStudy, catalog: Catalog): Plan {
  const refuse = (clash: string | undefined): void => {
    if (clash) throw new InputError(`the study needs ${clash}`);
  };
  const loaded = Object.fromEntries(catalog.plugins.map(({ name, version }) => [name, version]));
  refuse(versionClash(versions, loaded, Object.keys(versions)));
  const plan = planSpec(parseStudy(study), catalog);
  refuse(versionClash(versions, plan.versions));
  return plan;
}
