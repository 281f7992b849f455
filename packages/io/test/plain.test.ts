import { readSample } from "@hazely/io";
import fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "../src/columns/names.js";
import { PlainLines } from "../src/text/plain.js";
import { rowsOf } from "./support.js";

const digit = fc.constantFrom(..."0123456789");
const digits = (maxLength) => fc.string({ unit: digit, minLength: 1, maxLength, size: "max" });

test("a plain number is the double that Number() gives", () => {
  const edges = fc.constantFrom(
    "9007199254740991",
    "9007199254740993",
    "900719925474099.25",
    "0.00000000000000000000001",
  );
  const decimal = fc.tuple(digits(18), digits(20)).map((parts) => parts.join("."));

  fc.assert(
    fc.property(fc.oneof(decimal, decimal, digits(20), edges), (text) => {
      const plain = new PlainLines(1, "");
      expect(plain.read(`${text}\n`, 0, -1)).toBe(text.length + 1);
      expect(plain.values[0]).toBe(Number(text));
    }),
    { numRuns: 3000 },
  );
});

test("a long file is read the same wherever its lines fall", async () => {
  const times = Array.from({ length: 30_000 }, (_, i) => (i + 1) / 7);
  const lines = times.map(
    (time, i) => `${i % 997 === 0 ? "é𝛼" : `u${i}`},${time},${"FS"[i % 2]}\r\n`,
  );
  const { sample } = await readSample(`id,time,status\r\n${lines.join("")}`);
  expect([...sample.failures.time]).toEqual(times.filter((_, i) => i % 2 === 0));
  expect([...sample.running.time]).toEqual(times.filter((_, i) => i % 2 === 1));
});

const outcome = (text) =>
  readSample(text).then(
    ({ sample, notes, warnings }) => ({ rows: rowsOf(sample), notes, warnings }),
    (error) => error.message,
  );

// A space before each line keeps it from the fast path, and changes nothing else.
test("plain lines give the same sample, notes and errors as any others", () => {
  const file = fc
    .tuple(
      fc.constantFrom(
        "time",
        "time,status",
        "id,time,censored,count",
        "low,mode,high",
        "lower,upper,entry",
        "time,note",
        "a,b,c,d",
      ),
      fc.constantFrom([",", "."], [";", ","], ["\t", "."], [" ", ","]),
    )
    .chain(([header, [separator, mark]]) => {
      const odd = fc.constantFrom(
        "",
        "0",
        "2",
        "5.",
        ".5",
        "1.234",
        "1,234",
        "1e3",
        "-1",
        "#7",
        "x",
        "Total",
        "5+",
        "1.0",
      );
      const cell = (name, i) => {
        const usual = /status|censored/.test(name)
          ? fc.constantFrom("0", "1", "F", "not failed")
          : name === "note"
            ? fc.constantFrom("ok", "ok too", "mean", "running", "")
            : /count|entry|id/.test(name)
              ? digits(1)
              : fc
                  .tuple(digits(1), digits(17))
                  .map(([whole, fraction]) => `${i + 1}${whole}${mark}${fraction}`);
        return fc.oneof({ arbitrary: usual, weight: 30 }, odd);
      };
      const names = header.split(",");
      const rows = fc.array(fc.tuple(...names.map(cell)), { minLength: 2, maxLength: 8 });
      return rows.map((cells) => [names, ...cells].map((row) => row.join(separator)));
    });
  return fc.assert(
    fc.asyncProperty(file, async ([header, ...lines]) => {
      const text = (pad) => `${header}\n${lines.map((line) => `${pad}${line}\n`).join("")}`;
      expect(await outcome(text(""))).toEqual(await outcome(text(" ")));
    }),
    { numRuns: 500 },
  );
});

test("a plain name has the words that it has with a unit in brackets", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[A-Za-z\d][abB\d_ .-]{0,12}$/), (name) => {
      expect(wordsOf(name)).toEqual(wordsOf(`${name} (h)`));
    }),
  );
});
