import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, type StudyResults } from "@hazely/core";
import { studyTable } from "@hazely/report/tables";
import type { ResultFlags } from "./flags.js";

/** A mistake in the report's path should show before hours of work, not after. */
export function checkReportPath({ report, out }: ResultFlags): void {
  if (report === undefined) return;
  const isFolder = (path: string): boolean => {
    try {
      return statSync(path).isDirectory();
    } catch {
      return false;
    }
  };
  const folder = dirname(resolve(report));
  if (isFolder(report)) throw new InputError("cannot write it: it is a folder", { file: report });
  // The --out folder and those above it are made when the run starts.
  if (isFolder(folder) || (out !== undefined && resolve(out).startsWith(folder))) return;
  throw new InputError("cannot write it: there is no such folder", { file: report });
}

export async function printResults(results: StudyResults, flags: ResultFlags): Promise<void> {
  if (flags.json) console.log(JSON.stringify(results, null, 2));
  else process.stdout.write(studyTable(results, flags.table));
}
