import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import {
  type Catalog,
  InputError,
  isInputError,
  type Plan,
  parseStudy,
  planSpec,
  type StudyResults,
  type StudyWarning,
} from "@hazely/core";
import { type Chunk, changedMethods, chunkEnd, chunksOf, Tally } from "@hazely/core/runner";
import { Checkpoint } from "./checkpoint.js";
import { Folder } from "./folder.js";
import { checkpointIn, credited, distinctMakers, type Header, readHeader } from "./header.js";
import { type Installed, install, type PluginOptions } from "./installed.js";
import { Share, shardName } from "./shard.js";
import { differences, versionClash, versionsIn } from "./stored.js";
import { changesSince, otherNumbers, SPOT_CHECKS, spread } from "./verify.js";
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
function mismatch(part: Part, model: Part, catalog: Catalog): string | undefined {
  const keys = differences(part.study, model.study, catalog);
  const [own, wanted] = [part, model].map(({ study }) => study.replications);
  if (keys.length > 0) {
    return `it is of another study than ${model.folder}: they differ in ${keys.join(", ")}.`;
  }
  if (part.shard.count !== model.shard.count) {
    return `it holds ${shardName(part.shard)}, and ${model.folder} is one of ${model.shard.count}.`;
  }
  if (own === wanted) return undefined;
  return `it was run with ${own} replications, and ${model.folder} with ${wanted}. Run both with the same number.`;
}

/** The part that most agree with, so that the odd one out gets the blame wherever it stands. */
function majorityOf(parts: readonly Part[], catalog: Catalog): Part {
  let [leader, lead] = [parts[0], 0];
  for (const part of parts) {
    if (lead === 0) leader = part;
    lead += mismatch(part, leader, catalog) ? -1 : 1;
  }
  return leader;
}

/** One part for each shard, in order. */
function checkParts(parts: readonly Part[], catalog: Catalog): Part[] {
  const model = majorityOf(parts, catalog);
  const { count } = model.shard;
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const problem = mismatch(part, model, catalog);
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

function planOf({ study, makers, folder }: Part, catalog: Catalog): Plan {
  try {
    return planSpec(parseStudy(study), catalog);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const [{ versions }, loaded] = [makers[makers.length - 1], versionsIn(catalog)];
    const absent = Object.keys(versions).filter((name) => !(name in loaded));
    if (absent.length === 0) throw new InputError(error.problem, { file: folder });
    const listed = study.plugins?.length ? ` (its file listed ${study.plugins.join(", ")})` : "";
    throw new InputError(
      `the study needs ${versionClash(versions, loaded, absent)}. Merging loads no module that a shard names: give the study's plugins with --plugin${listed}.`,
      { file: folder },
    );
  }
}

/**
 * Holds the shards against today's code. Those of one set of versions go together whatever it gives,
 * with the warning that is returned. Those of several go together only if it gives their numbers.
 */
async function verify(
  shards: readonly (Part & { checkpoint: Checkpoint })[],
  plan: Plan,
  installed: Installed,
  { signal, onNotice }: Controls,
): Promise<StudyWarning[]> {
  const alike = shards[0].makers.some((maker) =>
    shards.every(({ makers }) => makers.some((other) => isDeepStrictEqual(maker, other))),
  );
  const checked = alike ? spread(shards, SPOT_CHECKS) : shards;
  const each = alike ? Math.ceil(SPOT_CHECKS / checked.length) : Infinity;
  const [changed, folders] = [new Set<string>(), [] as string[]];
  for (const { checkpoint, folder } of checked) {
    const labels = await changesSince(checkpoint.witnesses(each), plan, installed, {
      signal,
      workers: 1,
    });
    for (const label of labels) changed.add(label);
    if (labels.length > 0) folders.push(folder);
  }
  if (changed.size === 0) return [];
  const change = `${otherNumbers([...changed])} than those in ${folders.join(", ")}.`;
  const advice = "Run each such shard again in a new folder";
  if (!alike)
    throw new InputError(`the shards were run with different versions. ${change} ${advice}.`);
  const doubt =
    folders.length < checked.length
      ? ` The other shards may have been run with other code. ${advice} to be sure.`
      : "";
  const message = `${change} The results are the stored ones.${doubt}`;
  onNotice?.(message);
  return [{ code: "method-changed", message }];
}

/** Adds the shards' chunks to a folder. What it holds already stays only if the shards bear it out. */
function copyInto(
  folder: Folder,
  plan: Plan,
  read: (chunk: Chunk) => Finished,
  { onNotice }: Controls,
): void {
  const borneOut = ({ chunk, summary }: Finished): boolean =>
    chunk.to === Math.min(chunkEnd(chunk.from), plan.spec.replications) &&
    changedMethods(plan, chunk, summary, read(chunk).summary).length === 0;
  if (!folder.witnesses().every(borneOut)) {
    const kept = folder.setAside();
    onNotice?.(
      `The shards do not bear out the folder's checkpoint, so it is kept apart as ${kept}.`,
    );
  }
  for (const chunk of chunksOf(plan)) if (!folder.has(chunk)) folder.add([read(chunk)]);
}

/** Joins the folders of all the shards of one study, in any order. It only reads them. */
export async function mergeShards(
  folders: readonly string[],
  options: MergeOptions = {},
): Promise<StudyResults> {
  if (folders.length === 0) throw new InputError("there is no shard to merge");
  const given = folders.map(partIn);
  const installed = await install(options);
  const { catalog } = installed;
  const parts = checkParts(given, catalog);
  const plan = planOf(parts[0], catalog);
  const makers = distinctMakers(parts.flatMap((part) => part.makers));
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
    for (const { versions } of makers) {
      const clash = versionClash(versions, plan.versions);
      if (clash) options.onNotice?.(`Shards were made with ${clash}.`);
    }
    const shards = parts.map((part, i) => ({ ...part, checkpoint: checkpoints[i] }));
    const warnings = await verify(shards, plan, installed, options);
    if (options.out !== undefined) {
      const folderOptions = { ...options, catalog, makers };
      return await Folder.use(options.out, new Share(plan), folderOptions, async (folder) => {
        copyInto(folder, plan, read, options);
        return folder.results(warnings);
      });
    }
    const tally = new Tally(plan);
    for (const chunk of chunksOf(plan)) tally.add(chunk, read(chunk).summary);
    return credited(tally.results(), makers, warnings);
  } finally {
    for (const checkpoint of checkpoints) checkpoint.close();
  }
}
