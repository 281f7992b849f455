import { readSample } from "@hazely/io";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { expectRead, refusal, STYLES, workbook } from "./support.js";

const data = [
  ["time", "status"],
  [450, true],
  [460, false],
];
const fans = [450, { running: 460 }];
const withSheet = (rows) =>
  workbook(
    { Data: [] },
    { "xl/worksheets/sheet1.xml": `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>` },
  );

test("finds the one sheet with data, and names the others", async () => {
  const bytes = workbook({
    "R&D": [["Fan test"], ["Version", 2]],
    Data: data,
    Empty: [],
    ".Old": data,
  });
  expect(await expectRead(bytes, fans)).toContain('Ignored the sheets "R&D", "Empty" and ".Old".');
});

test("asks which of two sheets to read", async () => {
  const bytes = workbook({ "Rig A": data, "Rig B": [[7], [8], [9]] });
  expect((await refusal(readSample(bytes))).message).toContain('--sheet "Rig A"');
  await expectRead(bytes, fans, { sheet: "rig a" });
  await expectRead(bytes, [7, 8, 9], { sheet: "2" });
  expect((await refusal(readSample(bytes, { sheet: "Rig C" }))).message).toContain("Did you mean");
});

test("a fault in the data does not send it to another sheet", async () => {
  const bytes = workbook({ Data: [["time"], ["oops"]], Notes: [[2024]] });
  expect((await refusal(readSample(bytes))).message).toContain(
    'line 2, column time: in the sheet "Data"',
  );
});

test("reads formulas, text, styled numbers and a table away from the corner", async () => {
  const cells = [
    ["", "<f>SUM(C4:D4)</f><v>1.234</v>"],
    ['t="inlineStr"', "<is><r><t>12</t></r><r><t>0+</t></r><rPh><t>9</t></rPh></is>"],
    [`s="${STYLES.withUnit}"`, "<v>950</v>"],
    "17,5",
  ];
  const bytes = workbook({
    Data: [["Fan test"], [], [null, "Hours"], ...cells.map((cell) => [null, cell])],
  });
  await expectRead(bytes, [1.234, { running: 120 }, 950, 17.5]);
});

test("reads cells with no address, and says which rows are hidden", async () => {
  const row = (value, attributes = "") =>
    `<x:row ${attributes}><x:c><x:v>${value}</x:v></x:c></x:row>`;
  const notes = await expectRead(
    withSheet(row(5) + row(6, 'hidden="1"') + row(7, 'r="1048576"')),
    [5, 6, 7],
  );
  expect(notes).toContain("hidden line 2");
  expect(notes).toContain("empty lines 3 to 1048575");
});

// An empty upper end means still running, so none of these may pass for empty.
test.each([
  [['t="e"', "<f>1/0</f><v>#DIV/0!</v>"], "spreadsheet error"],
  [["", "<f>A3*2</f>"], "formula without its result"],
  [[`s="${STYLES.date}"`, "<v>45296</v>"], '"2024-01-05" is a calendar date'],
  [[`s="${STYLES.customDate}"`, "<v>45296</v>"], "calendar date"],
  [['t="d"', "<v>2024-01-05T00:00:00</v>"], "calendar date"],
  [[`s="${STYLES.elapsed}"`, "<v>1.5</v>"], "some times have a unit"],
  [["", "<f>SUM(B2:B2)</f><v>2</v>"], "formula over the rows above"],
])("refuses the cell %j", async (cell, words) => {
  const error = await refusal(
    readSample(
      workbook({
        Data: [
          ["lower", "upper"],
          [1, 2],
          [1, cell],
        ],
      }),
    ),
  );
  expect(error.message).toContain(words);
  expect(error.place.line).toBe(3);
});

test.each([
  ["cut short", workbook({ Data: data }).slice(0, 400), "damaged"],
  ["with broken XML", withSheet("<row><c>"), "damaged"],
  ["with a lost string", withSheet('<row><c t="s"><v>9</v></c></row>'), "damaged"],
  ["with no cells", workbook({ Data: [] }), "empty"],
  ["with only hidden data", workbook({ Cover: [], ".Data": data }), "--sheet"],
  ["that is another archive", zipSync({ "content.xml": strToU8("<a/>") }), "no XLSX workbook"],
])("refuses a workbook %s", async (_, bytes, words) => {
  expect((await refusal(readSample(bytes))).message).toContain(words);
});
