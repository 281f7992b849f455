import { statSync } from "node:fs";
import { dirname, extname, resolve, sep } from "node:path";
import { InputError, type StudyResults } from "@hazely/core";
import { studyTable, studyWarnings } from "@hazely/report/tables";
import { version } from "../../package.json";
import { writeOutput } from "../files.js";
import type { ResultFlags } from "./flags.js";
import { notice } from "./progress.js";

/** A mistake in a path should show before hours of work, not after. */
export function checkPaths(flags: ResultFlags & { estimates?: string }): void {
  const { report, out } = flags;
  // As from a shell variable that was never set.
  for (const flag of ["out", "report", "estimates"] as const) {
    if (flags[flag] === "") throw new InputError(`--${flag} needs a name, and was given none.`);
  }
  if (report === undefined) return;
  const isFolder = (path: string): boolean => {
    try {
      return statSync(path).isDirectory();
    } catch {
      return false;
    }
  };
  const ending = extname(report);
  if (/^\.(?!x?html?$)[a-z]+$/i.test(ending) && !isFolder(report)) {
    const advice = /pdf/i.test(ending) ? ", and print it from a browser for a PDF" : "";
    throw new InputError(`a report is HTML, not ${ending}. End its name in .html${advice}.`, {
      file: report,
    });
  }
  const folder = dirname(resolve(report));
  if (isFolder(report)) throw new InputError("cannot write it: it is a folder", { file: report });
  // The --out folder and those above it are made when the run starts.
  if (isFolder(folder) || (out !== undefined && (resolve(out) + sep).startsWith(folder + sep)))
    return;
  throw new InputError("cannot write it: there is no such folder", { file: report });
}

export async function printResults(results: StudyResults, flags: ResultFlags): Promise<void> {
  if (flags.json) console.log(JSON.stringify(results, null, 2));
  else process.stdout.write(studyTable(results, flags.table, { show: flags.show }));
  // Every other form holds the warnings itself.
  if (flags.table === "csv") for (const line of studyWarnings(results)) notice(line);
  if (results.rows.every((row) => row.replications === 0)) process.exitCode = 1;
  if (flags.report === undefined) return;
  const { studyReport } = await import("@hazely/report");
  const command = ["hazely", ...process.argv.slice(2)];
  writeOutput(flags.report, studyReport(results, { version, command }));
}
