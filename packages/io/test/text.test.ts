import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { trapezoidal, triangular } from "@hazely/core";
import { readSample } from "@hazely/io";
import { describe, expect, test } from "vitest";
import { dataSet, root } from "../../../test/support/reference.js";
import { expectRead, inCodePage, refusal, rowsOf, utf16 } from "./support.js";

const running = (time) => ({ running: time });
const between = (lower, upper) => ({ between: [lower, upper] });
const fans = [450, running(460), 1150];
const lives = [17.88, 28.92, 33];

describe("the data sets", () => {
  const files = readdirSync(join(root, "data"), { recursive: true }).filter(
    (name) => name.endsWith(".csv") && !/failure-at-zero|returns/.test(name),
  );
  test.each(files)("%s", async (name) => {
    const { sample } = await readSample(readFileSync(join(root, "data", name)));
    expect(rowsOf(sample)).toEqual(rowsOf(dataSet(name)));
  });

  test("a failure at time 0 is refused at its line, with a bound to use instead", async () => {
    const file = "data/hard/failure-at-zero.csv";
    const error = await refusal(readSample(readFileSync(join(root, file)), { file }));
    expect(error.place).toMatchObject({ file, line: 2 });
    expect(error.message).toContain("<1");
  });
});

test.each([
  ["a header with a unit", "Time (h),STATUS\n450,1\n460,0\n1150,1", fans],
  ["a longer name", "TimeToFailure;Event\n450;TRUE\n460;false\n1150;Yes", fans],
  ["a unit after an underscore", "time_min,failed\n450,1.0\n460,0.0\n1150,1.0", fans],
  ["a censored column", "life,censored\n450,0\n460,1\n1150,no", fans],
  ["letters under censored", "life,suspended\n450,F\n460,S\n1150,failed", fans],
  ["a key that agrees", 'time,"status (1=failed, 0=running)"\n450,1\n460,0\n1150,1', fans],
  [
    "notation",
    "time\n120+\n>130\n<140\n100..150\n≥ 160",
    [running(120), running(130), between(0, 140), between(100, 150), running(160)],
  ],
  ["notation with no header", "> 120\n> 130\n< 5", [running(120), running(130), between(0, 5)]],
  ["a survivor first", "120+\n50", [running(120), 50]],
  ["a survivor at time 0", "time,status\n0,0\n5,1", [running(0), 5]],
  [
    "intervals",
    "left,right\n,5\n5,9\n7,7\n9,\n11,Inf",
    [between(0, 5), between(5, 9), 7, running(9), running(11)],
  ],
  ["intervals with tabs", "lower\tupper\n\t5\n9\t\n", [between(0, 5), running(9)]],
  ["intervals with a failure mode", "lower,upper,mode\n1,2,wear\n", [between(1, 2)]],
  ["lower, mode, upper", "lower,mode,upper\n1,2,4\n", [triangular(1, 2, 4)]],
  ["a, b, c", "A,B,C\n1,2,4\n", [triangular(1, 2, 4)]],
  ["min, likely, max", "time_min,time_likely,time_max\n1,2,4\n", [triangular(1, 2, 4)]],
  [
    "trapezoids",
    "a,b,c,d\n1,2,3,4\n5,6,inf,∞\n",
    [trapezoidal(1, 2, 3, 4), trapezoidal(5, 6, Infinity, Infinity)],
  ],
  ["a huge count", "time,qty\n5,1e15\n", [{ failed: 5, count: 1e15 }]],
  ["a bound after entry", "time,entry age\n<9,4\n", [{ between: [4, 9], entry: 4 }]],
  ["no header", "17.88\n28.92\n33", lives],
  ["an unknown name", "Lebensdauer\n17.88\n28.92\n33", lives],
  ["names beside the numbers", "x,17.88\ny,28.92\nz,33", lives],
  ["an id of numbers", "Serial No.,Wert\n71,17.88\n75,28.92\n72,33", lives],
  ["row numbers", "1 17.88\n2 28.92\n3 33", lives],
  ["the index of pandas", ",x\n0,17\n1,28", [17, 28]],
  ["write.csv", '"","time","status"\n"1",450,1\n"2",460,0\n"3",1150,1', fans],
  ["write.table", '"time" "status"\n"1" 450 1\n"2" 460 0\n"3" 1150 1', fans],
  ["write.table of a subset", '"time" "status"\n"4" 450 1\n"9" 460 0\n"11" 1150 1', fans],
  ["write.table of a vector", '"x"\n"1" 17.88\n"2" 28.92\n"3" 33', lives],
  ["savetxt", "# time status\n4.5e+02 1.0e+00\n4.6e+02 0.0e+00\n1.15e+03 1.0e+00", fans],
  ["a column called #", "#,time,status\n1,450,1\n2,460,0\n3,1150,1", fans],
  ["rows called #1", "fan,time,status\n#1,450,1\n#2,460,0\n#3,1150,1", fans],
  ["aligned columns", "Time to failure   Status\n    450   F\n    460   S\n   1150   F", fans],
  ["columns aligned by tabs", "time\tstatus\n450\t\t1\n460\t\t0\n1150\t\t1", fans],
  ["spaces, with a unit", "Time (h) status\n450 1\n460 0\n1150 1", fans],
  ["spaces, with remarks", "time status note\n450 1 bearing seized up\n460 0\n1150 1 ok", fans],
  ["Markdown", "| time | status |\n|---|--:|\n| 450 | 1 |\n| 460 | 0 |\n| 1150 | 1 |", fans],
  ["a code fence", "```csv\ntime,status\n450,1\n460,0\n1150,1\n```\n", fans],
  ["a sep line", "sep=:\ntime:status\n450:1\n460:0\n1150:1", fans],
  [
    "a title with commas",
    "Life status, fans, 2024\nUnits:,70\n\ntime;status\n450;1\n460;0\n1150;1",
    fans,
  ],
  ["a title that is a known name", "Lifetimes\nfan,Wert\nx,17.88\ny,28.92\nz,33", lives],
  ["a title over one column", "Bearings, tested in 1956\ntime\n17.88\n28.92\n33", lives],
  ["a title with a number", "Fans, 2024\n\nfan,Wert\nx,17.88\ny,28.92\nz,33", lives],
  ["a title in brackets", "[Test 3]\ntime\n17.88\n28.92\n33", lives],
  ["a row of units", "time,status\nhours,-\n450,1\n460,0\n1150,1", fans],
  ["quoted remarks", 'time,note\n17.88,"a, ""b""\nc"\n28.92,"5 inch\n33,total loss', lives],
  ["a time of day beside the hours", "time,hours\n10:30,17.88\n11:00,28.92\n9:15,33", lives],
  ["a group coded 0 and 1", "time,batch\n17.88,0\n28.92,1\n33,1", lives],
  ["a grade called average", "time,grade\n17.88,average\n28.92,good\n33,average", lives],
  ["decimal commas", "time;id\n17,88;1\n28,92;2\n33;3", lives],
  ["decimal commas in one column", "time\n17,88\n28,92\n33,00", lives],
  ["decimal commas with no header", "17,88\n28,92\n33", lives],
  ["decimal commas under a unit", "Time, h\n17,88\n28,92\n33,00", lives],
  ["decimal commas in quotes", 'id,time\n1,"17,88"\n2,"28,92"\n3,33', lives],
  ["decimal commas and spaces", "time status\n4,5 1\n4,6 0", [4.5, running(4.6)]],
  ["a comma shown by a later row", "time\n1,234\n0,5", [1.234, 0.5]],
  ["thousands shown by a later row", "time\n1,234\n0.5\n1,23,456", [1234, 0.5, 123456]],
  ["thousands with points", "time;n\n1.234;1\n2.345,5;1", [1234, 2345.5]],
  ["thousands with spaces", "Operating hours\n1 234\n2\u202f345\n3'456", [1234, 2345, 3456]],
  ["three decimals", "time\n1.234\n17.500", [1.234, 17.5]],
  ["Arabic-Indic digits", "الزمن؛status\n\u200f١٧٫٨٨؛١\n۲۸٫۹۲؛۱\n３３؛1", lives],
  ["an instrument's signs", "+1.788E+01\n+2.892E+01\n+3.300E+01", lives],
])("reads %s", async (_, text, observations) => {
  await expectRead(text, observations);
});

