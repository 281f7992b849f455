// What is timed, and how the two sides' answers are compared.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/workspace.mjs";
import { firstRelease, python, rows, withOnlyHazard } from "./inputs.mjs";

const hazely = (...args) => [process.execPath, join(root, "packages/cli/dist/main.js"), ...args];
const peerFile = (name) => join(root, "bench/peers", name);
const inPython =
  (name, script) =>
  (...args) => ({ name, command: [python(), peerFile(script), ...args] });
const [special, general] = ["numpy_peer.py", "numpy_general.py"];
const survreg = (...args) => ({
  name: "R survreg",
  command: ["Rscript", peerFile("r_peer.R"), ...args],
});
const numbersIn = (text) => (text.match(/-?\d+\.?\d*(e[+-]?\d+)?/g) ?? []).map(Number);
const near = (values, expected, tolerance) =>
  values.length === expected.length &&
  values.every((value, i) => Math.abs(value / expected[i] - 1) <= tolerance);

/**
 * The sides draw different samples, so they agree if every gap is within 4.5 standard errors. With
 * up to 72 gaps, chance alone exceeds that once in 2000 runs.
 */
function study(name, peer, targets, { measure = "mean", argumentsFor } = {}) {
  return (share) => {
    const file = join(root, "studies", `bench-${name}.json`);
    const spec = JSON.parse(readFileSync(file, "utf8"));
    const replications = String(Math.ceil(share * spec.replications));
    const source = argumentsFor?.(spec) ?? [file];
    return {
      peer: peer(name, replications),
      command: hazely("simulate", ...source, "--replications", replications, "--json"),
      threaded: true,
      agree(ours, theirs) {
        const rows = JSON.parse(ours).rows.filter((row) => targets.includes(row.target));
        const expected = theirs
          .trim()
          .split(/\n(?! )/)
          .flatMap((line) => numbersIn(line.replace(/^.*(scale|shape|rate|sdlog)/, "")));
        const error = (row) => Math.SQRT2 * row.mcse[measure === "mse" ? "mse" : "bias"];
        return (
          rows.length === expected.length &&
          rows.every((row, i) => Math.abs(row[measure] - expected[i]) <= 4.5 * error(row))
        );
      },
    };
  };
}

/** One fit, whose peer prints the parameters `names`. */
function fit(kind, count, flags, peer, names, tolerance) {
  return (share) => {
    const file = rows(kind, Math.ceil(share * count));
    return {
      peer: peer(file),
      command: hazely("fit", file, ...flags, "--json"),
      agree(ours, theirs) {
        const { params } = JSON.parse(ours).fits[0];
        return near(
          names.map((name) => params[name]),
          numbersIn(theirs).slice(0, names.length),
          tolerance,
        );
      },
    };
  };
}

const weibullFit = (kind, count, peer, tolerance) =>
  fit(kind, count, ["--dist", "weibull"], peer, ["shape", "scale"], tolerance);

/** Every usual family, against the first release. */
function defaultFit(kind) {
  const estimates = (output) =>
    JSON.parse(output).fits.flatMap(({ params }) => Object.values(params ?? {}));
  return (share) => {
    const args = ["fit", rows(kind, Math.ceil(share * 100_000)), "--json"];
    return {
      peer: { name: "First release", command: [process.execPath, firstRelease(), ...args] },
      command: hazely(...args),
      agree: (ours, theirs) => near(estimates(ours), estimates(theirs), 1e-6),
    };
  };
}

function tenfold(kind, count) {
  return (share) => {
    const command = (times) =>
      hazely("fit", rows(kind, times * Math.ceil(share * count)), "--dist", "weibull");
    return { peer: { name: "A tenth of the rows", command: command(1) }, command: command(10) };
  };
}

const startUp = () => ({
  peer: { name: "`node -e 0`", command: [process.execPath, "-e", "0"] },
  command: hazely("fit", join(root, "data/bearings.csv"), "--dist", "weibull"),
});

