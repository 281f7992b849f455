import { readSample } from "@hazely/io";
import { expect, test } from "vitest";

test("a bare list that counts up is read, with a warning", async () => {
  const { sample, warnings } = await readSample(new TextEncoder().encode("1\n2\n3\n4\n5\n6\n"));
  expect([sample.failures.units, warnings.map(({ code }) => code)]).toEqual([6, ["doubtful-time"]]);
});
