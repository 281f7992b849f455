// Fails if something that works with the release frozen in release/ would not work today.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { ensureBuilt } from "../ensure-built.mjs";
import { compilerOptionsIn, makeProject } from "../project.mjs";
import { root } from "../workspace.mjs";
import { brokenExports } from "./exports.mjs";
import { brokenInputs, inputsOf } from "./inputs.mjs";

/** Types that only Hazely makes. Programs read them and pass them on, so they may gain any member. */
const RESULTS = `Cell Comparison ComparisonRecord EstimateRecord Fit FitRecord GoodnessOfFit
  KaplanMeierCurve LawResult OptionInfo Optimum Plan PlannedMethod Reading ReliabilityCurve Replay
  StudyFailure StudyResults StudyRow Target TestedComparisonRecord TestedFitRecord`.split(/\s+/);
/** Narrowings that are meant, each with its reason. Empty this when the snapshot is renewed. */
const MEANT = [
  // A factory called without a required option always threw. Now the call does not compile.
  "@hazely/core: Configurable(options) was",
  "@hazely/core: Offered(options) was",
];

const frozen = (name) => readFileSync(join(root, "release", name), "utf8");

function compile(folder, options) {
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const program = ts.createProgram(
    sources.map((name) => join(folder, name)),
    options,
  );
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, messageText }) => {
    const place = file ? relative(folder, file.fileName) : "TypeScript";
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
}

/** The README's programs, and the example study with the example plugins. */
async function brokenPrograms(project, options) {
  const folder = join(project, "programs");
  cpSync(join(root, "release/programs"), folder, { recursive: true });
  const entries = readdirSync(folder, { withFileTypes: true });
  const plugins = entries.filter((each) => each.isDirectory()).map(({ name }) => name);
  for (const name of [".", ...plugins]) {
    writeFileSync(join(folder, name, "package.json"), '{ "type": "module" }');
  }
  const faults = compile(folder, options);
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, stdio: "pipe" });
  try {
    for (const { name } of entries) if (name.endsWith(".ts")) node(name.replace(/ts$/, "js"));
    const main = join(root, "packages/cli/dist/main.js");
    const { versions, rows } = JSON.parse(node(main, "simulate", "study.yaml", "--json"));
    for (const name of plugins) {
      const { default: plugin } = await import(pathToFileURL(join(folder, name, "index.js")).href);
      // A built-in that has since taken the name must not answer in the plugin's place.
      if (!(plugin.name in versions)) faults.push(`study.yaml did not use ${plugin.name}`);
    }
    const idle = new Set(rows.filter(({ mse }) => mse === null).map(({ method }) => method));
    for (const method of idle) faults.push(`study.yaml has no estimate by ${method}`);
  } catch (error) {
    faults.push(error.message.trim());
  }
  return faults;
}

ensureBuilt(false);
const project = await makeProject();
const options = compilerOptionsIn(project);
try {
  const faults = [
    ...brokenExports(frozen("api.d.ts"), project, options, RESULTS),
    ...brokenInputs(JSON.parse(frozen("inputs.json")), await inputsOf(root)),
    ...(await brokenPrograms(project, options)),
  ].filter((fault) => !MEANT.some((start) => fault.startsWith(start)));
  for (const fault of faults) console.error(fault);
  console.log(`${faults.length} breaks of the last release.`);
  if (faults.length > 0) process.exitCode = 1;
} finally {
  rmSync(project, { recursive: true });
}
