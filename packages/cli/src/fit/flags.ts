import {
  type Covariate,
  type FitRequest,
  InputError,
  type IntervalKind,
  type JsonOptions,
  type Params,
  type Questions,
  splitList,
  type Vagueness,
} from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import type { ReadOptions } from "@hazely/io";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  integer,
  jsonObject,
  listOf,
  number,
  pluginOption,
  positiveInteger,
  repeated,
} from "../arguments.js";
import { addReadingFlags, type ReadingFlags, readOptionsOf } from "../reading.js";

/** The flags that `fit` and `advise` share. */
export interface FitFlags extends ReadingFlags {
  dist?: string[];
  method?: string[];
  options?: JsonOptions;
  fix?: Params;
  start?: Params;
  defuzzify?: string;
  by?: string;
  shared?: string[];
  cause?: string;
  covariate?: string[];
  use?: Readonly<Record<string, string>>;
  at?: number[];
  life?: number[];
  given?: number;
  forecast?: number[];
  vagueness?: Vagueness;
  interval?: IntervalKind;
  level?: number;
  bound?: "lower" | "upper";
  resamples?: number;
  seed?: number;
  plugin?: string[];
}

/** A parser of NAME=VALUE. A group's name may hold an equals sign, but only inside its brackets. */
function assignments<T>(
  example: string,
  parse: (text: string) => T,
): (text: string, earlier?: Readonly<Record<string, T>>) => Record<string, T> {
  return (text, earlier = {}) => {
    const [, name, value] =
      /^((?:\[[^\]]*\]|[^=])+)=(.+)$/.exec(text)?.map((part) => part.trim()) ?? [];
    if (!name || !value) throw new InvalidArgumentError(`Write it like ${example}.`);
    if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
    return { ...earlier, [name]: parse(value) };
  };
}

function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...splitList(text)];
}

function oneTime(text: string): number {
  if (text.includes(","))
    throw new InvalidArgumentError("Write one age, without a comma, such as 8000.");
  return number(text);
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

export function addFitFlags(command: Command): Command {
  command
    .argument("<file>", "CSV, TSV, text, XLSX or JSON; - for standard input")
    .optionsGroup("What to find out:")
    .option("--at <times>", "the reliability at these times", times)
    .option("--life <percentages>", "these B-lives as well as B10", listOf(number))
    .option("--given <age>", "the outlook for a unit that has lasted so long", oneTime)
    .option("--forecast <times>", "failures among the running units within so much longer", times)
    .option("--vagueness <kmin,kmax>", "the α-cuts of each reliability", vagueness)
    .optionsGroup("Groups, causes and stresses:")
    .option("--by <column>", "compare the groups that this column names")
    .option("--shared <parameters>", "parameters common to all groups, such as shape", names)
    .option("--cause <column>", "separate the causes of failure that this column names")
    .option(
      "--covariate <column[:law]>",
      "a stress; linear, log, arrhenius or factor (repeatable)",
      repeated,
    )
    .option(
      "--use <column=value>",
      "a stress's value in service (repeatable)",
      assignments("celsius=40", String),
    )
    .optionsGroup("How sure:")
    .addOption(
      new Option(
        "--interval <kind>",
        "(default: profile for the answer; for each fit, wald or the estimator's own)",
      ).choices(["wald", "profile", "calibrated", "bootstrap", "own"]),
    )
    .option("--level <level>", "of the intervals (default: 0.95)", number)
    .addOption(
      new Option(
        "--bound <side>",
        "one-sided limits; lower works even if nothing has failed",
      ).choices(["lower", "upper"]),
    )
    .option(
      "--resamples <n>",
      "samples to simulate (default: 1000; 2000 to calibrate)",
      positiveInteger,
    )
    .option("--seed <n>", "for whatever draws random numbers (default: 1)", integer)
    .optionsGroup("Model and method:")
    .option(
      "--dist <names>",
      "families, such as weibull or shifted(weibull); all (the usual seven, and the default); or every",
      names,
    )
    .option("--method <names>", "estimators, or all that suit the sample (default: mle)", names)
    .option("--options <json>", "options of the estimator or defuzzifier", jsonObject)
    .option(
      "--fix <name=value>",
      "hold a parameter (repeatable)",
      assignments("location=0", number),
    )
    .option(
      "--start <name=value>",
      "one more start for the search (repeatable)",
      assignments("shape=2", number),
    )
    .option("--defuzzify <name>", "make fuzzy times crisp first")
    .addOption(pluginOption())
    .optionsGroup("Reading the file:");
  return addReadingFlags(command);
}

function covariatesOf({ covariate = [], use = {} }: FitFlags): Record<string, Covariate> {
  const covariates = new Map<string, Covariate>();
  for (const text of covariate) {
    const [, column = text.trim(), law] = /^(.+?)\s*:\s*([a-z]+)$/i.exec(text.trim()) ?? [];
    if (covariates.has(column)) throw new InputError(`--covariate names ${column} twice`);
    covariates.set(column, { law: law?.toLowerCase() as Covariate["law"] });
  }
  for (const [name, value] of Object.entries(use)) {
    if (covariates.size === 0)
      throw new InputError(`--use needs a covariate; add --covariate ${name}`);
    const column = [...covariates.keys()].find((each) => each.toLowerCase() === name.toLowerCase());
    if (column === undefined) throw unknownName("covariate in --use", name, [...covariates.keys()]);
    covariates.set(column, { ...covariates.get(column), use: value });
  }
  return Object.fromEntries(covariates);
}

export function readingOf(flags: FitFlags): ReadOptions {
  const covariates = Object.entries(covariatesOf(flags));
  const columns = (factors: boolean): string[] =>
    covariates.flatMap(([column, { law }]) => ((law === "factor") === factors ? column : []));
  return {
    ...readOptionsOf(flags),
    by: flags.by,
    cause: flags.cause,
    covariates: columns(false),
    factors: columns(true),
  };
}

export function requestOf(flags: FitFlags): FitRequest {
  const { dist, method = ["mle"], options, fix, start, defuzzify, by, shared, cause } = flags;
  const { interval, level, bound, resamples, seed } = flags;
  return {
    distributions: dist,
    methods: method.includes("all") ? "all" : method,
    ...{ options, fixed: fix, start, defuzzifier: defuzzify },
    ...{ by, shared, cause, covariates: covariatesOf(flags) },
    ...{ interval, level, bound, resamples, seed },
  };
}

export function questionsOf(
  { at, vagueness, life, given, forecast }: FitFlags,
  unit: string | undefined,
): Questions {
  return { at, vagueness, lives: life, given, forecast, unit };
}
