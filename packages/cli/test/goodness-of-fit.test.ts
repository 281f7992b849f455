import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { expectClose, reference } from "../../../test/support/reference.js";

const bearings = (...flags) =>
  hazely(["fit", "data/bearings.csv", "--dist", "lognormal", ...flags]);
const goodness = (...flags) => bearings("--json", ...flags).json().fits[0].goodnessOfFit;

test("--gof adds the statistics that fitdistrplus gives", () => {
  const rows = reference("diagnostics.json").goodnessOfFit;
  const expected = rows.find((row) => row.distribution === "lognormal");
  const result = goodness("--gof");
  for (const name of ["kolmogorovSmirnov", "andersonDarling", "cramerVonMises"]) {
    expectClose(result[name].statistic, expected[name], 1e-6);
    expect(result[name].pValue).toBeNull();
  }
  expect(goodness()).toBeUndefined();
  expect(bearings("--gof").stdout).toMatch(/lognormal +mle +0\.08979 +0\.1888 +0\.02897\n/);
});

test("--p-values follows --resamples and --seed, and reaches the report", () => {
  const [first, second] = ["1", "2"].map((seed) =>
    goodness("--p-values", "--resamples", "200", "--seed", seed),
  );
  expect(first.resamples).toBe(200);
  expect(first.andersonDarling.pValue).toBeGreaterThan(0.05);
  expect(second).not.toEqual(first);

  const report = join(scratch(), "report.html");
  expect(bearings("--p-values", "--report", report).stdout).toContain("from 1,000 samples");
  expect(readFileSync(report, "utf8")).toContain("p (AD)");
});

test("a censored sample gets p-values, and its design is given once", () => {
  const { status, stdout } = hazely(["fit", "data/fans.csv", "--p-values", "--resamples", "20"]);
  expect(status).toBe(0);
  expect(stdout.match(/Running units keep their times/g)).toHaveLength(1);
});

test("a warning about the p-values goes to standard error", () => {
  const flags = ["--dist", "exponential", "--p-values", "--resamples", "20"];
  const { stderr } = hazely(["fit", "-", ...flags], { input: "time,count\n1,20\n2,20\n" });
  expect(stderr).toContain("Many times are tied");
});