// Each is a file, the line and words of its refusal, and then any flags that settle it, with the result.
test.each([
  ["time,status\n450,2\n460,1\n1150,2", 2, "--failed 2", { failed: "2" }, fans],
  ["time,status\n450,1\n460,2\n1150,1", 3, "--failed 1", { failed: "1" }, fans],
  ["time,Status (1=censored)\n450,0\n460,1\n1150,0", 2, "--failed", { failed: "0" }, fans],
  ["time,stauts\n450,1\n460,0\n1150,1", 1, "--status stauts", { status: "stauts" }, fans],
  ["time,stauts\n450,2\n460,1\n1150,2", 1, "--status stauts", { status: "2", failed: "2" }, fans],
  [
    "time,ausgefallen\n450,1\n460,0\n1150,1",
    1,
    "--status none",
    { status: "none" },
    [450, 460, 1150],
  ],
  ["time,cens\n450,0\n460,1\n1150,0", 1, "--status cens", { status: "cens", failed: "0" }, fans],
  ["time,kind\n450,F\n460,S\n1150,F", 1, "--status kind", { status: "KIND" }, fans],
  ["time,note\n450,\n460,still running\n1150,", 1, "--status note"],
  ["time,note\n450,\n460,removed unfailed at overhaul", 1, "--status note"],
  ["time,code\n450,2\n460,1\n1150,2", 1, "--status code", { status: "code", failed: "2" }, fans],
  [
    "time,test\n450,fail\n460,pass\n1150,fail",
    1,
    "--status test",
    { status: "test", failed: "fail" },
    fans,
  ],
  ["time;x\n450;WAHR\n460;FALSCH\n1150;WAHR", 1, "--status x", { status: "x" }, fans],
  ["time,Zustand\n450,defekt\n460,gut", 1, "--status Zustand"],
  ["part,Wert\n1001,4x\n1002,7x", 1, "could each be the time"],
  [
    "time\n120 130 140\n150 160",
    2,
    "one lifetime on each line",
    { decimal: "." },
    [120130140, 150160],
  ],
  ["time,\n450,\n460,+\n1150,", 1, "--status 2"],
  [
    "time,failure mode\n450,wear\n460,none\n1150,wear",
    1,
    '--status "failure mode"',
    { status: "failure mode", failed: "wear" },
    fans,
  ],
  ["time,status,censored\n450,1,0\n460,0,1\n1150,1,0", 1, "--status", { status: "censored" }, fans],
  ["450,1\n460,0\n1150,1", 1, "--time 1 --status 2", { time: "1", status: "2" }, fans],
  ["17,88\n28,92\n33,00", 1, "--decimal ,", { decimal: "," }, lives],
  ["time\n450,1\n460,0", 2, "--decimal ,", { decimal: "," }, [450.1, 460]],
  ["time\n1,234\n950", 2, "--decimal", { decimal: "." }, [1234, 950]],
  ["time\n1,234\n2,345", 2, "--decimal", { decimal: "," }, [1.234, 2.345]],
  ["time;id\n1.234;1\n2.345;2", 2, "--decimal", { decimal: "," }, [1234, 2345]],
  ["time\n950\n1.150", 3, "--decimal", { decimal: "," }, [950, 1150]],
  ["Mean wear\n1 200\n2 300", 2, "--time", { time: "Mean wear" }, [1200, 2300]],
  ["time,time\n450,61\n460,70", 1, "--time 2", { time: "2" }, [61, 70]],
  ["load,Wert\n7,450\n9,460", 1, "--time", { time: "wert" }, [450, 460]],
  [
    "month,returns\n1,5\n2,7\n3,4",
    1,
    "--count returns",
    { time: "month", count: "returns" },
    [1, 2, 3].map((failed, i) => ({ failed, count: [5, 7, 4][i] })),
  ],
  ["time,lower,upper\n5,4,6", 1, "--time time", { time: "time" }, [5]],
  ["time,cuont\n5,3", 1, "--count cuont", { count: "cuont" }, [{ failed: 5, count: 3 }]],
  ["time,entyr\n5,3", 1, "--entry entyr", { entry: "entyr" }, [{ failed: 5, entry: 3 }]],
  ["id,note\n1,x\n2,y", 1, "no lifetimes"],
  ["id\n1\n2", 1, "no lifetimes"],
  ["low,high\n1,2", 1, "lower, upper"],
  ["lower,uper\n1,2", 1, "lower, upper"],
  ["lower (h),upper (days)\n1,2", 2, "different units"],
  ["time,unit\n5,h\n6,days", 3, "different units"],
  ["l7.88\n28.92\n33", 1, "not a number"],
  ["about 17\n28.92\n33", 1, "--vague"],
  ["n/a\n28.92\n33", 1, "missing"],
  ["time\noops\n28.92\n33", 2, "not a number"],
  ["5\n6\ntime\n7", 1, "above the header"],
  ["time\n5\ntime\n7", 3, "not a number"],
  ['time\n5\n""\n7', 3, "missing"],
  ['time\n""\n7', 2, "missing"],
  ['""\n5\n7', 1, "missing"],
  ["x,5\ny,oops\nz,7", 2, "not a number"],
  ["time\n5\n#N/A\n7", 3, "spreadsheet error"],
  ["time,status\n5,1\n,1", 3, "missing"],
  ["time,status\n5,1\n6,", 3, "status is missing"],
  ["time,status\n5,1\n6", 3, "1 cell"],
  ["time,status\n1,150,1\n2,300,0", 2, "3 cells"],
  ["id,time,note\n1,950,\n2,1,150,", 3, "4 cells"],
  ["lower upper\n1 2\n  5", 3, "1 cell"],
  ['time,note\n5,"\n6,"\n7,x', 2, "quotation mark"],
  ["time\n5\n-3", 3, "negative"],
  ["time\n5\n1e999", 3, "too large"],
  ["time\n5\ninf", 3, "infinite"],
  ["time\n5\n0x10", 3, "not a number"],
  ["time\n5\n10²", 3, "not a number"],
  ["time\n5\n100-120", 3, "100..120"],
  ["time\n5\n9..7", 3, "increasing order"],
  ["time\n5\n+7", 3, "plus sign"],
  ["time;id\n1,5;1\n2.5;2", 3, "decimal comma"],
  ["time,status\n120+,1", 2, "still running"],
  ["low,mode,high,status\n1,2,3,0", 2, "still running"],
  ["lower,upper,count\n,,3", 2, "both ends"],
  ["time,count\n5,1.5", 2, "whole number"],
  ["time,count\n5,", 2, "missing"],
  ["time,entry\n5,6", 2, "entry age"],
  ["time\n2024-01-05", 1, "durations"],
  ["5.1.2024\n6.1.2024", 1, "durations"],
  ["installed,removed on,load\n1/5/2024,3/7/2024,5", 2, "--dates"],
  ["Failure date\n45296\n45300", 1, "durations"],
  ["time\n20240105\n20240311\n20241201", 1, "durations"],
  ["fan,time\n1,5\n2,7\nTotal,12", 4, "total"],
  ["fan,time\n1,5\n2,7\n3,9\nMean,7\nSD,2", 5, "summary"],
  ["time\n17.88\n28.92\n33\n41.52\n121.32", 6, "sum of the times"],
  ["time\n5\n7\nSource: the test lab", 4, "not a number"],
  ["time,status\n", 1, "no rows"],
])("refuses %j", async (text, line, words, options, observations) => {
  const error = await refusal(readSample(text, { file: "x.csv" }));
  expect(error.message).toContain(words);
  expect(error.place).toMatchObject({ file: "x.csv", line });
  if (options) await expectRead(text, observations, options);
});

