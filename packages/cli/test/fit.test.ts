import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { expectClose, expectParams, reference, root } from "../../../test/support/reference.js";

/** `line` is split at spaces, and starts with a file in data/. */
function fit(line, ...more) {
  const [file, ...flags] = line.split(" ");
  const run = hazely(["fit", `data/${file}`, ...flags, ...more]);
  expect(run.stdout + run.stderr).not.toMatch(/NaN|undefined|\n\s+at .*:\d+/);
  if (!flags.includes("--json")) {
    expect(Math.max(...run.stdout.split("\n").map((each) => each.length))).toBeLessThanOrEqual(100);
  }
  return { ...run, prose: run.stdout.replace(/\s+/g, " ") };
}

/** The cells of the first table row that starts with `name`. */
const row = ({ stdout }, name) =>
  stdout
    .split("\n")
    .map((line) => line.trim().split(/ {2,}/))
    .find((cells) => cells.length > 1 && cells[0] === name)
    .slice(1);

describe("what it prints", () => {
  test("starts with how the file was read, then estimates to six digits", () => {
    const run = fit("bearings.csv --dist gie");
    const { source, fits } = fit("bearings.csv --dist gie --json").json();
    expect(run).toMatchObject({ status: 0, stderr: "" });
    expect(run.prose.indexOf(source.notes[0])).toBe("data/bearings.csv: ".length);
    expect(run.stdout).toContain("23 units: 23 failed.");
    expect(row(run, "shape")[0]).toBe("5.30878");
    expect(row(run, "rate")[0]).toBe("0.00769118");
    expect(run.stdout).toContain("Log-likelihood -113.5493");
    const [{ standardErrors, intervals, lives }] = fits;
    const sixDigits = (values) => values.map((value) => value.toPrecision(6));
    expect(row(run, "shape").slice(1)).toEqual(
      sixDigits([standardErrors.shape, ...intervals.shape]),
    );
    for (const [key, name] of Object.entries({
      B10: "B10",
      median: "median life",
      mean: "mean life",
    })) {
      expect(row(run, name)).toEqual(sixDigits([lives[key].value, ...lives[key].interval]));
    }
  });

  test.each([
    ["fans.csv", "70 units: 12 failed, 58 still running."],
    ["cracks.csv", "167 units: 73 still running, 94 failed within an interval."],
    ["bearings-fuzzy.csv", "23 units: 23 fuzzy."],
  ])("counts the units of %s", (file, counts) => {
    expect(fit(`${file} --dist weibull`).stdout).toContain(counts);
  });

  test.each([
    ["", "used as they are"],
    [" --defuzzify centroid", "made crisp by centroid"],
  ])("gives the α-cuts of fuzzy data%s", (flags, words) => {
    const run = fit(`bearings-fuzzy.csv --dist rayleigh --at 50 --vagueness 0.4,1.3${flags}`);
    expect(run.status).toBe(0);
    expect(run.stdout).toContain(words);
    const [location, scale] = ["location", "scale"].map((name) => Number(row(run, name)[0]));
    const at = (k) => Math.exp(-((50 - location) ** 2) / (2 * k * scale ** 2));
    expectClose(Number(row(run, "50")[0]), at(1), 1e-5);
    const cuts = [...run.stdout.matchAll(/^ +50 +([01]\.\d\d) +(\S+) +(\S+)$/gm)];
    expect(cuts.map(([, alpha]) => Number(alpha))).toEqual([0, 0.25, 0.5, 0.75, 1]);
    for (const [, alpha, lower, upper] of cuts) {
      expectClose(Number(lower), at(0.4 + 0.6 * alpha), 1e-5);
      expectClose(Number(upper), at(1.3 - 0.3 * alpha), 1e-5);
    }
  });

  test("gives the answer first, and fits one screen", () => {
    const { stdout, stderr } = fit("fans.csv");
    expect(stdout.split("\n\n")[1]).toMatch(/^10% fail by 3,020 hours/);
    expect(`${stdout}${stderr}`.split("\n").length).toBeLessThanOrEqual(24);
    expect(stderr).not.toContain("rayleigh by mle");
  });

  test("ranks every family by AIC", () => {
    const run = fit("bearings.csv --details");
    expect(row(run, "distribution")).toEqual(["log-likelihood", "AIC", "ΔAIC", "AICc", "BIC"]);
    const rows = [...run.stdout.matchAll(/^\w+ +-\d+\.\d{4} +(\S+) +(\S+)/gm)];
    expect(rows).toHaveLength(7);
    const deltas = rows.map(([, , delta]) => Number(delta));
    expect(deltas).toEqual([0, ...deltas.slice(1).sort((a, b) => a - b)]);
    // From the log-likelihood −113.5493, two parameters and 23 units.
    expect(row(run, "gie").toSpliced(2, 1)).toEqual(["-113.5493", "231.10", "231.70", "233.37"]);
  });

  test("compares every estimator in one table", () => {
    const run = fit("bearings.csv --dist rayleigh --method all");
    expect(run.status).toBe(0);
    expect(run.stdout.match(/^method /gm)).toHaveLength(1);
    const expected = reference("fits.json").filter(
      (each) =>
        each.data === "bearings.csv" &&
        each.distribution === "rayleigh" &&
        each.params &&
        !each.options &&
        Object.keys(each.fixed ?? {}).length === 0,
    );
    expect(expected.length).toBeGreaterThan(5);
    for (const { method, params } of expected) {
      const [location, scale] = row(run, method).map(Number);
      expectParams({ location, scale }, params, 1e-5);
    }
  });

  test("says when the mean life is infinite, and JSON has null", () => {
    expect(row(fit("hard/decades.csv --dist gie"), "mean life")).toEqual(["infinite"]);
    expect(fit("hard/decades.csv --dist gie --json").json().fits[0].lives.mean.value).toBeNull();
  });

  test("shows a Bayes fit's priors and diagnostics", () => {
    const run = fit("bearings.csv --dist gie --method bayes-mcmc");
    for (const words of [
      "posterior SD",
      "HPD",
      "R-hat",
      "bulk ESS",
      "Prior of shape",
      "credible",
    ]) {
      expect(run.stdout).toContain(words);
    }
  });

  test("shows fuzzy parameters, held ones and other B-lives", () => {
    expect(fit("bearings.csv --dist rayleigh --method fuzzy-rank").stdout).toMatch(
      /parameter +low +mode +high/,
    );
    const run = fit("bearings.csv --dist rayleigh --fix location=0 --life 1 --level 0.9");
    expect(row(run, "location (fixed)")).toEqual(["0"]);
    expect(row(run, "life")).toEqual(["estimate", "90% lower", "90% upper"]);
    expectClose(
      Number(row(run, "B1")[0]),
      row(run, "scale")[0] * Math.sqrt(-2 * Math.log(0.99)),
      1e-5,
    );
  });

  test("reads standard input", () => {
    const { stdout } = hazely(["fit", "-", "--dist", "exponential"], { input: "time\n10\n30\n" });
    expect(stdout).toMatch(/^standard input: /);
    expect(row({ stdout }, "rate")[0]).toBe("0.0500000");
  });

  test("warns that vagueness needs times", () => {
    expect(fit("bearings.csv --dist gie --vagueness 0.4,1.3").stderr).toContain("add --at");
  });
});

