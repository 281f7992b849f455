// Times whole processes, taking turns with the peers, and prints the table of docs/performance.md.
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { ensureBuilt } from "../scripts/ensure-built.mjs";
import { workloads } from "./workloads.mjs";

const NEEDS = "On Debian: apt-get install time python3-numpy python3-scipy r-cran-survival";
const USAGE = `Usage: npm run bench -- [--rounds N] [--share 0.1] [--cpu] [WORKLOAD...]\nWorkloads: ${Object.keys(workloads).join(", ")}`;

// Node would read a file of extra certificates at every start, though nothing here uses the network.
const PLAIN_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: "" };

// Left to itself, glibc returns NumPy's temporaries to the system, and page faults halve its speed or worse.
const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
const NUMPY_ENV = {
  ...inherited,
  MALLOC_TRIM_THRESHOLD_: "2000000000",
  MALLOC_MMAP_THRESHOLD_: "2000000000",
};

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: "string", default: "3" },
    share: { type: "string", default: "1" },
    cpu: { type: "boolean" },
  },
  allowPositionals: true,
});
const [rounds, share] = [Number(values.rounds), Number(values.share)];
if (!(positionals.every((name) => Object.hasOwn(workloads, name)) && rounds >= 1 && share > 0)) {
  console.error(USAGE);
  process.exit(2);
}

function measure(command) {
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M %U %S", ...command], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: command[1].endsWith(".py") ? NUMPY_ENV : PLAIN_ENV,
  });
  const elapsed = (performance.now() - start) / 1000;
  if (run.status !== 0) {
    console.error(`${command.join(" ")} failed.\n${run.stderr ?? run.error}\n${NEEDS}`);
    process.exit(2);
  }
  const [kilobytes, user, system] = run.stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return {
    seconds: values.cpu ? user + system : elapsed,
    megabytes: kilobytes / 1024,
    output: run.stdout,
  };
}

function summarise(runs) {
  const times = runs.map((run) => run.seconds).sort((a, b) => a - b);
  const seconds = (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2;
  const megabytes = Math.max(...runs.map((run) => run.megabytes));
  const text = `${seconds.toPrecision(3)} s, ${megabytes.toFixed(0)} MB`;
  return { seconds, megabytes, text, output: runs[0].output };
}

/** One row of the table, and what is amiss in it. */
function report(name) {
  const { work, least = 0, allowance = Infinity, megabytes = Infinity, prepare } = workloads[name];
  const { peer, command, threaded, agree } = prepare(share);
  const commands = [peer.command, command, ...(threaded ? [[...command, "--workers", "1"]] : [])];
  // A difference of milliseconds needs more rounds than a ratio does.
  const turns = Array.from({ length: allowance < Infinity ? 7 * rounds : rounds }, () =>
    commands.map(measure),
  );
  const [theirs, ours, alone] = commands.map((_, i) => summarise(turns.map((turn) => turn[i])));
  const ratio = (side) => (side ? (theirs.seconds / side.seconds).toFixed(2) : "");
  const differ = agree?.(ours.output, theirs.output) === false;
  if (differ) process.exitCode = 1;
  const extra = ours.seconds - theirs.seconds;
  const notes = [
    differ && "THE TWO SIDES' ANSWERS DIFFER",
    theirs.seconds / ours.seconds < least && `the ratio is below ${Number(least.toPrecision(2))}`,
    extra > allowance && `it takes ${(1000 * extra).toFixed(0)} ms more, not ${1000 * allowance}`,
    ours.megabytes > megabytes && `it takes over ${megabytes} MB`,
  ];
  const cells = [
    `\`${name}\``,
    work,
    `${peer.name}: ${theirs.text}`,
    ours.text,
    ratio(ours),
    ratio(alone),
  ];
  console.error(cells.join("  "));
  return { cells, notes: notes.filter(Boolean).map((note) => `${name}: ${note}.`) };
}

function table(header, rows) {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  return [header, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    .join("\n");
}

ensureBuilt(true);
const reports = (positionals.length > 0 ? positionals : Object.keys(workloads)).map(report);
const method = [
  `Medians of ${rounds}`,
  values.cpu && "in CPU time",
  share !== 1 && `at ${share} of the size`,
  `on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}`,
  `under Node ${process.versions.node}`,
];
console.log(`${method.filter(Boolean).join(", ")}:\n`);
console.log(
  table(
    ["Name", "Work", "Peer", "Hazely", "Ratio", "With one worker"],
    reports.map(({ cells }) => cells),
  ),
);
const notes = reports.flatMap((each) => each.notes);
console.error(`\n${process.exitCode ? "" : "The two sides agree.\n"}${notes.join("\n")}`);
