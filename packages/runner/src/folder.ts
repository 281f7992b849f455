import { existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, type StudyResults } from "@hazely/core";
import { type Chunk, Tally } from "@hazely/core/runner";
import { resultsCsv } from "@hazely/report/tables";
import { Checkpoint, checkpointIn, differences, type Header, readHeader } from "./checkpoint.js";
import { onDisk, writeAtomically } from "./files.js";
import { Lock } from "./lock.js";
import { type Share, shardName } from "./shard.js";
import { versionClash } from "./stored.js";
import type { Controls, Finished, Work } from "./work.js";

/** The folder's header, if it has one. It throws unless this share of this study belongs there. */
function checkFolder(folder: string, { plan, shard }: Share): Header | undefined {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file: folder });
  };
  const stats = onDisk("use", folder, () => statSync(folder, { throwIfNoEntry: false }));
  if (stats?.isDirectory() === false) refuse("it is a file, and a folder is needed.");
  if (!existsSync(checkpointIn(folder))) {
    const taken = ["results.json", "results.csv"].find((name) => existsSync(join(folder, name)));
    if (taken) refuse(`it holds a ${taken} and no checkpoint. Use another folder.`);
    return undefined;
  }
  const header = readHeader(folder);
  const clash = versionClash(header.versions, plan.versions);
  const keys = differences(header.study, plan.spec);
  if (keys.length > 0) {
    refuse(`it holds another study, which differs in ${keys.join(", ")}. Use another folder.`);
  }
  if (clash) refuse(`its study was run with ${clash}. Use those versions, or another folder.`);
  const [stored, wanted] = [header.shard, shard].map(shardName);
  if (stored !== wanted) refuse(`it holds ${stored}, not ${wanted}. Use another folder.`);
  return header;
}

/** A study's output folder, locked for as long as it is open. */
export class Folder {
  private readonly path: string;
  private readonly share: Share;
  private readonly lock: Lock;
  private readonly checkpoint: Checkpoint;

  private constructor(path: string, share: Share, lock: Lock) {
    this.path = path;
    this.share = share;
    this.lock = lock;
    this.checkpoint = Checkpoint.toWrite(path, share, checkFolder(path, share));
  }

  /** Opens the folder for `action`, or refuses it and leaves it untouched. */
  static async use<T>(
    path: string,
    share: Share,
    options: Controls,
    action: (folder: Folder) => Promise<T>,
  ): Promise<T> {
    // Once before locking, which is a touch, and again under the lock.
    checkFolder(path, share);
    onDisk("create", path, () => mkdirSync(path, { recursive: true }));
    const lock = await Lock.take(path, options);
    let folder: Folder | undefined;
    try {
      folder = new Folder(path, share, lock);
      const { damaged } = folder.checkpoint;
      if (damaged > 0)
        options.onNotice?.(`Damaged records in the checkpoint, left unused: ${damaged}.`);
      return await action(folder);
    } finally {
      lock.release();
      folder?.checkpoint.close();
    }
  }

  get priors(): Work["priors"] {
    return this.checkpoint.priors;
  }

  has(chunk: Chunk): boolean {
    return this.checkpoint.has(chunk);
  }

  add(finished: readonly Finished[]): void {
    if (finished.length === 0) return;
    this.lock.check();
    this.checkpoint.add(finished);
  }

  sync(): void {
    this.checkpoint.sync();
  }

  /** Adds up what is stored, which must be the whole study, and writes the results beside it. */
  results(): StudyResults {
    const tally = new Tally(this.share.plan);
    for (const chunk of this.share.chunks()) tally.add(chunk, this.checkpoint.read(chunk).summary);
    const results = tally.results();
    this.lock.check();
    this.sync();
    writeAtomically(join(this.path, "results.csv"), resultsCsv(results));
    writeAtomically(join(this.path, "results.json"), `${JSON.stringify(results, null, 2)}\n`);
    return results;
  }
}
