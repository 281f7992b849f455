// Times whole processes, taking turns with the peers. Usage: pnpm bench [--rounds N] [WORKLOAD...]
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, renameSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ensureBuilt } from "../scripts/ensure-built.mjs";
import { root } from "../scripts/workspace.mjs";
import { workloads } from "./workloads.mjs";

const NEEDS = "On Debian: apt-get install time python3-numpy python3-scipy r-cran-survival";
const cache = join(root, "node_modules/.cache/bench");

function rows(kind, count) {
  const path = join(cache, `${kind}-${count}.csv`);
  if (existsSync(path)) return path;
  mkdirSync(cache, { recursive: true });
  const file = openSync(`${path}.part`, "w");
  const script = join(root, "bench/peers/make_rows.mjs");
  const { status } = spawnSync(process.execPath, [script, kind, count], { stdio: [0, file, 2] });
  closeSync(file);
  if (status !== 0) throw new Error(`could not write ${path}`);
  renameSync(`${path}.part`, path);
  return path;
}

function measure(command) {
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) {
    console.error(`${command.join(" ")} failed.\n${run.stderr ?? run.error}\n${NEEDS}`);
    process.exit(2);
  }
  return {
    seconds,
    megabytes: Number(run.stderr.trim().split("\n").at(-1)) / 1024,
    output: run.stdout,
  };
}

function summarise(runs) {
  const times = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const seconds = (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2;
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  return {
    seconds,
    text: `${seconds.toPrecision(3)} s, ${megabytes.toFixed(0)} MB`,
    output: runs[0].output,
  };
}

function report({ name, peer, command, threaded, goal, allowance, agree }, rounds) {
  const commands = [peer.command, command, ...(threaded ? [[...command, "--workers", "1"]] : [])];
  const turns = Array.from({ length: allowance ? 7 * rounds : rounds }, () =>
    commands.map(measure),
  );
  const [theirs, ours, alone] = commands.map((_, i) => summarise(turns.map((turn) => turn[i])));
  const ratio = (slow, fast) => `${(slow.seconds / fast.seconds).toPrecision(3)}×`;
  const extra = ours.seconds - theirs.seconds;
  const met = allowance ? extra <= allowance : theirs.seconds / ours.seconds >= goal;
  const aim = allowance ? `+${1000 * allowance} ms` : goal && `${Number(goal.toPrecision(2))}×`;
  const agreed = agree?.(ours.output, theirs.output);
  if (agreed === false) process.exitCode = 1;
  return [
    name,
    `${peer.name}: ${theirs.text}`,
    ours.text,
    allowance ? `+${(1000 * extra).toFixed(0)} ms` : ratio(theirs, ours),
    aim ? `${aim}, ${met ? "met" : "MISSED"}` : "",
    alone ? ratio(theirs, alone) : "",
    alone ? ratio(alone, ours) : "",
    agreed === undefined ? "" : agreed ? "agree" : "DIFFER",
  ];
}

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
ensureBuilt(true);
const all = workloads(rows);
const names = all.map((workload) => workload.name);
if (!positionals.every((name) => names.includes(name)) || !(values.rounds >= 1)) {
  console.error(`Usage: pnpm bench [--rounds N] [${names.join(" | ")}]...`);
  process.exit(2);
}

const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
const header = [
  "Workload",
  "Peer",
  "Hazely",
  "Ratio",
  "Goal",
  "Ratio, 1 worker",
  "Gain from threads",
  "Answers",
];
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}; medians of ${values.rounds}\n`,
);
print(header);
print(header.map(() => "---"));
for (const workload of all) {
  if (positionals.length === 0 || positionals.includes(workload.name))
    print(report(workload, Number(values.rounds)));
}
