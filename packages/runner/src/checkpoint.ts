import {
  closeSync,
  fdatasyncSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
} from "node:fs";
import { InputError } from "@hazely/core";
import { type Chunk, chunkEnd, SUMS_FORMAT } from "@hazely/core/runner";
import { onDisk } from "./files.js";
import { checkpointIn, hasStudy, type Maker } from "./header.js";
import { fromRecord, linesOf, toRecord } from "./records.js";
import type { Share } from "./shard.js";
import { chunkIn, toStored } from "./stored.js";
import { spread } from "./verify.js";
import { type Finished, keyOf } from "./work.js";

/** Milliseconds of work that a power cut may cost. A killed process loses nothing it has written. */
const SYNC_EVERY = 5000;

/** Where a record is in the file. */
interface Place {
  readonly offset: number;
  readonly length: number;
}

/**
 * The finished chunks of a study, in a file that only grows. Summaries stay on disk: all that is
 * held of a chunk is where its record is.
 */
export class Checkpoint {
  /** By `keyOf`: the longest stored beginning of each chunk that is not whole. */
  readonly priors = new Map<string, Finished>();
  /** By cell: its earliest stored chunk, which is among the shortest. */
  private readonly earliest = new Map<number, Chunk & Place>();
  /** Records with a wrong checksum or shape. Their chunks count as not run. */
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

  /** The caller holds the folder's lock. */
  static toWrite(folder: string, share: Share): Checkpoint {
    const checkpoint = new Checkpoint(folder, share, "a+");
    const { path, fd, end } = checkpoint;
    try {
      // Cut off a torn last write, which would spoil the next record too.
      if (fstatSync(fd).size > end) onDisk("write", path, () => ftruncateSync(fd, end));
    } catch (error) {
      checkpoint.close();
      throw error;
    }
    return checkpoint;
  }

  /** Records the study as this run has it, and the maker of the chunks to come if that is new. */
  amend(maker?: Maker): void {
    this.append(toRecord({ study: this.share.plan.spec, ...maker }));
  }

  has(chunk: Chunk): boolean {
    return this.places[2 * this.share.slotOf(chunk)] > 0;
  }

  read(chunk: Chunk): Finished {
    const at = 2 * this.share.slotOf(chunk);
    return this.readAt({ ...chunk, offset: this.places[at], length: this.places[at + 1] });
  }

  /** Stored chunks to hold today's code against: one of each cell, or of `most` cells. */
  witnesses(most = Infinity): Finished[] {
    const places = [...this.earliest.values()].sort((a, b) => a.cell - b.cell);
    return spread(places, most).map((place) => this.readAt(place));
  }

  private readAt({ offset, length, ...chunk }: Chunk & Place): Finished {
    const line = Buffer.alloc(length);
    onDisk("read", this.path, () => readSync(this.fd, line, 0, length, offset));
    const found = chunkIn(fromRecord(line) ?? {}, this.share.plan);
    if (found && keyOf(found.chunk) === keyOf(chunk) && found.chunk.to === chunk.to) return found;
    throw new InputError("it changed while in use. Run the same command again.", {
      file: this.path,
    });
  }

  /** After a failure here, the checkpoint is only good for closing. */
  add(finished: readonly Finished[]): void {
    if (finished.length === 0) return;
    let offset = this.end;
    const records = finished.map((each) => {
      const record = toRecord({ format: SUMS_FORMAT, ...toStored(each) });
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
    let damaged = 0;
    for (const { offset, bytes } of linesOf(this.fd)) {
      this.end = offset + bytes.length + 1;
      const record = fromRecord(bytes);
      if (hasStudy(record)) continue;
      const found = record && chunkIn(record, this.share.plan);
      if (found) this.enter(found, { offset, length: bytes.length });
      else damaged++;
    }
    return damaged;
  }

  private enter(found: Finished, place: Place): void {
    const { share, priors, earliest } = this;
    const { chunk } = found;
    const rival = earliest.get(chunk.cell);
    if (!rival || (chunk.from - rival.from || rival.to - chunk.to) < 0)
      earliest.set(chunk.cell, { ...chunk, ...place });
    if (!share.includes(chunk)) return;
    // A record that goes beyond `to` is of a longer run. Sums cannot be cut, so it is of no use.
    const to = Math.min(chunkEnd(chunk.from), share.plan.spec.replications);
    const key = keyOf(chunk);
    if (chunk.to === to) {
      this.places.set([place.offset, place.length], 2 * share.slotOf(chunk));
      priors.delete(key);
    } else if (chunk.to < to && !this.has(chunk) && chunk.to > (priors.get(key)?.chunk.to ?? 0)) {
      priors.set(key, found);
    }
  }
}
