import { fit } from "@hazely/core";
import { mle } from "@hazely/mle";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";
import { designs, draw, judge, outcomeOf } from "../../../test/support/sweep.js";

// `npm run sweep` takes every sample, and needs SciPy to judge the ones in dispute.
const FULL = import.meta.env.MODE === "sweep";

describe.each([
  ["families", 20],
  ["late", 60],
])("against a many-start SciPy search: %s", (group, few) => {
  test("it finds the proper maxima, and no false one", { timeout: 3_600_000 }, () => {
    const first = designs(group)
      .slice(0, FULL ? Infinity : few)
      .map(outcomeOf);
    const outcomes = FULL ? judge(first) : first;
    const counts = {};
    for (const { outcome } of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
    const listed = (kind) =>
      outcomes
        .filter(({ outcome }) => outcome === kind)
        .map((each) => `${each.seed} ${each.expression}`);
    if (FULL) console.log(group, counts, { missed: listed("missed"), gaveUp: listed("gave up") });

    expect(listed("false")).toEqual([]);
    const found = outcomes.filter(({ outcome }) => outcome.startsWith("found")).length;
    expect(found).toBeGreaterThan(outcomes.length / 2);
    expect(listed("missed").length).toBeLessThanOrEqual(found / 99);
  });
});

test("when every unit enters late, the unit of time changes no verdict", {
  timeout: 600_000,
}, () => {
  for (const design of designs("late").slice(0, FULL ? Infinity : 60)) {
    const [plain, ...others] = [1, 3600, 1e-5].map((unit) => ({
      unit,
      result: fit(draw(design, unit), { distribution: design.family, estimator: mle() }),
    }));
    for (const { unit, result } of others) {
      expect(result.reason, `sample ${design.seed} × ${unit}`).toBe(plain.result.reason);
      if (result.ok)
        expectClose(
          result.logLikelihood + design.n * Math.log(unit),
          plain.result.logLikelihood,
          1e-6,
          1,
        );
    }
  }
});
