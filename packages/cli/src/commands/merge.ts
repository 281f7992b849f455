import type { Command } from "commander";
import { addResultFlags, type ResultFlags } from "../study/flags.js";

export function addMerge(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of one study")
    .argument("<folders...>", "the --out folder of every shard, in any order")
    .option("--out <folder>", "keep the results and a checkpoint of the whole study");
  addResultFlags(command).action(async (folders: string[], flags: ResultFlags) => {
    await (await import("../study/merge.js")).merge(folders, flags);
  });
}
