import { SampleBuilder } from "@hazely/core";
import { readSample } from "@hazely/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inCodePage, rowsOf, utf16, workbook } from "./support.js";

const oneOf = fc.constantFrom;

const time = fc.oneof(
  fc.integer({ min: 1, max: 5_000_000 }),
  fc.tuple(fc.integer({ min: 1, max: 1e9 }), oneOf(10, 100, 1000)).map(([n, unit]) => n / unit),
  fc
    .tuple(fc.integer({ min: 1e6, max: 1e7 }), fc.integer({ min: -15, max: 3 }))
    .map(([n, k]) => n * Math.SQRT2 * 10 ** k),
);

/** Four times in order, a choice among a layout's kinds of row, a count and an entry age. */
const draw = fc.record({
  times: fc
    .uniqueArray(time, { minLength: 4, maxLength: 4 })
    .map((times) => times.sort((p, q) => p - q)),
  kind: fc.nat(59),
  count: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 1e9 })),
  late: fc.boolean(),
});

// A cell is a number, text, or a function that writes it with the file's way of writing numbers.
const exact = (t) => [t, t, t, t];
const running = (t) => [t, t, Infinity, Infinity];

const withStatus = (names, failed, survived) => ({
  names: [["time", "Hours", "Life (days)", "cycles", "AGE"], names],
  kinds: [([t]) => [exact(t), [t, failed]], ([t]) => [running(t), [t, survived]]],
});

const LAYOUTS = [
  { names: [["time", "Time (h)", "Durée"]], kinds: [([t]) => [exact(t), [t]]] },
  {
    names: [["time", "days"]],
    kinds: [
      ([t]) => [exact(t), [t]],
      ([t]) => [running(t), [(write) => `${write(t)}+`]],
      ([t]) => [running(t), [(write) => `>${write(t)}`]],
      ([t]) => [[0, 0, t, t], [(write) => `<${write(t)}`]],
      ([l, u]) => [[l, l, u, u], [(write) => `${write(l)}..${write(u)}`]],
    ],
  },
  ...[
    [1, 0],
    ["TRUE", "false"],
    ["yes", "No"],
    ["F", "S"],
    ["failed", "censored"],
    ["f", "C"],
  ].map(([failed, survived]) =>
    withStatus(["status", "Event", "failed", "state"], failed, survived),
  ),
  ...[
    [0, 1],
    ["no", "true"],
    ["F", "suspended"],
  ].map(([failed, survived]) => withStatus(["censored", "Suspended"], failed, survived)),
  {
    names: [
      ["lower", "Left"],
      ["upper", "right"],
    ],
    kinds: [
      ([l, u]) => [
        [l, l, u, u],
        [l, u],
      ],
      ([t]) => [exact(t), [t, t]],
      ([t]) => [running(t), [t, "inf"]],
      ([t]) => [running(t), [t, ""]],
      ([t]) => [
        [0, 0, t, t],
        ["", t],
      ],
    ],
  },
  ...[
    ["low", "mode", "high"],
    ["a", "b", "c"],
    ["Min", "Likely", "Max"],
  ].map((names) => ({
    names: names.map((name) => [name]),
    kinds: [
      ([l, m, u]) => [
        [l, m, m, u],
        [l, m, u],
      ],
    ],
  })),
  {
    names: [["a"], ["b"], ["c"], ["d"]],
    kinds: [
      (corners) => [corners, corners],
      ([a, b]) => [
        [a, b, Infinity, Infinity],
        [a, b, "inf", "Inf"],
      ],
    ],
  },
];

/** A table of cells under a header, and the sample that it stands for. */
const table = oneOf(...LAYOUTS).chain(({ names, kinds }) =>
  fc
    .record({
      names: fc.tuple(...names.map((choices) => oneOf(...choices))),
      draws: fc.array(draw, { minLength: 1, maxLength: 12 }),
      count: oneOf(undefined, "count", "Qty", "freq"),
      entry: oneOf(undefined, "entry"),
      id: oneOf(undefined, "id", "Serial No."),
      note: oneOf(undefined, "note"),
      reversed: fc.boolean(),
    })
    .map(({ names, draws, count, entry, id, note, reversed }) => {
      const builder = new SampleBuilder();
      const header = [id, ...names, count, entry, note];
      const rows = draws.map((each, i) => {
        const [corners, cells] = kinds[each.kind % kinds.length](each.times);
        const age = entry && each.late ? corners[0] / 2 : 0;
        builder.add(...corners, count ? each.count : 1, age);
        return [`U${i}`, ...cells, each.count, age, ["seen", 'a "b", c; d', "à\nrevoir"][i % 3]];
      });
      const cells = [header, ...rows].map((row) => row.filter((_, i) => header[i]));
      return {
        cells: reversed ? cells.map((row) => row.reverse()) : cells,
        expected: rowsOf(builder.build()),
      };
    }),
);

