import { questionOf, readSample } from "@hazely/io";
import { describe, expect, test } from "vitest";
import { expectRead, refusal } from "./support.js";

const times = [120, 300, 410, 500];
const secondRuns = [120, { running: 300 }, 410, 500];

/** The four times, beside one more column. */
const beside = (name, cells) =>
  [`Hours,${name}`, ...times.map((time, i) => `${time},${cells[i]}`)].join("\n");

const problem = async (text, options) => (await refusal(readSample(text, options))).message;

test.each([
  ["No.", [1, 2, 3, 4]],
  ["#", [1, 2, 3, 4]],
  ["Number", [11, 12, 13, 14]],
  ["Serial number", [7, 3, 9, 12]],
  ["Year installed", [2001, 2005, 2010, 2007]],
  ["Hours since last inspection", [20, 25, 20, 30]],
  ["Notes", ["unscheduled stop", "seal ok but shaft bent", "failed before scheduled service", ""]],
])("ignores %s without a word of advice", async (name, cells) => {
  expect(await expectRead(beside(name, cells), times)).not.toContain("--");
});

test.each([
  ["No.", [2, 9, 1, 40], "--count No."],
  ["Units", [1, 2, 3, 4], "--count Units"],
  ["Number of repairs", [0, 3, 1, 4], '--count "Number of repairs"'],
  ["QC", ["OK", "OK", "OK", "OK"], "--status QC"],
  ["Batch no", [2, 2, 7, 7], '--by "Batch no"'],
  ["Start temperature", [20, 25, 20, 30], '--covariate "Start temperature"'],
  ["Number of cycles", [20, 25, 20, 30], '--time "Number of cycles"'],
  ["Last inspected", ["2024-01-05", "2024-02-05", "", ""], '--running ""'],
  ["Coating", ["none", "zinc", "none", "paint"], "--by Coating"],
  ["Cause", ["wear", "seal", "wear", "leak"], "--cause Cause"],
  ["Hours at install", [9000, 8000, 0, 7000], '--entry "Hours at install"'],
])("ignores %s, and names the flag that would use it", async (name, cells, flag) => {
  expect(await expectRead(beside(name, cells), times)).toContain(flag);
});

test.each([
  ...["Number of pumps", "No. of pumps", "# of pumps", "Pump count", "Anzahl", "Population"],
  ...["No.", "#"],
])("asks whether %s holds counts", async (name) => {
  const counts = [3, 1, 3, 40];
  const text = beside(name, counts);
  expect(await problem(text)).toContain("--count none");
  const counted = times.map((failed, i) => ({ failed, count: counts[i] }));
  await expectRead(text, counted, { count: name });
  await expectRead(text, times, { count: "none" });
});

describe("a status", () => {
  test.each(["OK", "none", "no fault found", "Test stopped", "scheduled", "planned overhaul"])(
    "may be in a column that says %s, however late",
    async (word) => {
      const text = beside("Finding", ["worn", word, "seal", "worn"]);
      expect(await problem(text)).toContain("--status Finding");
      await expectRead(text, secondRuns, { status: "Finding", failed: ["worn", "seal"] });
      const late = `Hours,Finding\n${"5,worn\n".repeat(300)}6,${word}\n`;
      expect(await problem(late)).toContain("line 302");
    },
  );

  test.each(["Susp.", "SUSP", "cens.", "in service", "OK"])("may be written %s", async (word) => {
    await expectRead(beside("Status", ["F", word, "Fail.", "FAILED"]), secondRuns);
  });

  test.each([
    ["State", ["seal", "", "wear", "seal"], { running: [""] }, "a blank (1 row) for still running"],
    ["Status", [1, 0, "", 1], { failed: ["1", ""] }, "a blank (1 row) and 1 for a failure"],
  ])("may be blank under %s, as the advice says", async (name, cells, options, note) => {
    const text = beside(name, cells);
    const error = await refusal(readSample(text));
    expect(questionOf(error).choices.map((choice) => choice.options)).toContainEqual(options);
    expect(error.message).not.toContain("remove");
    expect(await expectRead(text, secondRuns, options)).toContain(note);
  });

  test("has every blank counted in a long file", async () => {
    const text = `time,status\n${"5,x\n6,\n".repeat(1000)}`;
    expect((await readSample(text, { failed: "x" })).notes.join()).toContain("(1000 rows)");
  });

  test("must hold every value of --failed, and is never unknown by default", async () => {
    const text = beside("Status", ["seal", "-", "unknown", "seal"]);
    expect(await problem(text, { failed: "seal" })).toContain("missing");
    expect(await problem(text, { failed: ["sael", "unknown"] })).toContain('status "sael"');
    await expectRead(text, secondRuns, { failed: ["seal", "unknown"] });
  });
});

test.each(["Year installed", "Years", "Baujahr"])("refuses calendar years in %s", async (name) => {
  const text = `${name},Status\n2001,F\n2005,F\n`;
  expect(await problem(text)).toContain("Give durations");
  await expectRead(text, [2001, 2005], { time: name });
});

test("reads lifetimes that only look like years, or are in years", async () => {
  await expectRead("Hours\n2001\n2005\n", [2001, 2005]);
  await expectRead("Years\n12\n19\n", [12, 19]);
});

test.each(["Hours at install", "Age at start", "Initial hours", "Start (h)", "start"])(
  "asks whether %s holds entry ages",
  async (name) => {
    const ages = [10, 50, 120, 200];
    const text = beside(name, ages);
    expect(await problem(text)).toContain("--entry none");
    const late = times.map((failed, i) => ({ failed, entry: ages[i] }));
    await expectRead(text, late, { entry: name });
    await expectRead(text, times, { entry: "none" });
  },
);

test.each(["Last inspected", "Last seen OK (h)"])("asks whether %s is a bound", async (name) => {
  const text = beside(name, [100, 200, "", 400]);
  expect(await problem(text)).toMatch(/--lower .* --upper Hours/);
  expect(await expectRead(text, times, { time: "Hours" })).toContain("lower");
});

test.each([
  ["start,stop,event\n0,100,1\n50,300,0", {}, "--time stop --entry start"],
  ["Hours,Failed\n100,2\n200,3", {}, "--count"],
  ["time\n120\n~300", {}, "--vague"],
])("gives a way forward for %j", async (text, options, advice) => {
  expect(await problem(text, options)).toContain(advice);
});

test("tells a status from a column of survivors", async () => {
  const lives = [120, { running: 300 }];
  await expectRead("Failure time,Censored\n120,0\n300,1", lives);
  await expectRead("Failure time,Censoring time,Status\n120,300,1\n300,300,0", lives);
  await expectRead("Hours,Failed,Censoring time\n120,1,300\n300,0,300", lives);
  await expectRead("Hours,Failed,Removed\n120,1,2019\n300,0,2021", lives, { status: "Failed" });
  const notes = await expectRead("Hours,Survivors\n120,4\n300,9", [120, 300], { status: "none" });
  expect(notes).toContain('"Survivors" was left out, but may hold survivors');
});
