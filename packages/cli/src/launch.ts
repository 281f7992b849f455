#!/usr/bin/env node
// Built to main.js and worker.js. It runs the bundled program from V8's code cache, since compiling
// would take half of a small fit's time. Node 20 can cache a script, but not an ES module.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** Milliseconds. A long study changes V8's flags later, and a cache made then would be refused. */
const SAVE_BY = 2000;

const onThread = basename(__filename) === "worker.js";
const filename = join(__dirname, "program.js");
const source = readFileSync(filename);

// A cache holds the functions that one run called, so each command has its own.
const [command = "other"] = /^[a-z-]+$/.exec(onThread ? "simulate" : (process.argv[2] ?? "")) ?? [];
const folder = join(__dirname, "../node_modules/.cache/hazely");
const cache = join(folder, `${command}-${process.version}-${process.arch}`);

/** V8 checks only a source's length, so the file ends with the source that it was made from. */
function cachedData(): Buffer | undefined {
  try {
    const bytes = readFileSync(cache);
    const end = -source.length;
    return bytes.subarray(end).equals(source) ? bytes.subarray(0, end) : undefined;
  } catch {
    return undefined;
  }
}

const script = new Script(source.toString(), { filename, cachedData: cachedData() });

function save(): void {
  process.off("exit", save);
  if (process.exitCode) return;
  // Under another name first, so that no other process reads half of it.
  const partial = `${cache}.${process.pid}`;
  try {
    // Under sudo, it would leave files that the owner of this folder could not remove.
    if (process.getuid && process.getuid() !== statSync(filename).uid) return;
    mkdirSync(folder, { recursive: true });
    writeFileSync(partial, "", { flag: "wx" });
    try {
      writeFileSync(partial, Buffer.concat([script.createCachedData(), source]));
      renameSync(partial, cache);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // Where nothing can be written, the command only starts more slowly.
  }
}

/** Node's own status for a module that waits on what will never happen, as a plugin might. */
function unfinished(): void {
  process.exitCode ??= 13;
}

const wantsHelp = process.argv.includes("--help") || process.argv.includes("-h");
if (script.cachedDataRejected !== false && !onThread && !wantsHelp) {
  process.on("exit", save);
  setTimeout(save, SAVE_BY).unref();
}

process.on("beforeExit", unfinished);
script
  .runInThisContext()(
    require,
    (name: string) => import(name),
    pathToFileURL(__filename).href,
    onThread,
  )
  .then(() => process.off("beforeExit", unfinished));
