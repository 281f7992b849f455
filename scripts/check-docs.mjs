// Type-checks and runs every ```ts block of the manual against the built packages, runs every
// `hazely` line of a ```sh block, holds the output in ```console blocks to the real one, and follows
// relative links. Name pages to check only those.
import { exec, execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { ensureBuilt } from "./ensure-built.mjs";
import { anchorsOf, commandsOf, firstUnseen, linksOf, parsePage, sessionsOf } from "./markdown.mjs";
import { compilerOptionsIn, makeProject } from "./project.mjs";
import { root } from "./workspace.mjs";

const SECONDS = 120;

const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" }).split("\n");
const read = (page) => parsePage(readFileSync(join(root, page), "utf8"));
const faults = [];

function checkLinks(page, prose) {
  for (const { target, line } of linksOf(prose)) {
    const [path, anchor] = decodeURI(target).split("#");
    const file = path ? join(dirname(page), path) : page;
    if (!existsSync(join(root, file))) faults.push(`${page}:${line}: there is no ${file}`);
    else if (anchor && file.endsWith(".md") && !anchorsOf(read(file).prose).includes(anchor)) {
      faults.push(`${page}:${line}: ${file} has no heading #${anchor}`);
    }
  }
}

/** Compiles each block to a module beside it, and returns the commands that run them. */
async function compile(examples, project) {
  const files = examples.map((_, i) => join(project, `example-${i}.mts`));
  await Promise.all(files.map((file, i) => writeFile(file, `${examples[i].code}export {};\n`)));
  const program = ts.createProgram(files, compilerOptionsIn(project));
  program.emit();
  for (const { file, start, messageText } of ts.getPreEmitDiagnostics(program)) {
    const example =
      examples[files.findIndex((each) => basename(each) === basename(file?.fileName ?? ""))];
    const line = example && example.line + 1 + file.getLineAndCharacterOfPosition(start).line;
    const place = example ? `${example.page}:${line}` : (file?.fileName ?? "TypeScript");
    faults.push(`${place}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  return examples.map((example, i) => ({
    ...example,
    command: `node "${files[i].replace(/ts$/, "js")}"`,
  }));
}

async function runAll(jobs, project) {
  // No example needs the network, and reading extra certificates slows every start of Node.
  const PATH = `${project}${delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, NODE_EXTRA_CA_CERTS: "" };
  const settings = { cwd: root, env, timeout: 1000 * SECONDS, maxBuffer: 1 << 28 };
  const queue = jobs.values();
  const work = async () => {
    for (const { page, line, command, shown = [] } of queue) {
      const running = promisify(exec)(command, settings);
      running.child.stdin.end();
      const printed = await running.catch(({ killed, message }) => {
        faults.push(`${page}:${line}: ${killed ? `still running after ${SECONDS} s` : message}`);
      });
      const output = printed && printed.stdout + printed.stderr;
      const unseen = printed && firstUnseen(shown, output);
      if (unseen !== undefined)
        faults.push(`${page}:${line}: it does not print "${unseen}", but:\n${output}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

ensureBuilt(false);
const listed = (...patterns) =>
  git("ls-files", "--cached", "--others", "--exclude-standard", ...patterns).filter(
    (file) => file && existsSync(join(root, file)),
  );
const named = process.argv.slice(2);
const pages = named.length > 0 ? named : listed("*.md", ":!api", ":!.changeset", ":!*CHANGELOG.md");
const examples = [];
const commands = [];
for (const page of pages) {
  const { blocks, prose } = read(page);
  checkLinks(page, prose);
  for (const block of blocks) {
    if (block.info === "ts") examples.push({ page, ...block });
    if (block.info === "console")
      commands.push(...sessionsOf(block).map((each) => ({ page, ...each })));
    if (block.info === "sh") commands.push(...commandsOf(block).map((each) => ({ page, ...each })));
  }
}

const filesBefore = new Set(listed());
const project = await makeProject();
try {
  await runAll([...(await compile(examples, project)), ...commands], project);
} finally {
  await rm(project, { recursive: true });
}
for (const file of listed()) if (!filesBefore.has(file)) faults.push(`An example left ${file}`);

for (const fault of faults) console.error(fault);
console.log(
  `${pages.length} pages, ${examples.length} examples, ${commands.length} commands: ${faults.length} faults.`,
);
if (faults.length > 0) process.exitCode = 1;