test.each([
  [{ time: "huors" }, 'Did you mean "hours"'],
  [{ time: "3" }, "unknown column"],
  [{ time: "hours", count: "hours" }, "two flags"],
  [{ failed: "x" }, "no row has the status"],
  [{ failed: "1", status: "none" }, "needs a status column"],
  [{ sheet: "Data" }, "XLSX"],
  [{ decimal: ";" }, "decimal mark"],
])("refuses the flags %j", async (options, words) => {
  expect((await refusal(readSample("hours,status\n5,1\n6,0", options))).message).toContain(words);
});

test("a late cell cannot slip past what the first rows showed", async () => {
  const rows = (row) => `${row}\n`.repeat(2000);
  const problem = async (text) => (await refusal(readSample(text))).message;
  expect(await problem(`time,x\n${rows("5,1")}6,0\n`)).toContain("--status x");
  expect(await problem(`time,note\n${rows("5,")}6,suspended\n`)).toContain("--status note");
  expect(await problem(`time,status\n${rows("5,1")}6,2\n7,1\n`)).toContain(
    "line 2002, column status",
  );
  expect(await problem(`id,time\n${rows("u1,5")}Total,9\nu2,5\n`)).toContain("line 2002");
});

test("the notes name every ignored column and skipped line", async () => {
  const text = "Fan test\n\nid;Hours;State;n;\n1;4,5;F;1;x\n# moved\n\n\n2;4,6;S;2;\n3;9;F;0;\n\n";
  const notes = await expectRead(text, [4.5, { running: 4.6, count: 2 }]);
  expect(notes.split("\n")).toEqual([
    "Read as text separated by semicolons, with the header on line 3.",
    'Lifetimes from the column "Hours".',
    'Status from the column "State": F for a failure, S for still running.',
    'Counts from the column "n".',
    "The decimal mark is a comma.",
    'Ignored the columns "id" and 5.',
    'Skipped line 1 above the data ("Fan test").',
    "Skipped comments on line 5.",
    "Skipped empty lines 6 to 7.",
    "Skipped line 9, where the count is 0.",
  ]);
});