function numberWriter([decimal, thousands], arabic = false) {
  return (number) => {
    const [whole, fraction] = String(number).split(".");
    const grouped = /e/.test(whole) ? whole : whole.replace(/\B(?=(\d{3})+$)/g, thousands);
    const text = fraction === undefined ? grouped : grouped + decimal + fraction;
    return arabic ? text.replace(/\d/g, (digit) => "٠١٢٣٤٥٦٧٨٩"[digit]) : text;
  };
}

const ENCODINGS = {
  text: (text) => text,
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Windows-1252": (text) => inCodePage(text, "windows-1252"),
};

const form = fc
  .record({
    separator: oneOf(",", ";", "\t", " ", "   ", ", ", " ; "),
    marks: oneOf(
      [".", ""],
      [".", ""],
      [",", ""],
      [".", ","],
      [",", "."],
      [",", "\xa0"],
      [".", "'"],
    ),
    arabic: oneOf(false, false, true),
    quoteAll: fc.boolean(),
    above: oneOf([], ["Fan test, 2024", ""], ["# exported 2024-01-05", "# rig 3"]),
    gaps: fc.boolean(),
    lineEnd: oneOf("\n", "\r\n", "\r"),
    finalEnd: fc.boolean(),
    encoding: oneOf(...Object.keys(ENCODINGS)),
  })
  .filter(({ arabic, encoding }) => !(arabic && encoding === "Windows-1252"))
  // Between commas, 1.234 is a fraction unless another number shows otherwise.
  .filter(({ separator, marks }) => !(separator[0] === "," && marks[1] === "."));

function textOf(cells, { separator, marks, arabic, quoteAll, above, gaps, lineEnd, finalEnd }) {
  const write = numberWriter(marks, arabic);
  const mark = separator.trim() || separator[0];
  const cellText = (cell) => {
    const text =
      typeof cell === "function" ? cell(write) : typeof cell === "number" ? write(cell) : cell;
    const needsQuotes =
      /["\n]/.test(text) ||
      (cells[0].length > 1 && text.includes(mark)) ||
      (text === "" && mark === " ");
    return quoteAll || needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = cells.map((row) => row.map(cellText).join(separator) + (gaps ? lineEnd : ""));
  return [...above, ...lines].join(lineEnd) + (finalEnd ? lineEnd : "");
}

test("any sample, in any layout and form of text, reads back the same", async () => {
  let asked = 0;
  const numRuns = 1000;
  await fc.assert(
    fc.asyncProperty(table, form, async ({ cells, expected }, chosen) => {
      const input = ENCODINGS[chosen.encoding](textOf(cells, chosen));
      const decimal = chosen.marks[0];
      // Where nothing shows what a mark means, the reader must ask, or say what it took it for.
      const unaided = await readSample(input).catch((error) => {
        expect(error.message).toMatch(/could be .*--decimal/);
      });
      const settled =
        unaided && !(decimal === "," && /^Took the point/m.test(unaided.notes.join("\n")));
      if (!settled) asked++;
      const { sample } = settled ? unaided : await readSample(input, { decimal });
      expect(rowsOf(sample)).toEqual(expected);
    }),
    { numRuns },
  );
  expect(asked).toBeLessThan(numRuns / 10);
});

/** Notation is text in any format. An exponent leaves no doubt about its decimal mark. */
const typed = (cell) =>
  typeof cell === "function" ? cell((number) => number.toExponential(17)) : cell;

test("any sample reads back the same from JSON", () =>
  fc.assert(
    fc.asyncProperty(table, oneOf(0, 2), async ({ cells: [names, ...rows], expected }, indent) => {
      const items = rows.map((row) =>
        names.length === 1
          ? typed(row[0])
          : Object.fromEntries(row.map((cell, i) => [names[i], cell === "" ? null : typed(cell)])),
      );
      const { sample } = await readSample(JSON.stringify(items, null, indent));
      expect(rowsOf(sample)).toEqual(expected);
    }),
    { numRuns: 200 },
  ));

test("any sample reads back the same from a workbook", () =>
  fc.assert(
    fc.asyncProperty(table, fc.boolean(), async ({ cells, expected }, titled) => {
      const rows = cells.map((row) => row.map(typed));
      const sheets = titled
        ? { Cover: [["Fans"]], Data: [["Fan test"], [], ...rows.map((row) => [null, ...row])] }
        : { Data: rows };
      expect(rowsOf((await readSample(workbook(sheets))).sample)).toEqual(expected);
    }),
    { numRuns: 200 },
  ));
