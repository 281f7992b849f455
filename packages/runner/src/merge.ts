import { existsSync } from "node:fs";
import { type Catalog, InputError, isInputError, type Plan, type StudyResults } from "@hazely/core";
import { type Chunk, chunksOf, Tally } from "@hazely/core/runner";
import { Checkpoint, checkpointIn, differences, type Header, readHeader } from "./checkpoint.js";
import { Folder } from "./folder.js";
import { install, type PluginOptions } from "./installed.js";
import { Share, shardName } from "./shard.js";
import { planStored, versionClash } from "./stored.js";
import type { Controls, Finished } from "./work.js";

export interface MergeOptions extends PluginOptions, Controls {
  /** A folder for the results and a checkpoint of the whole study, which can be topped up. */
  readonly out?: string;
}

interface Part extends Header {
  readonly folder: string;
}

function partIn(folder: string): Part {
  if (existsSync(checkpointIn(folder))) return { ...readHeader(folder), folder };
  const problem = existsSync(folder) ? "it holds no checkpoint" : "there is no such folder";
  throw new InputError(`${problem}, so it is not a shard.`, { file: folder });
}

/** Why `part` does not go with `model`, if it does not. */
function mismatch(part: Part, model: Part): string | undefined {
  const keys = differences(part.study, model.study);
  const clash = versionClash(part.versions, model.versions);
  const [own, wanted] = [part, model].map(({ study }) => study.replications);
  if (keys.length > 0) {
    return `it is of another study than ${model.folder}: they differ in ${keys.join(", ")}.`;
  }
  if (clash) return `its versions are not those of ${model.folder}: it was run with ${clash}.`;
  if (part.shard.count !== model.shard.count) {
    return `it holds ${shardName(part.shard)}, and ${model.folder} is one of ${model.shard.count}.`;
  }
  if (own === wanted) return undefined;
  return `it was run with ${own} replications, and ${model.folder} with ${wanted}. Run both with the same number.`;
}

/** The part that most agree with, so that the odd one out gets the blame wherever it stands. */
function majorityOf(parts: readonly Part[]): Part {
  let [leader, lead] = [parts[0], 0];
  for (const part of parts) {
    if (lead === 0) leader = part;
    lead += mismatch(part, leader) ? -1 : 1;
  }
  return leader;
}

/** One part for each shard, in order. */
function checkParts(parts: readonly Part[]): Part[] {
  const model = majorityOf(parts);
  const { count } = model.shard;
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const problem = mismatch(part, model);
    if (problem) throw new InputError(problem, { file: part.folder });
    const twin = byIndex.get(part.shard.index);
    if (twin) {
      throw new InputError(
        `${shardName(part.shard)} is given twice, as ${twin.folder} and ${part.folder}.`,
      );
    }
    byIndex.set(part.shard.index, part);
  }
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((i) => !byIndex.has(i));
  if (missing.length === 0) return parts.toSorted((a, b) => a.shard.index - b.shard.index);
  const names = missing.slice(0, 50).map((index) => `${index}/${count}`);
  if (missing.length > names.length) names.push(`and ${missing.length - names.length} more`);
  const subject = missing.length === 1 ? `shard ${names} is` : `shards ${names.join(", ")} are`;
  throw new InputError(`${subject} missing. Give the folder of every shard.`);
}

function planOf(part: Part, catalog: Catalog): Plan {
  try {
    return planStored(part, catalog);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const listed = part.study.plugins?.length
      ? ` (its file listed ${part.study.plugins.join(", ")})`
      : "";
    throw new InputError(
      `${error.problem}. Merging loads no module that a shard names: give the study's plugins with --plugin${listed}, in the versions that ran it.`,
      { file: part.folder },
    );
  }
}

/** Joins the folders of all the shards of one study, in any order. It only reads them. */
export async function mergeShards(
  folders: readonly string[],
  options: MergeOptions = {},
): Promise<StudyResults> {
  if (folders.length === 0) throw new InputError("there is no shard to merge");
  const parts = checkParts(folders.map(partIn));
  const plan = planOf(parts[0], (await install(options)).catalog);
  const dealt = new Share(plan, parts[0].shard);
  const checkpoints: Checkpoint[] = [];
  const ownerOf = (chunk: Chunk): number => dealt.ownerOf(chunk) - 1;
  const read = (chunk: Chunk): Finished => checkpoints[ownerOf(chunk)].read(chunk);
  try {
    for (const { folder, shard } of parts)
      checkpoints.push(Checkpoint.toRead(folder, dealt.of(shard)));
    const unfinished = new Set<Part>();
    for (const chunk of chunksOf(plan)) {
      if (!checkpoints[ownerOf(chunk)].has(chunk)) unfinished.add(parts[ownerOf(chunk)]);
    }
    if (unfinished.size > 0) {
      const names = [...unfinished].map(({ shard, folder }) => `${shardName(shard)} in ${folder}`);
      throw new InputError(
        `not finished: ${names.join(", ")}. Run the same command again for each.`,
      );
    }
    if (options.out !== undefined) {
      return await Folder.use(options.out, new Share(plan), options, async (folder) => {
        for (const chunk of chunksOf(plan)) if (!folder.has(chunk)) folder.add([read(chunk)]);
        return folder.results();
      });
    }
    const tally = new Tally(plan);
    for (const chunk of chunksOf(plan)) tally.add(chunk, read(chunk).summary);
    return tally.results();
  } finally {
    for (const checkpoint of checkpoints) checkpoint.close();
  }
}
