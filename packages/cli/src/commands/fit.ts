import { resolve } from "node:path";
import {
  compareFits,
  InputError,
  type IntervalKind,
  type JsonOptions,
  type Params,
  recordFits,
  type Vagueness,
} from "@hazely/core";
import { readSample } from "@hazely/io";
import { fitTable, fitWarnings } from "@hazely/report/tables";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  integer,
  jsonObject,
  listOf,
  number,
  pluginOption,
  positiveInteger,
} from "../arguments.js";
import { loadCatalog } from "../catalog.js";
import { readInput, writeOutput } from "../files.js";
import { addReadingFlags, type ReadingFlags, readOptionsOf, reportReading } from "../reading.js";
import { checkPaths } from "../study/results.js";

interface Flags extends ReadingFlags {
  dist?: string[];
  method?: string[];
  options?: JsonOptions;
  fix?: Params;
  defuzzify?: string;
  at?: number[];
  life?: number[];
  vagueness?: Vagueness;
  interval?: IntervalKind;
  level?: number;
  gof?: boolean;
  pValues?: boolean;
  resamples?: number;
  seed?: number;
  plugin?: string[];
  json?: boolean;
  report?: string;
}

function assignment(text: string, earlier: Params = {}): Params {
  const [name, value, ...rest] = text.split("=").map((part) => part.trim());
  if (!name || !value || rest.length > 0)
    throw new InvalidArgumentError("Write it like location=0.");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is fixed twice.`);
  return { ...earlier, [name]: number(value) };
}

function times(text: string, earlier?: number[]): number[] {
  if (/,0\d/.test(text)) {
    throw new InvalidArgumentError(
      "Commas separate times here, so write 1000 or 1.05 without one.",
    );
  }
  return listOf(number)(text, earlier);
}

function vagueness(text: string): Vagueness {
  const ends = listOf(number)(text);
  if (ends.length !== 2) throw new InvalidArgumentError("Give two numbers, like 0.4,1.3.");
  return [ends[0], ends[1]];
}

async function run(path: string, flags: Flags): Promise<void> {
  checkPaths(flags);
  if (flags.report !== undefined && resolve(flags.report) === resolve(path)) {
    throw new InputError("the report would overwrite the data; give --report another name", {
      file: path,
    });
  }
  const catalog = await loadCatalog(flags.plugin);
  const { bytes, file } = await readInput(path);
  const reading = await readSample(bytes, { ...readOptionsOf(flags), file });
  const { sample, notes } = reading;
  const source = reportReading(file, reading);

  const {
    dist,
    method = ["mle"],
    options,
    fix,
    defuzzify,
    interval,
    level,
    resamples,
    seed,
  } = flags;
  const comparison = compareFits(sample, catalog, {
    distributions: dist?.includes("all") ? undefined : dist,
    methods: method.includes("all") ? "all" : method,
    ...{ options, fixed: fix, defuzzifier: defuzzify, interval, level, resamples, seed },
  });
  let record = recordFits(comparison, {
    at: flags.at,
    vagueness: flags.vagueness,
    lives: flags.life,
  });
  if (flags.gof || flags.pValues) {
    const { recordGoodnessOfFit } = await import("@hazely/diagnostics");
    const bootstrap = flags.pValues ? { resamples: resamples ?? 1000, seed } : {};
    record = recordGoodnessOfFit(comparison, record, bootstrap);
  }

  const context = { file, notes, vagueness: flags.vagueness };
  if (flags.json) console.log(JSON.stringify({ ...record, source }, null, 2));
  else {
    process.stdout.write(fitTable(comparison, record, context));
    for (const warning of fitWarnings(record)) console.error(`warning: ${warning}`);
  }
  if (flags.vagueness && !flags.at && flags.report === undefined) {
    console.error("warning: --vagueness changes nothing without times to apply to; add --at.");
  }
  if (flags.report !== undefined) {
    const { fitReport } = await import("@hazely/report");
    writeOutput(flags.report, fitReport(comparison, record, context));
  }
  if (!record.fits.some((each) => each.ok)) process.exitCode = 1;
}

export function addFit(program: Command): void {
  const command = program
    .command("fit")
    .description("fit lifetimes")
    .argument("<file>", "CSV, TSV, text, XLSX or JSON; - for standard input")
    .option("--dist <names>", "distributions (default: all, ranked by AIC)", listOf(String))
    .option(
      "--method <names>",
      "estimators, or all that suit the sample (default: mle)",
      listOf(String),
    )
    .option("--options <json>", "options of the estimator or defuzzifier", jsonObject)
    .option("--fix <name=value>", "hold a parameter (repeatable)", assignment)
    .option("--defuzzify <name>", "make the data crisp first")
    .option("--at <times>", "give the reliability at these times", times)
    .option("--life <percentages>", "give these B-lives as well as B10", listOf(number))
    .option("--vagueness <kmin,kmax>", "add the α-cuts of each reliability", vagueness)
    .addOption(
      new Option("--interval <kind>", "(default: the estimator's own, or wald)").choices([
        "wald",
        "profile",
        "bootstrap",
        "own",
      ]),
    )
    .option("--level <level>", "of the intervals (default: 0.95)", number)
    .option("--gof", "add goodness-of-fit statistics, for a complete sample")
    .option("--p-values", "add those statistics with p-values, by parametric bootstrap")
    .option("--resamples <n>", "for either bootstrap (default: 1000)", positiveInteger)
    .option("--seed <n>", "for either bootstrap and for MCMC (default: 1)", integer);
  addReadingFlags(command)
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .option("--report <file.html>", "write a report with plots")
    .action(run);
}
