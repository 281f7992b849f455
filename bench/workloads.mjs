// What is timed, and how the two sides' answers are compared.
import { join } from "node:path";
import { root } from "../scripts/workspace.mjs";

const hazely = (...args) => [process.execPath, join(root, "packages/cli/dist/main.js"), ...args];
const peers = join(root, "bench/peers");
// Debian's NumPy belongs to the system's Python.
const numpy = (...args) => [
  process.env.PYTHON ?? "/usr/bin/python3",
  join(peers, "numpy_peer.py"),
  ...args,
];
const numbersIn = (text) => (text.match(/\d+\.?\d*(e[+-]?\d+)?/g) ?? []).map(Number);

/**
 * The sides draw different samples, so they agree if every gap is within 4.5 standard errors. With
 * up to 72 gaps, chance alone exceeds that once in 2000 runs.
 */
function study(name, replications, goal, targets, measure) {
  const file = join(root, "studies", `bench-${name}.json`);
  return {
    name,
    goal,
    peer: { name: "NumPy", command: numpy(name, String(replications)) },
    command: hazely("simulate", file, "--json"),
    threaded: true,
    agree(ours, theirs) {
      const rows = JSON.parse(ours).rows.filter((row) => targets.includes(row.target));
      const expected = theirs
        .trim()
        .split(/\n(?! )/)
        .flatMap((line) => numbersIn(line.replace(/^.*(scale|shape|rate)/, "")));
      const error = (row) => Math.SQRT2 * row.mcse[measure === "mse" ? "mse" : "bias"];
      return (
        rows.length === expected.length &&
        rows.every((row, i) => Math.abs(row[measure] - expected[i]) <= 4.5 * error(row))
      );
    },
  };
}

function weibullFit(name, file, goal, peer, tolerance) {
  return {
    name,
    goal,
    peer,
    command: hazely("fit", file, "--dist", "weibull", "--json"),
    agree(ours, theirs) {
      const { shape, scale } = JSON.parse(ours).fits[0].params;
      const expected = numbersIn(theirs);
      return [shape, scale].every((value, i) => Math.abs(value / expected[i] - 1) <= tolerance);
    },
  };
}

/** `rows(kind, count)` gives the path of a generated file. `goal` is the least ratio that we aim for. */
export function workloads(rows) {
  const censored = rows("censored", 1_000_000);
  const fuzzy = rows("fuzzy", 100_000);
  const survreg = {
    name: "R survreg",
    command: ["Rscript", join(peers, "r_peer.R"), "weibull-fit", censored],
  };
  const tenfold = (kind, small, large) => ({
    name: `${kind}-tenfold`,
    goal: 1 / 12,
    peer: { name: "a tenth of the rows", command: hazely("fit", small, "--dist", "weibull") },
    command: hazely("fit", large, "--dist", "weibull"),
  });
  return [
    study("closed-form", 1_000_000, 2, ["scale"], "mse"),
    study("gie-mle", 20_000, 1.5, ["shape"], "mean"),
    study("gie-bayes", 500, 4, ["shape", "rate"], "mean"),
    weibullFit("censored-fit", censored, 8, survreg, 1e-6),
    weibullFit(
      "censored-fit-numpy",
      censored,
      undefined,
      { name: "NumPy", command: numpy("weibull-fit", censored) },
      1e-6,
    ),
    // The peer stops at a gradient of 1e-6, which leaves its answer good to about 1e-5.
    weibullFit(
      "fuzzy-fit",
      fuzzy,
      1.5,
      { name: "SciPy", command: numpy("fuzzy-fit", fuzzy) },
      1e-5,
    ),
    {
      name: "start-up",
      allowance: 0.1,
      peer: { name: "node -e 0", command: [process.execPath, "-e", "0"] },
      command: hazely("fit", join(root, "data/bearings.csv"), "--dist", "weibull"),
    },
    tenfold("censored", censored, rows("censored", 10_000_000)),
    tenfold("fuzzy", fuzzy, rows("fuzzy", 1_000_000)),
  ];
}
