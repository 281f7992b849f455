import { existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Catalog, InputError, type StudyResults, type StudyWarning } from "@hazely/core";
import { type Chunk, resultsCsv, SUMS_FORMAT, Tally } from "@hazely/core/runner";
import { Checkpoint } from "./checkpoint.js";
import { onDisk, renameDurably, writeAtomically } from "./files.js";
import {
  checkpointIn,
  credited,
  distinctMakers,
  type Header,
  type Maker,
  makerOf,
  raiseFormat,
  readHeader,
  writeHeader,
} from "./header.js";
import { Lock } from "./lock.js";
import { type Share, shardName } from "./shard.js";
import { differences, FREE_KEYS } from "./stored.js";
import type { Controls, Finished, Work } from "./work.js";

const RESULTS = ["results.json", "results.csv"];

interface FolderOptions extends Controls {
  readonly catalog: Catalog;
  /** Of the chunks that will be added. Default: the plan's own code. */
  readonly makers?: readonly Maker[];
}

/** The folder's header, if it has one. It throws unless this share of this study belongs there. */
function checkFolder(folder: string, { plan, shard }: Share, catalog: Catalog): Header | undefined {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file: folder });
  };
  const stats = onDisk("use", folder, () => statSync(folder, { throwIfNoEntry: false }));
  if (stats?.isDirectory() === false) refuse("it is a file, and a folder is needed.");
  if (!existsSync(checkpointIn(folder))) {
    const taken = RESULTS.find((name) => existsSync(join(folder, name)));
    if (taken) refuse(`it holds a ${taken} and no checkpoint. Use another folder.`);
    return undefined;
  }
  const header = readHeader(folder);
  const keys = differences(header.study, plan.spec, catalog);
  if (keys.length > 0) {
    refuse(`it holds another study, which differs in ${keys.join(", ")}. Use another folder.`);
  }
  const [stored, wanted] = [header.shard, shard].map(shardName);
  if (stored !== wanted) refuse(`it holds ${stored}, not ${wanted}. Use another folder.`);
  return header;
}

/** A study's output folder, locked for as long as it is open. */
export class Folder {
  private readonly incoming: readonly Maker[];
  private header: Header;
  private checkpoint: Checkpoint;
  private extending = false;

  private constructor(
    private readonly path: string,
    private readonly share: Share,
    private readonly lock: Lock,
    { catalog, makers = [makerOf(share.plan)] }: FolderOptions,
  ) {
    this.incoming = makers;
    this.header = checkFolder(path, share, catalog) ?? writeHeader(path, share, makers[0]);
    this.checkpoint = Checkpoint.toWrite(path, share);
  }

  /** Opens the folder for `action`, or refuses it and leaves it untouched. */
  static async use<T>(
    path: string,
    share: Share,
    options: FolderOptions,
    action: (folder: Folder) => Promise<T>,
  ): Promise<T> {
    // Once before locking, which is a touch, and again under the lock.
    checkFolder(path, share, options.catalog);
    onDisk("create", path, () => mkdirSync(path, { recursive: true }));
    const lock = await Lock.take(path, options);
    let folder: Folder | undefined;
    try {
      folder = new Folder(path, share, lock, options);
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

  /** Of the stored chunks, the latest last. */
  get makers(): readonly Maker[] {
    return this.header.makers;
  }

  has(chunk: Chunk): boolean {
    return this.checkpoint.has(chunk);
  }

  witnesses(most?: number): Finished[] {
    return this.checkpoint.witnesses(most);
  }

  /** Keeps the checkpoint and its results under other names, and starts anew. Gives the checkpoint's. */
  setAside(): string {
    const { path, share } = this;
    const old = (name: string, number: number): string => join(path, `old-${number}.${name}`);
    let number = 1;
    while (existsSync(old("checkpoint.jsonl", number))) number++;
    this.lock.check();
    // The checkpoint goes last, since a folder with results and no checkpoint is refused.
    for (const name of [...RESULTS, "checkpoint.jsonl"])
      if (existsSync(join(path, name))) renameDurably(join(path, name), old(name, number));
    this.header = writeHeader(path, share, this.incoming[0]);
    const before = this.checkpoint;
    this.checkpoint = Checkpoint.toWrite(path, share);
    before.close();
    return old("checkpoint.jsonl", number);
  }

  add(finished: readonly Finished[]): void {
    if (finished.length === 0) return;
    this.lock.check();
    if (!this.extending) this.extend();
    this.checkpoint.add(finished);
  }

  /** Only before a new chunk, so that a folder that is merely opened stays as its release left it. */
  private extend(): void {
    this.noteStudy();
    const { header, incoming } = this;
    if (header.format < SUMS_FORMAT) raiseFormat(this.path);
    const makers = distinctMakers([...header.makers, ...incoming]);
    if (!isDeepStrictEqual(makers, header.makers))
      for (const maker of incoming) this.checkpoint.amend(maker);
    this.header = { ...header, format: SUMS_FORMAT, makers };
    this.extending = true;
  }

  /** Records the study as this run has it, so that a merge knows its length. */
  private noteStudy(): void {
    const study = this.share.plan.spec;
    if (FREE_KEYS.every((key) => isDeepStrictEqual(this.header.study[key], study[key]))) return;
    this.checkpoint.amend();
    this.header = { ...this.header, study };
  }

  sync(): void {
    this.noteStudy();
    this.checkpoint.sync();
  }

  /** Adds up what is stored, which must be the whole study, and writes the results beside it. */
  results(warnings: readonly StudyWarning[] = []): StudyResults {
    const tally = new Tally(this.share.plan);
    for (const chunk of this.share.chunks()) tally.add(chunk, this.checkpoint.read(chunk).summary);
    const results = credited(tally.results(), this.makers, warnings);
    this.lock.check();
    this.sync();
    writeAtomically(join(this.path, "results.csv"), resultsCsv(results));
    writeAtomically(join(this.path, "results.json"), `${JSON.stringify(results, null, 2)}\n`);
    return results;
  }
}