const STRESSES = ["--covariate", "celsius:arrhenius", "--covariate", "volts:log"];
const scipy = inPython("SciPy", general);
const numpy = inPython("NumPy", general);
const tuned = inPython("NumPy", special);

/**
 * `prepare(share)` gives the two commands, at that share of the full size. `least` is the ratio below
 * which a row is reported; `allowance`, in seconds over the peer, and `megabytes` are upper limits.
 */
export const workloads = {
  "closed-form": {
    work: "4,000,000 samples, six estimators",
    least: 2,
    prepare: study("closed-form", tuned, ["scale"], { measure: "mse" }),
  },
  "gie-mle": {
    work: "720,000 fits of the GIE",
    least: 1.5,
    prepare: study("gie-mle", tuned, ["shape"]),
  },
  "gie-bayes": {
    work: "18,000 chains of 5000 iterations",
    least: 4,
    prepare: study("gie-bayes", tuned, ["shape", "rate"]),
  },
  "lognormal-mle": {
    work: "1,000,000 fits, 30 failures of 50",
    least: 1,
    prepare: study("lognormal-mle", numpy, ["meanlog", "sdlog"]),
  },
  "lognormal-bayes": {
    work: "4000 chains of 5000 iterations",
    least: 1.5,
    prepare: study("lognormal-bayes", numpy, ["meanlog", "sdlog"]),
  },
  "fuzzy-narrow": {
    work: "100,000 fits of 50 triangles",
    least: 1,
    prepare: study("fuzzy-narrow", numpy, ["shape", "scale"]),
  },
  "fuzzy-partition": {
    work: "300,000 fits on seven fuzzy sets",
    least: 1,
    prepare: study("fuzzy-partition", numpy, ["shape", "scale"]),
  },
  "three-parameter": {
    work: "2000 exponentiated Weibulls of 200 units",
    least: 3,
    prepare: study("three-parameter", scipy, ["shape"]),
  },
  "only-hazard": {
    work: "The same, from a plugin that gives only H",
    least: 1,
    prepare: study("three-parameter", scipy, ["shape"], { argumentsFor: withOnlyHazard }),
  },
  "censored-fit": {
    work: "Weibull, 1,000,000 censored rows",
    least: 8,
    megabytes: 250,
    prepare: weibullFit("censored", 1e6, (file) => survreg("weibull-fit", file), 1e-6),
  },
  "censored-fit-numpy": {
    work: "The same",
    prepare: weibullFit("censored", 1e6, (file) => tuned("weibull-fit", file), 1e-6),
  },
  regression: {
    work: "Lognormal, two covariates, 1,000,000 rows",
    least: 5,
    megabytes: 300,
    prepare: fit(
      "stressed",
      1e6,
      ["--dist", "lognormal", ...STRESSES],
      (file) => survreg("regression", file),
      ["celsius", "volts", "sdlog"],
      1e-6,
    ),
  },
  // The peer stops at a gradient of 1e-6, which leaves its answer good to about 1e-5.
  "fuzzy-fit": {
    work: "Weibull, 100,000 triangles",
    least: 1.5,
    prepare: weibullFit(
      "fuzzy",
      1e5,
      (file) => inPython("SciPy", special)("fuzzy-fit", file),
      1e-5,
    ),
  },
  "fuzzy-default": {
    work: "Seven families, 100,000 triangles",
    least: 3,
    prepare: defaultFit("fuzzy"),
  },
  "interval-default": {
    work: "Seven families, 100,000 intervals",
    least: 3,
    prepare: defaultFit("interval"),
  },
  "censored-tenfold": {
    work: "Weibull, 10,000,000 censored rows",
    least: 1 / 12,
    prepare: tenfold("censored", 1e6),
  },
  "fuzzy-tenfold": {
    work: "Weibull, 1,000,000 triangles",
    least: 1 / 12,
    prepare: tenfold("fuzzy", 1e5),
  },
  "start-up": { work: "Weibull, 23 bearings", allowance: 0.1, prepare: startUp },
};
