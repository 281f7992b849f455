import { plugins } from "@hazely/all";
import { Catalog } from "@hazely/core";
import { describe, expect, test } from "vitest";
import { expectClose, reference } from "./support/reference.js";

const catalog = new Catalog(plugins);
const rows = reference("tails.json");

test("the cases cover each further family, and each combinator over three families", () => {
  const names = [...new Set(rows.map((row) => row.distribution))];
  const further = catalog
    .list("distributions")
    .filter((each) => !catalog.families().includes(each));
  expect(names).toEqual(expect.arrayContaining(further.map(({ name }) => name)));
  for (const { name } of catalog.list("combinators")) {
    expect(names.filter((each) => each.startsWith(`${name}(`)).length, name).toBeGreaterThan(2);
  }
});

describe.each(rows)("$distribution $params", (row) => {
  const family = catalog.distribution(row.distribution);
  const { params } = row;

  test("agrees with mpmath in both tails", () => {
    for (const [t, logDensity, logCdf, hazard] of row.points) {
      expectClose(family.logDensity(t, params), logDensity, 1e-10, 1 + Math.abs(logDensity));
      // Beside an end, the last digit of t moves the log of a tail by this much.
      const grain = (logTail) => Number.EPSILON * Math.abs(t) * Math.exp(logDensity - logTail);
      expectClose(family.logCdf(t, params), logCdf, 1, grain(logCdf) - 1e-10 * logCdf);
      expectClose(family.cumulativeHazard(t, params), hazard, 1, grain(-hazard) + 1e-10 * hazard);
      if (hazard === 0) continue;
      // Where H has all but levelled off, its last digit moves the time by this much.
      const rounding = 1e-15 * Math.exp(Math.log(hazard) - hazard - logDensity);
      const slack = 1e-10 * Math.abs(t) + 10 * rounding;
      expectClose(family.inverseCumulativeHazard(hazard, params), t, 1, slack);
    }
  });

  test.runIf("mean" in row)("has the moments that its CDF integrates to", () => {
    for (const name of ["mean", "variance"].filter((each) => each in row)) {
      if (row[name] === null) expect(family[name](params)).toBe(Infinity);
      else expectClose(family[name](params), row[name], 1e-8);
    }
  });
});
