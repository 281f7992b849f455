import { mergeShards } from "@hazely/runner";
import { pluginsOf } from "./bundle.js";
import type { ResultFlags } from "./flags.js";
import { notice } from "./progress.js";
import { checkPaths, printResults } from "./results.js";

export async function merge(folders: string[], flags: ResultFlags): Promise<void> {
  checkPaths(flags);
  const options = { ...pluginsOf(flags), out: flags.out, onNotice: notice };
  await printResults(await mergeShards(folders, options), flags);
}
