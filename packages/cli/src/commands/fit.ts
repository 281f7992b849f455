import { resolve } from "node:path";
import { checkQuestions, compareFits, InputError, recordFits } from "@hazely/core";
import { readSample } from "@hazely/io";
import { criteriaTable, fitTable, fitWarnings, readingText } from "@hazely/report/tables";
import type { Command } from "commander";
import { version } from "../../package.json";
import { loadCatalog } from "../catalog.js";
import { readInput, writeOutput } from "../files.js";
import { addFitFlags, type FitFlags, questionsOf, readingOf, requestOf } from "../fit/flags.js";
import { TaskLine } from "../fit/progress.js";
import { reportReading } from "../reading.js";
import { type ResultFlags, tableOption } from "../study/flags.js";
import { checkPaths } from "../study/results.js";

interface Flags extends FitFlags {
  gof?: boolean;
  pValues?: boolean;
  details?: boolean;
  table?: ResultFlags["table"];
  json?: boolean;
  report?: string;
}

const EXAMPLES = `
Examples:
  hazely fit fans.csv --at 8000
  hazely fit fans.csv --dist weibull --interval calibrated --forecast 2000
  hazely fit suppliers.csv --by supplier --shared shape
  hazely fit motorettes.csv --covariate celsius:arrhenius --use celsius=130
  hazely fit no-failures.csv --dist weibull --fix shape=2 --bound lower`;

async function run(path: string, flags: Flags): Promise<void> {
  checkPaths(flags);
  if (flags.report !== undefined && resolve(flags.report) === resolve(path)) {
    throw new InputError("the report would overwrite the data; give --report another name", {
      file: path,
    });
  }
  const request = requestOf(flags);
  const catalog = await loadCatalog(flags.plugin);
  const { bytes, file } = await readInput(path);
  const reading = await readSample(bytes, { ...readingOf(flags), file });
  const { sample, notes, unit } = reading;
  const questions = questionsOf(flags, unit);
  checkQuestions(questions, sample);
  const context = { file, notes, vagueness: flags.vagueness };

  // How the file was read is worth knowing before a long wait, but not before a mistake in the flags.
  let source: ReturnType<typeof reportReading> | undefined;
  const announce = (): void => {
    if (source) return;
    // A table is redirected to a file, which should hold nothing else.
    const stream = flags.table ? process.stderr : process.stdout;
    if (!flags.json)
      stream.write(`${readingText({ sample, defuzzifier: flags.defuzzify }, context)}\n`);
    source = reportReading(file, reading);
  };
  const line = new TaskLine();
  const onProgress: typeof line.update = (progress) => {
    announce();
    line.update(progress);
  };

  const comparison = compareFits(sample, catalog, { ...request, onProgress });
  let record = recordFits(comparison, questions);
  if (flags.gof || flags.pValues || flags.table) {
    const { recordGoodnessOfFit } = await import("@hazely/diagnostics");
    const bootstrap = flags.pValues ? { resamples: flags.resamples ?? 1000, seed: flags.seed } : {};
    record = recordGoodnessOfFit(comparison, record, { ...bootstrap, onProgress });
  }
  line.clear();
  announce();

  if (flags.json) console.log(JSON.stringify({ ...record, version, source }, null, 2));
  else {
    const { details, table } = flags;
    process.stdout.write(
      table
        ? criteriaTable(record, table)
        : fitTable(comparison, record, { ...context, details, reading: false }),
    );
    for (const warning of fitWarnings(record, { shownOnly: !details && !table }))
      console.error(`warning: ${warning}`);
  }
  if (flags.vagueness && !flags.at && flags.report === undefined) {
    console.error("warning: --vagueness changes nothing without times to apply to; add --at.");
  }
  if (flags.report !== undefined) {
    const { fitReport } = await import("@hazely/report");
    const doubts = reading.warnings.map(({ message }) => message);
    const made = { version, command: ["hazely", ...process.argv.slice(2)] };
    writeOutput(flags.report, fitReport(comparison, record, { ...context, doubts, ...made }));
  }
  if (!record.answer) process.exitCode = 1;
}

export function addFit(program: Command): void {
  addFitFlags(
    program.command("fit").description("estimate lives and reliability from a file of failures"),
  )
    .optionsGroup("Output:")
    .option("--details", "show every fit in full")
    .option("--gof", "add goodness-of-fit statistics")
    .option("--p-values", "add those statistics with p-values, by simulation")
    .addOption(tableOption("print only the fits' criteria and estimates").conflicts("details"))
    .option("--json", "print JSON")
    .option("--report <file.html>", "write a report with plots")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