describe("hard data", () => {
  test.each(["last-failure-only.csv", "all-tied.csv"])("%s has no Weibull maximum", (file) => {
    const alone = fit(`hard/${file} --dist weibull`);
    expect(alone.status).toBe(1);
    expect(alone.prose).toMatch(/weibull by mle \(no-maximum\): .*failure/);
    const both = fit(`hard/${file} --dist weibull,exponential`);
    expect(both.status).toBe(0);
    expect(both.stdout).toMatch(/^exponential by mle$.*no-maximum/ms);
  });

  test("no family fits when nothing has failed", () => {
    const run = fit("hard/no-failures.csv");
    expect(run.status).toBe(1);
    expect(run.prose).toContain("Nothing has failed yet");
    const asJson = fit("hard/no-failures.csv --json");
    expect(asJson.status).toBe(1);
    expect(asJson.json().fits.map(({ reason }) => reason)).toEqual(Array(7).fill("no-maximum"));
  });

  test("a failure at 0 is refused, but a unit running at 0 is not", () => {
    const run = fit("hard/failure-at-zero.csv");
    expect(run).toMatchObject({ status: 2, stdout: "" });
    expect(run.stderr).toMatch(/failure-at-zero\.csv, line 2.*<1/);
    expect(hazely(["fit", "-"], { input: "time,status\n0,0\n5,1\n9,1\n" }).status).toBe(0);
  });

  test("an early outlier draws a warning on moments, on standard error", () => {
    expect(Number(row(fit("hard/early-outlier.csv --dist rayleigh"), "location")[0])).toBeLessThan(
      12,
    );
    const run = fit("hard/early-outlier.csv --dist rayleigh --method moments");
    expect(Number(row(run, "location")[0])).toBeCloseTo(30.18, 2);
    expect(run.stderr).toMatch(/^warning: rayleigh by moments: .*above the first failure/);
    expect(run.stdout).not.toContain("warning");
  });

  test("narrow data put the GIE out of range", () => {
    const run = fit("hard/narrow.csv");
    expect(run.status).toBe(0);
    expect(run.stdout).toContain("gie by mle (out-of-range)");
  });

  const rows = reference("hard.json");
  test.each([...new Set(rows.map(({ data }) => data))])("%s gives the reference fits", (file) => {
    const line = `hard/${file} --at 0,1,1000,1e300`;
    expect(fit(line).status).toBe(0);
    const { fits } = fit(`${line} --json`).json();
    for (const { distribution, params } of rows.filter(({ data }) => data === file)) {
      expectParams(fits.find((each) => each.distribution === distribution).params, params, 1e-6);
    }
    for (const { value, interval } of fits.flatMap((each) => each.reliability ?? [])) {
      const chain = [0, interval[0], value, interval[1], 1];
      expect(chain).toEqual(chain.toSorted((a, b) => a - b));
    }
  });
});

