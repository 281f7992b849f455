import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";

test("--json is that of the saved study, also when resumed and on threads", () => {
  const folder = scratch();
  const [study, report, out] = ["study.json", "advice.html", "out"].map((name) =>
    join(folder, name),
  );
  const flags = "--by supplier --dist exponential --method mle --interval wald --replications 96";
  const outputs = ["--json", "--save", study, "--report", report];
  const advised = hazely(["advise", "data/suppliers.csv", ...flags.split(" "), ...outputs]);
  expect(JSON.parse(advised.stdout).rows.map(({ replications }) => replications)).toEqual([96, 96]);
  expect(readFileSync(report, "utf8")).toContain("assumes that family");
  hazely(["simulate", study, "--out", out, "--replications", "40"]);
  expect(hazely(["simulate", study, "--out", out, "--workers", "2", "--json"]).stdout).toBe(
    advised.stdout,
  );
});

test.each([
  [["--forecast", "100"], "advise takes no --forecast"],
  [["--save", "data/none.csv"], "the study would overwrite the data"],
])("%j is refused", (flags, message) => {
  const { status, stderr } = hazely(["advise", "data/none.csv", ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
