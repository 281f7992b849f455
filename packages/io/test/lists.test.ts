import { questionOf, readSample } from "@hazely/io";
import { expect, test } from "vitest";

test("a bare list that counts up is read, with a warning", async () => {
  const { sample, warnings } = await readSample(new TextEncoder().encode("1\n2\n3\n4\n5\n6\n"));
  expect([sample.failures.units, warnings.map(({ code }) => code)]).toEqual([6, ["doubtful-time"]]);
});

test("where a column of failures is all 0, the first advice keeps the survivors", async () => {
  const bytes = new TextEncoder().encode("Hours,Qty,Failures\n1000,20,0\n1500,5,0\n");
  const { choices } = questionOf(await readSample(bytes).catch((error) => error));
  expect((await readSample(bytes, choices[0].options)).sample.running.units).toBe(25);
});