describe("--json and --report", () => {
  test("JSON comes alone, with the warnings inside it", () => {
    const run = fit("hard/early-outlier.csv --dist rayleigh --method moments --json");
    expect(run.stderr).toBe("");
    expect(run.json()).toMatchObject({
      format: 1,
      data: { units: 10, exact: 10, censored: 0, fuzzy: 0 },
      fits: [{ ok: true, warnings: [{ code: "support-excludes-failure" }] }],
    });
  });

  test("a report is written beside the usual output", () => {
    const file = join(scratch(), "fans.html");
    expect(fit("fans.csv --json --report", file).json().fits).toHaveLength(7);
    expect(readFileSync(file, "utf8")).toMatch(
      /^<!doctype html>.*fans\.csv.*10% fail by.*<svg.*ranked by AIC/s,
    );
  });

  test("a report never replaces the data, and a bad path is a mistake", () => {
    const cwd = scratch();
    copyFileSync(join(root, "data/fans.csv"), join(cwd, "fans.csv"));
    expect(hazely(["fit", "fans.csv", "--report", "./fans.csv"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "fans.csv"))).toEqual(readFileSync(join(root, "data/fans.csv")));
    const run = fit("fans.csv --dist weibull --report", join(cwd, "none", "a.html"));
    expect(run.status).toBe(2);
    expect(run.stderr).toContain("cannot write it");
  });
});

test.each([
  ["none.csv", "no such file"],
  ["fans.csv --dist weibul", 'Did you mean "weibull"'],
  ["fans.csv --method mel", "unknown estimator"],
  ["fans.csv --defuzzify middle", "unknown defuzzifier"],
  ["fans.csv --at soon", "not a number"],
  ["fans.csv --at 1,000", "Commas separate times"],
  ["fans.csv --at=-1", "at least 0"],
  ["fans.csv --life 100", "between 0 and 100"],
  ["fans.csv --at 1 --vagueness 2,3", "KMIN"],
  ["fans.csv --vagueness 0.4", "two numbers"],
  ["fans.csv --level 95", "as 0.95 does"],
  ["fans.csv --fix shape", "location=0"],
  ["fans.csv --dist weibull --fix shape=-1", "above 0"],
  ["fans.csv --options {", "not JSON"],
  ['fans.csv --options {"los":1}', "unknown option"],
  ["fans.csv --interval exact", "wald"],
  ["fans.csv --seed 1.5", "whole number"],
  ["fans.csv --colour", "unknown option"],
  ["fans.csv --distribution weibull", "Did you mean --dist?"],
  ["fans.csv --method bayes", 'Did you mean "bayes-conjugate" or "bayes-mcmc"'],
  ["fans.csv --report out.pdf", "a report is HTML"],
  ["bearings.csv --forecast 10", "every unit in these data has failed"],
  ["motorettes.csv --covariate celsius --use celcius=9", 'Did you mean "celsius"'],
  [
    "suppliers.csv --covariate supplier --use supplier=east",
    'column supplier: unknown level "east"',
  ],
])("%s is a mistake", (line, words) => {
  const run = fit(line);
  expect(run).toMatchObject({ status: 2, stdout: "" });
  expect(run.stderr).toContain(words);
});