test("messages and notes hold no control characters", async () => {
  const { notes } = await readSample("time,no\x1b[2Jte\u202e\n5,x\n");
  const { message } = await refusal(readSample("time (\x1b[2J)\n5\n\x9b2J\n"));
  expect(notes.join() + message).not.toMatch(/[\p{Cc}\u202e]/u);
});

describe("encodings", () => {
  const text = "Durée – “h”;status\r\n450;1\r460;0\n1\xa0150;1\r\n";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16LE with no mark", utf16(text)],
    ["UTF-16BE with no mark", utf16(text).swap16()],
    ["Windows-1252", inCodePage(text, "windows-1252")],
  ])("%s", async (_, bytes) => {
    expect(await expectRead(bytes, fans)).toContain("Durée – “h”");
  });

  test.each([
    ["Windows-1256", "الزمن", "عطل"],
    ["Windows-1251", "Время", "отказ"],
  ])("%s is shown by the names in the flags", async (page, time, failed) => {
    const bytes = inCodePage(`${time},status\n450,${failed}\n460,x\n1150,${failed}\n`, page);
    expect(await expectRead(bytes, fans, { time, failed })).toContain(page);
  });

  test.each([
    ["", "empty"],
    ["\xd0\xcf\x11\xe0\xa1\xb1", "XLS"],
    ["\x1f\x8b\x08", "gzip"],
    ["\x01\x02\x03\x04\x05", "binary"],
    ["<html><table>", "web page"],
  ])("refuses %j", async (content, words) => {
    expect((await refusal(readSample(Buffer.from(content, "latin1")))).message).toContain(words);
  });
});

test("a Nevada chart's ages are in periods, unless their unit is named", async () => {
  const chart = readFileSync(join(root, "data/returns.csv"));
  expect((await readSample(chart, { layout: "nevada" })).unit).toBe("periods");
  expect((await readSample(chart, { layout: "nevada", unit: "months" })).unit).toBe("months");
});
