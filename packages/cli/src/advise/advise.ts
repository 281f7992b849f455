import { resolve } from "node:path";
import { adviceOf, planAdvice } from "@hazely/advise";
import { InputError, type Progress, type StudyResults, type StudySpec } from "@hazely/core";
import { readSample } from "@hazely/io";
import { adviceTable, readingText, studyTable } from "@hazely/report/tables";
import { runStudy } from "@hazely/runner";
import { version } from "../../package.json";
import { loadCatalog } from "../catalog.js";
import { escaped, readInput, writeOutput } from "../files.js";
import { type FitFlags, readingOf, requestOf } from "../fit/flags.js";
import { TaskLine } from "../fit/progress.js";
import { reportReading } from "../reading.js";
import { pluginsOf } from "../study/bundle.js";
import { notice, onTerminal, ProgressBar } from "../study/progress.js";
import { checkPaths } from "../study/results.js";
import { guardingAgainstPlugins } from "../study/supervise.js";
import { studyText, withPlugins } from "./save.js";

export interface AdviseFlags extends FitFlags {
  target?: string[];
  replications?: number;
  workers?: number;
  save?: string;
  details?: boolean;
  json?: boolean;
  report?: string;
}

function checkOutputs(path: string, flags: AdviseFlags): void {
  checkPaths(flags);
  if (flags.save === "" || flags.save === "-") throw new InputError("--save needs a file's name.");
  const used = new Map([[resolve(path), "data"]]);
  for (const [flag, what] of [
    ["save", "study"],
    ["report", "report"],
  ] as const) {
    const file = flags[flag];
    if (file === undefined) continue;
    const other = used.get(resolve(file));
    if (other) {
      const problem = `the ${what} would overwrite the ${other}; give --${flag} another name`;
      throw new InputError(problem, { file: escaped(file) });
    }
    used.set(resolve(file), what);
  }
}

async function run(study: StudySpec, { save, workers }: AdviseFlags): Promise<StudyResults> {
  const [bar, log] = [new ProgressBar(), new TaskLine()];
  const onProgress = (progress: Progress): void =>
    onTerminal() ? bar.update(progress) : log.update({ task: "simulating", ...progress });
  const work = () => runStudy(study, { ...pluginsOf({}), file: save, workers, onProgress });
  try {
    return await (study.plugins ? guardingAgainstPlugins(work) : work());
  } finally {
    bar.clear();
  }
}

export async function advise(path: string, flags: AdviseFlags): Promise<void> {
  checkOutputs(path, flags);
  const { method, at, life: lives, vagueness, target: targets, replications, json } = flags;
  const request = {
    ...requestOf({ ...flags, method: method ?? ["all"] }),
    ...{ at, lives, vagueness, targets, replications },
  };
  const catalog = await loadCatalog(flags.plugin);
  const { bytes, file } = await readInput(path);
  const reading = await readSample(bytes, { ...readingOf(flags), file });
  const { sample, notes } = reading;

  const line = new TaskLine();
  const plan = planAdvice(sample, catalog, { ...request, onProgress: line.update });
  line.clear();
  if (!json) console.log(readingText({ sample, defuzzifier: flags.defuzzify }, { file, notes }));
  reportReading(file, reading);
  if (!plan.ok) {
    if (json) console.log(JSON.stringify({ format: 1, ...plan }, null, 2));
    notice(`error: ${plan.message}`);
    process.exitCode = 1;
    return;
  }
  const study = withPlugins(plan.study, flags.plugin ?? [], flags.save);
  if (flags.save !== undefined) writeOutput(flags.save, studyText(study));

  const advice = adviceOf(plan, await run(study, flags));
  if (json) {
    console.log(JSON.stringify(advice.results, null, 2));
    // The JSON is a study's, which has no place for these.
    for (const text of [advice.design, ...advice.omissions]) notice(text);
  } else {
    process.stdout.write(adviceTable(advice));
    if (flags.details) process.stdout.write(`\n${studyTable(advice.results)}`);
  }
  for (const { message } of advice.warnings) notice(`warning: ${message}`);
  if (advice.targets.every(({ estimators }) => estimators.length === 0)) process.exitCode = 1;
  if (flags.report === undefined) return;
  const { adviceReport } = await import("@hazely/report");
  const doubts = reading.warnings.map(({ message }) => message);
  const command = ["hazely", ...process.argv.slice(2)];
  writeOutput(flags.report, adviceReport(advice, { file, notes, doubts, version, command }));
}
