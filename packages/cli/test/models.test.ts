import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plugins } from "@hazely/all";
import { Catalog, compareFits, recordFits } from "@hazely/core";
import { readSample } from "@hazely/io";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { expectClose, reference, root } from "../../../test/support/reference.js";
import { addFitFlags, questionsOf, readingOf, requestOf } from "../src/fit/flags.js";

const catalog = new Catalog(plugins);

/** The first fit of `hazely fit FILE ARGS`, without the cost of a process or of the answer's profiles. */
async function firstFit(file, args) {
  const flags = addFitFlags(new Command())
    .parse([file, ...args], { from: "user" })
    .opts();
  const { sample } = await readSample(readFileSync(join(root, "data", file)), readingOf(flags));
  const comparison = compareFits(sample, catalog, { ...requestOf(flags), interval: "own" });
  return recordFits(comparison, questionsOf(flags)).fits[0];
}

describe.each(Object.entries(reference("models.json")))("%s agree with SciPy", (_, cases) => {
  test.each(cases)("$file $args", async ({ file, args, expect: expected, within }) => {
    const fit = await firstFit(file, args);
    for (const [path, want] of Object.entries(expected)) {
      const got = path.split("/").reduce((value, key) => value?.[key], fit);
      if (typeof want !== "number") expect(got, fit.message).toBe(want);
      else if (path === "logLikelihood") expectClose(got, want, 1e-5, 1);
      else {
        const share = within ?? (/^standardErrors|interval|pValue/.test(path) ? 2e-3 : 1e-4);
        // A parameter near 0 is judged against its standard error.
        const error = expected[path.replace(/^params/, "standardErrors")];
        expectClose(got, want, share, Math.max(Math.abs(want), error ?? 0));
      }
    }
  });
});
