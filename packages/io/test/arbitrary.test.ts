import { isInputError } from "@hazely/core";
import { readSample, readStudy } from "@hazely/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rowsOf, utf16, workbook } from "./support.js";

const numRuns = 1500;

const soup = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((some) => some.join(""));

/** A good file with a few of its bytes changed, which gets further than noise does. */
const damaged = (...files) =>
  fc
    .tuple(fc.constantFrom(...files), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }))
    .map(([file, changes]) => {
      const bytes = Uint8Array.from(Buffer.from(file));
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return bytes;
    });

const noise = fc.uint8Array({ maxLength: 200, size: "max" });

const data = fc.oneof(
  noise,
  soup([
    ...'\n\n\n,,;\t |"#.+<>-[]{}:e0127',
    "..",
    "time",
    "status",
    "lower,upper",
    "a,b,c",
    "n",
    "entry",
    "F",
    "inf",
    "sep=",
    "٣",
    "1,234",
    "Total",
  ]),
  damaged(
    "time,status,count,entry\n450,1,2,0\n460.5,0,1,10\n",
    "id;low;mode;high\nx;1,5;2;3\n",
    utf16("\ufefflower\tupper\r\n1\t2\r\n"),
    '[{"time": 5, "status": true}, {"time": "6+", "status": 0}]',
    workbook({ Data: [["time"], [5], ["6+"]] }),
  ),
  fc.jsonValue().map((value) => JSON.stringify([value].flat())),
  soup([
    "<row>",
    "</row>",
    '<row r="0">',
    "<c>",
    '<c t="s">',
    '<c s="1" r="B1">',
    '<c r="?">',
    "</c>",
    "<v>",
    "</v>",
    "<f/>",
    "5",
    "1e999",
    "&#x0;",
    "<",
  ]).map((xml) =>
    workbook({ Data: [["time"]] }, { "xl/worksheets/sheet1.xml": `<worksheet>${xml}</worksheet>` }),
  ),
);

const hints = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      time: fc.constantFrom("1", "2", "time", "", "é"),
      status: fc.constantFrom("2", "none"),
      count: fc.constantFrom("3", "none"),
      failed: fc.constantFrom("1", "F", ""),
      decimal: fc.constantFrom(".", ","),
    },
    { requiredKeys: [] },
  ),
);

function expectTyped(error) {
  if (!isInputError(error)) throw error;
  expect(error.place.file).toBe("file");
  expect(error.message).not.toMatch(/undefined|\[object|\p{Cc}/u);
}

test("any bytes give a sample or an InputError", () =>
  fc.assert(
    fc.asyncProperty(data, hints, async (input, options) => {
      const reading = await readSample(input, { ...options, file: "file" }).catch(expectTyped);
      if (!reading) return;
      expect(reading.sample.units).toBeGreaterThan(0);
      for (const { a, b, c, d, count, entry } of rowsOf(reading.sample)) {
        expect(entry >= 0 && entry <= a && a <= b && b <= c && c <= d && count >= 1).toBe(true);
      }
    }),
    { numRuns },
  ));

const study = {
  distribution: "gie",
  params: { shape: 1 },
  sizes: [5],
  methods: [{ estimator: "mle" }],
};

test("any bytes give a study or an InputError", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        noise,
        soup([
          ..."\n\n[]{},\"'#|>?",
          "  ",
          ": ",
          "- ",
          "&a ",
          "*a ",
          "<<",
          "!!set ",
          "!!omap ",
          "%YAML 1.1\n",
          "---\n",
          "sizes",
          "1",
        ]),
        damaged(
          JSON.stringify(study),
          "distribution: gie\nparams: &p {shape: 1}\nsizes: [5]\nmethods:\n- mle\n",
        ),
      ),
      async (input) => {
        const spec = await readStudy(input, { file: "file" }).catch(expectTyped);
        if (spec) expect(spec.format).toBe(1);
      },
    ),
    { numRuns },
  ));
