import { type Command, InvalidArgumentError, Option } from "commander";
import { integer, positiveInteger } from "../arguments.js";
import { addResultFlags } from "../study/flags.js";
import type { SimulateFlags } from "../study/simulate.js";

function pair(text: string, pattern: RegExp, example: string): [number, number] {
  const match = pattern.exec(text.trim());
  if (!match) throw new InvalidArgumentError(`Write it like ${example}.`);
  return [Number(match[1]), Number(match[2])];
}

function shard(text: string): SimulateFlags["shard"] {
  const [index, count] = pair(text, /^(\d+)\/(\d+)$/, "2/8, for the second of eight");
  return { index, count };
}

function replay(text: string): SimulateFlags["replay"] {
  return pair(text, /^(\d+):(\d+)$/, "3:120, for replication 120 of cell 3");
}

export function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("compare estimators by simulation")
    .argument("<study>", "JSON or YAML; - for standard input")
    .option("--replications <n>", "override the study's", positiveInteger)
    .option("--seed <n>", "override the study's", integer)
    .option("--workers <n>", "threads (default: every core, if the study is long)", positiveInteger)
    .option("--out <folder>", "keep the results and a checkpoint; the same command resumes")
    .option("--estimates <file>", "write every estimate as CSV")
    .option("--shard <i/n>", "run one part, for a batch array; needs --out", shard)
    .option("--redis <url>", "hand the work to hazely worker processes")
    .addOption(
      new Option("--replay <cell:replication>", "print one sample and each method's fit").argParser(
        replay,
      ),
    );
  addResultFlags(command).action(async (path: string, flags: SimulateFlags) => {
    await (await import("../study/simulate.js")).simulate(path, flags);
  });
}
