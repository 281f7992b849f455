import {
  closeSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError, type StudySpec } from "@hazely/core";
import { type Chunk, chunkEnd } from "@hazely/core/runner";
import { onDisk, writeAtomically } from "./files.js";
import { fromRecord, linesOf, toRecord } from "./records.js";
import type { Shard, Share } from "./shard.js";
import { fromStored, type StoredChunk, type StoredStudy, toStored } from "./stored.js";
import { type Finished, keyOf } from "./work.js";

const FORMAT = 1;
/** Milliseconds of work that a power cut may cost. A killed process loses nothing it has written. */
const SYNC_EVERY = 5000;

/** The first record. A later `{ study }` record replaces its study, as when replications are added. */
export interface Header extends StoredStudy {
  readonly shard: Shard;
}

export function checkpointIn(folder: string): string {
  return join(folder, "checkpoint.jsonl");
}

function reading<T>(path: string, action: (fd: number) => T): T {
  return onDisk("read", path, () => {
    const fd = openSync(path, "r");
    try {
      return action(fd);
    } finally {
      closeSync(fd);
    }
  });
}

/** The header of a folder's checkpoint, with the study as it was last run. */
export function readHeader(folder: string): Header {
  const file = checkpointIn(folder);
  return reading(file, (fd) => {
    const lines = linesOf(fd);
    const first: Buffer = lines.next().value?.bytes ?? Buffer.alloc(0);
    // Before the checksum, which a later format may compute otherwise.
    const format = /"format":(\d+)/.exec(first.toString("latin1", 0, 200))?.[1];
    if (Number(format) > FORMAT) {
      const problem = `it has format ${format}, and this Hazely reads format ${FORMAT}. Update Hazely.`;
      throw new InputError(problem, { file });
    }
    let header = fromRecord(first) as Header | undefined;
    if (!header?.versions) {
      const problem = "its first line is damaged, or it is not a checkpoint. Use another folder.";
      throw new InputError(problem, { file });
    }
    for (const { bytes } of lines) {
      if (!bytes.subarray(0, 24).includes('{"study":')) continue;
      header = { ...header, ...(fromRecord(bytes) as Pick<Header, "study"> | undefined) };
    }
    return header;
  });
}

/** The keys in which two studies differ, other than those that change no stored chunk. */
export function differences(one: StudySpec, other: StudySpec): string[] {
  const [a, b] = [one, other].map((study) => JSON.parse(JSON.stringify(study)));
  return Object.keys({ ...a, ...b }).filter(
    (key) =>
      !["replications", "title", "plugins"].includes(key) && !isDeepStrictEqual(a[key], b[key]),
  );
}

/**
 * The finished chunks of a study, in a file that only grows. Summaries stay on disk: all that is
 * held of a chunk is where its record is.
 */
export class Checkpoint {
  /** By `keyOf`: the longest stored beginning of each chunk that is not whole. */
  readonly priors = new Map<string, Finished>();
  /** Records that failed their checksum. Their chunks count as not run. */
  readonly damaged: number;
  private readonly path: string;
  private readonly fd: number;
  private readonly share: Share;
  /** The offset and length of each chunk's record in turn, by slot. 0 if it is not stored. */
  private readonly places: Float64Array;
  private end = 0;
  private synced = performance.now();

  private constructor(folder: string, share: Share, flags: "r" | "a+") {
    this.path = checkpointIn(folder);
    this.fd = onDisk("open", this.path, () => openSync(this.path, flags));
    this.share = share;
    this.places = new Float64Array(2 * share.slots);
    this.damaged = onDisk("read", this.path, () => this.scan());
  }

  static toRead(folder: string, share: Share): Checkpoint {
    return new Checkpoint(folder, share, "r");
  }

  /** The caller holds the folder's lock. `stored` is the header that is there already, if any. */
  static toWrite(folder: string, share: Share, stored: Header | undefined): Checkpoint {
    const { spec: study, versions } = share.plan;
    if (!stored) {
      const header = { hazely: "checkpoint", format: FORMAT, shard: share.shard, versions, study };
      writeAtomically(checkpointIn(folder), toRecord(header));
    }
    const checkpoint = new Checkpoint(folder, share, "a+");
    const { path, fd, end } = checkpoint;
    try {
      // Cut off a torn last write, which would spoil the next record too.
      if (fstatSync(fd).size > end) onDisk("write", path, () => ftruncateSync(fd, end));
      const changed = stored && JSON.stringify(stored.study) !== JSON.stringify(study);
      if (changed) checkpoint.append(toRecord({ study }));
    } catch (error) {
      checkpoint.close();
      throw error;
    }
    return checkpoint;
  }

  has(chunk: Chunk): boolean {
    return this.places[2 * this.share.slotOf(chunk)] > 0;
  }

  read(chunk: Chunk): Finished {
    const at = 2 * this.share.slotOf(chunk);
    const line = Buffer.alloc(this.places[at + 1]);
    onDisk("read", this.path, () => readSync(this.fd, line, 0, line.length, this.places[at]));
    const stored = fromRecord(line) as StoredChunk | undefined;
    if (stored && keyOf(stored) === keyOf(chunk) && stored.to === chunk.to)
      return fromStored(stored);
    throw new InputError("it changed while in use. Run the same command again.", {
      file: this.path,
    });
  }

  /** After a failure here, the checkpoint is only good for closing. */
  add(finished: readonly Finished[]): void {
    if (finished.length === 0) return;
    let offset = this.end;
    const records = finished.map((each) => {
      const record = toRecord(toStored(each));
      const length = Buffer.byteLength(record);
      this.places.set([offset, length - 1], 2 * this.share.slotOf(each.chunk));
      offset += length;
      return record;
    });
    this.append(records.join(""));
    if (performance.now() - this.synced > SYNC_EVERY) this.sync();
  }

  sync(): void {
    onDisk("write", this.path, () => fdatasyncSync(this.fd));
    this.synced = performance.now();
  }

  close(): void {
    onDisk("write", this.path, () => closeSync(this.fd));
  }

  private append(text: string): void {
    onDisk("write", this.path, () => writeFileSync(this.fd, text));
    this.end += Buffer.byteLength(text);
  }

  private scan(): number {
    const { share, priors } = this;
    const { replications } = share.plan.spec;
    let damaged = 0;
    for (const { offset, bytes } of linesOf(this.fd)) {
      this.end = offset + bytes.length + 1;
      const record = fromRecord(bytes) as StoredChunk | Pick<Header, "study"> | undefined;
      if (!record) damaged++;
      if (!record || "study" in record || !share.includes(record)) continue;
      // A record that goes beyond `to` is of a longer run. Sums cannot be cut, so it is of no use.
      const to = Math.min(chunkEnd(record.from), replications);
      const key = keyOf(record);
      if (record.to === to) {
        this.places.set([offset, bytes.length], 2 * share.slotOf(record));
        priors.delete(key);
      } else if (record.to < to && !this.has(record)) {
        if (record.to > (priors.get(key)?.chunk.to ?? 0)) priors.set(key, fromStored(record));
      }
    }
    return damaged;
  }
}
