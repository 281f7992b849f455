#!/usr/bin/env node
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { plugins as firstParty } from "@hazely/all";
import { Catalog, InputError, isInputError } from "@hazely/core";
import { messageOf, unknownName } from "@hazely/core/plugin";
import { type Conclusion, studyReport } from "@hazely/report";
import { runStudy } from "@hazely/runner";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import type { Finding, Paper, Run } from "./paper.js";
import { abdullah } from "./papers/abdullah.js";
import { alKazazAlSaadi } from "./papers/al-kazaz-al-saadi.js";
import { mezaal } from "./papers/mezaal.js";
import { tahaSalman } from "./papers/taha-salman.js";
import { studyNamed, version } from "./repository.js";

const PAPERS = [tahaSalman, mezaal, alKazazAlSaadi, abdullah];
const NAMES = PAPERS.map(({ name }) => name);

const KEY = `A comparison is one target at one setting and size. It is won or lost when the paired
difference in error exceeds two Monte Carlo standard errors. A ratio of errors is a geometric mean over
the settings, and its range runs over the sizes and targets.`;

interface Flags {
  readonly replications?: number;
  readonly seed?: number;
  readonly workers?: number;
  readonly out: string;
  readonly brief?: boolean;
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function paperNamed(name: string): Paper {
  if (!NAMES.includes(name)) throw unknownName("paper", name, NAMES);
  return PAPERS[NAMES.indexOf(name)];
}

function writing(folder: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new InputError(`cannot write to ${folder} (${messageOf(error)}). Choose another --out.`);
  }
}

function conclusionOf({ statement, verdict, reasons, tables }: Finding): Conclusion {
  return { text: `${verdict.toUpperCase()}: ${statement}`, reasons, tables };
}

/** Runs a paper's studies and writes their reports. It returns the lines to print. */
async function rerun(paper: Paper, run: Run, flags: Flags): Promise<string[]> {
  const lines = [paper.citation];
  for (const name of paper.studies) {
    const study = await studyNamed(name);
    const { replications = study.replications, seed = study.seed } = flags;
    const results = await run({ ...study, replications, seed });
    const conclusions = (await paper.examine(results, run)).map(conclusionOf);
    const page = studyReport(results, {
      conclusions,
      family: paper.hasCurves
        ? new Catalog(firstParty).distribution(study.distribution)
        : undefined,
      version: version(),
      command: ["npm", "run", "papers", "--", ...process.argv.slice(2)],
    });
    writing(flags.out, () => writeFileSync(join(flags.out, `${name}.html`), page));
    for (const { text, reasons } of conclusions) {
      lines.push(`  ${text}`, ...(flags.brief ? [] : reasons.map((reason) => `    ${reason}`)));
    }
  }
  return lines;
}

async function main(names: string[], flags: Flags): Promise<void> {
  const papers = names.length > 0 ? [...new Set(names)].map(paperNamed) : PAPERS;
  // npm has moved to the root, but a path is relative to where the user typed it.
  const typedIn = process.env.npm_lifecycle_event === "papers" ? process.env.INIT_CWD : undefined;
  const out = resolve(typedIn ?? ".", flags.out);
  writing(out, () => mkdirSync(out, { recursive: true }));
  const plugins = [import.meta.resolve("@hazely/all")];
  const run: Run = (study) => {
    console.error(`Running ${study.title}: ${study.methods.length} methods…`);
    return runStudy(study, { plugins, workers: flags.workers });
  };

  // Printed together, so that no line of progress comes between them.
  const verdicts: string[] = [];
  for (const paper of papers) verdicts.push(...(await rerun(paper, run, { ...flags, out })), "");
  console.log(verdicts.join("\n"));
  if (!flags.brief) console.log(`${KEY}\n`);
  console.log(`The tables and figures are in ${out}`);
}

const program = new Command("hazely-papers")
  .description("Reruns the source papers' studies, and says whether their conclusions hold")
  .argument("[papers...]", `any of ${NAMES.join(", ")} (default: all)`)
  .option("--replications <n>", "in place of each paper's own", wholeNumber)
  .option("--seed <n>", "in place of each study's own", wholeNumber)
  .option("--workers <n>", "threads (default: every core)", wholeNumber)
  .option(
    "--out <dir>",
    "for the HTML reports",
    fileURLToPath(new URL("../reports", import.meta.url)),
  )
  .option("--brief", "print the verdicts without their reasons")
  .exitOverride()
  .action(main);

try {
  await program.parseAsync();
} catch (error) {
  if (isInputError(error)) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
