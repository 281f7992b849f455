import { fdatasyncSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  InputError,
  type Plan,
  type StudyResults,
  type StudySpec,
  type StudyWarning,
} from "@hazely/core";
import { SUMS_FORMAT } from "@hazely/core/runner";
import { withFile, writeAtomically } from "./files.js";
import { fromRecord, linesOf, toRecord } from "./records.js";
import type { Shard, Share } from "./shard.js";

/** The code that made some of a checkpoint's chunks. */
export type Maker = Pick<Plan, "versions" | "overrides">;

/** What a checkpoint says of itself: its first record, as later `{ study }` records amend it. */
export interface Header {
  readonly format: number;
  readonly shard: Shard;
  /** As it was last run. */
  readonly study: StudySpec;
  /** The latest comes last. */
  readonly makers: readonly Maker[];
}

export function checkpointIn(folder: string): string {
  return join(folder, "checkpoint.jsonl");
}

export function makerOf({ versions, overrides }: Maker): Maker {
  return { versions, ...(overrides && { overrides }) };
}

/** Each of `makers` once, where it came last. */
export function distinctMakers(makers: readonly Maker[]): Maker[] {
  return makers.filter(
    (maker, i) => makers.findLastIndex((other) => isDeepStrictEqual(maker, other)) === i,
  );
}

/** Results that name the code that made their chunks, rather than the code that added them up. */
export function credited(
  results: StudyResults,
  makers: readonly Maker[],
  doubts: readonly StudyWarning[],
): StudyResults {
  const { format, study, rows, failures } = results;
  const warnings = [...doubts, ...(results.warnings ?? [])];
  const earlierVersions = makers.slice(0, -1).map(({ versions }) => versions);
  const earlier = earlierVersions.length > 0 && { earlierVersions };
  return { format, study, ...makers[makers.length - 1], ...earlier, rows, failures, warnings };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isMaker(record: object): record is Maker {
  const { versions, overrides = [] } = record as Partial<Maker>;
  const named = isObject(versions) && Object.values(versions).every((v) => typeof v === "string");
  return named && Array.isArray(overrides) && overrides.every(isObject);
}

/** Whether a record is a header or amends one, rather than holding a chunk. */
export function hasStudy(record: object | undefined): record is Pick<Header, "study"> {
  const { study } = (record ?? {}) as Partial<Header>;
  return isObject(study) && Number.isInteger(study.replications);
}

function isFirstRecord(record: object | undefined): record is Omit<Header, "makers"> & Maker {
  if (!(hasStudy(record) && isMaker(record))) return false;
  const { format, shard } = record as Partial<Header>;
  const { index = 0, count = 0 } = shard ?? {};
  return [format, index, count].every(Number.isInteger) && index >= 1 && index <= count;
}

export function readHeader(folder: string): Header {
  const file = checkpointIn(folder);
  return withFile(file, "r", (fd) => {
    const lines = linesOf(fd);
    const line: Buffer = lines.next().value?.bytes ?? Buffer.alloc(0);
    // Before the checksum, which a later format may compute otherwise.
    const format = /"format":(\d+)/.exec(line.toString("latin1", 0, 200))?.[1];
    if (Number(format) > SUMS_FORMAT) {
      const problem = `it has format ${format}, and this Hazely reads formats up to ${SUMS_FORMAT}. Update Hazely.`;
      throw new InputError(problem, { file });
    }
    const first = fromRecord(line);
    if (!isFirstRecord(first)) {
      const problem = "its first line is damaged, or it is not a checkpoint. Use another folder.";
      throw new InputError(problem, { file });
    }
    let { study } = first;
    const makers = [makerOf(first)];
    for (const { bytes } of lines) {
      const record = bytes.subarray(0, 24).includes('{"study":') ? fromRecord(bytes) : undefined;
      if (!hasStudy(record)) continue;
      study = record.study;
      if (isMaker(record)) makers.push(makerOf(record));
    }
    return { format: first.format, shard: first.shard, study, makers: distinctMakers(makers) };
  });
}

/** Starts a checkpoint with no chunks. */
export function writeHeader(folder: string, { plan, shard }: Share, maker: Maker): Header {
  const [format, study] = [SUMS_FORMAT, plan.spec];
  const record = toRecord({ hazely: "checkpoint", format, shard, ...maker, study });
  writeAtomically(checkpointIn(folder), record);
  return { format, shard, study, makers: [maker] };
}

/** Gives the first line today's format, so that an older release refuses the chunks to come. */
export function raiseFormat(folder: string): void {
  withFile(checkpointIn(folder), "r+", (fd) => {
    const record = toRecord({ ...fromRecord(linesOf(fd).next().value.bytes), format: SUMS_FORMAT });
    // Only the checksum and one digit change. They share a disk sector, which is written whole.
    writeSync(fd, record.slice(0, record.indexOf(',"shard"')), 0);
    fdatasyncSync(fd);
  });
}
