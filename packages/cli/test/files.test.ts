import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FILE_LIMITS } from "@hazely/io";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { root } from "../../../test/support/reference.js";
import { utf16, workbook } from "../../io/test/support.js";

const fit = (file, flags = [], options = {}) =>
  hazely(["fit", file, "--dist", "weibull", "--json", ...flags], options);

function saved(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

function expectRefused({ status, stdout, stderr }, words) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(words);
  expect(stderr.trim().split("\n")).toHaveLength(1);
}

test("a file as people save it gives the fit of the clean one", () => {
  const clean = fit("data/fans.csv").json().fits;
  const rows = readFileSync(join(root, "data/fans.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

  const lines = rows.map(([hours, status]) => `${hours.toLocaleString("de")};${status + 1};1\r\n`);
  const input = utf16(`\ufeffLüfter\r\nStunden;Zustand;Stück\r\n${lines.join("")}`);
  const flags = [
    "--time",
    "Stunden",
    "--status",
    "Zustand",
    "--failed",
    "2",
    "--count",
    "Stück",
    "--decimal",
    ",",
  ];
  expect(fit("-", flags, { input }).json().fits).toEqual(clean);

  const book = saved(
    "fans.xlsx",
    workbook({ Trial: [["time"], [1]], Fans: [["hours", "status"], ...rows] }),
  );
  expectRefused(fit(book), "--sheet");
  expect(fit(book, ["--sheet", "Fans"]).json().fits).toEqual(clean);
});

test("--failed accumulates, and may name a blank", () => {
  const fits = (input, flags) => fit("-", flags, { input }).json().fits;
  const clean = fits("time,status,entry\n120,1,0\n340,1,50\n500,0,9\n410,1,0\n");
  const input = "Hours,Mode,start\n120,bearing,0\n340,seal,50\n500,none,9\n410,,0\n";
  const failed = ["bearing", "seal", ""].flatMap((value) => ["--failed", value]);
  expect(fits(input, ["--status", "Mode", "--entry", "start", ...failed])).toEqual(clean);
});

test.each([
  ["data/hard/failure-at-zero.csv", "data/hard/failure-at-zero.csv, line 2"],
  ["data/nothing.csv", "no such file"],
  ["data/fans.csv/x", "not a folder"],
  ["data", "it is a folder"],
  ["studies/mezaal.json", "hazely simulate"],
  ["-", "standard input: it is empty"],
])("refuses %s in one line", (file, words) => {
  expectRefused(fit(file, [], { input: "" }), words);
});

test("refuses a file that is too large without reading it", () => {
  // It is sparse, and more than Node could read at once.
  const path = saved("huge.csv", "time\n");
  truncateSync(path, 10 * FILE_LIMITS.bytes);
  expectRefused(fit(path), "500,000,000 bytes");
});

test("stops reading standard input at the limit", () => {
  const input = Buffer.alloc(2 * FILE_LIMITS.studyBytes, "#");
  expectRefused(
    hazely(["simulate", "-"], { input }),
    "standard input: it has more than 2,000,000 bytes,",
  );
});

test("a mistake in a study is placed at its line", () => {
  const path = saved("study.yaml", utf16("\ufeffdistribution: gie\r\nsize: [10]\r\n"));
  expectRefused(hazely(["simulate", path]), `${path}, line 2: unknown key "size"`);
});

test("a doubt goes to standard error and into the JSON, until a flag settles it", () => {
  const input =
    "Asset,Installed,Failed,pumps\nA,2021-01-01,2021-03-01,2\nB,2021-02-01,2021-03-01,1\nC,2021-01-01,,9\n";
  const doubted = fit("-", ["--as-of", "2022-01-01"], { input });
  const [warning] = doubted.json().source.warnings;
  expect(warning).toEqual({
    code: "unused-count",
    message: expect.stringContaining("--count pumps"),
  });
  expect(doubted.stderr).toContain(`warning: ${warning.message}`);
  const settled = fit("-", ["--as-of", "2022-01-01", "--count", "pumps"], { input }).json();
  expect(settled).toMatchObject({
    data: { units: 12, exact: 3 },
    source: { unit: "days", warnings: [] },
  });
});

test("a file's name cannot act on the terminal", () => {
  const result = fit(saved("a\x1b[2J\n.csv", "time\nx\n"));
  expectRefused(result, "a\\u001b[2J\\u000a.csv");
  expect(result.stderr).not.toContain("\x1b");
});
