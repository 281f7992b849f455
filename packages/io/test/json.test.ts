import { trapezoidal } from "@hazely/core";
import { readSample } from "@hazely/io";
import { expect, test } from "vitest";
import { expectRead, refusal } from "./support.js";

test.each([
  ['[1.234, 950, "120+"]', [1.234, 950, { running: 120 }]],
  [
    '// fans\n[{"Time (h)": 5, "failed": true, "id": {}}, /* a */ {"failed": false, "Time (h)": 6},]',
    [5, { running: 6 }],
  ],
  ['[{"lower": 5, "upper": null}, {"upper": 3}]', [{ running: 5 }, { between: [0, 3] }]],
  ['[{"a": 1, "b": 2, "c": null, "d": Infinity}]', [trapezoidal(1, 2, Infinity, Infinity)]],
  ['[{"time": 5, "__proto__": "x", "note": "\\u00e9\\""}, {"time": 6}]', [5, 6]],
])("reads %s", async (text, observations) => {
  await expectRead(text, observations);
});

test.each([
  ["[5,\nnull]", 2, "item 2: the value is missing"],
  ["[5, 6, -1]", 1, "item 3"],
  ["[5,\nNaN]", 2, "missing"],
  ["[5,\n1e999]", 2, "too large"],
  ['[{"time": 5, "status": 0},\n{"time": 6}]', 2, "status is missing"],
  ['[{"lower": 5, "upper": 6},\n{"lower": 6, "uper": 7}]', 1, "misspelt"],
  ['[{"time": 5,\n"time": 6}]', 2, "appears twice"],
  ['[5,\n{"time": 6}]', 2, "all of one kind"],
  ['{"time": [5, 6], "unit": "h"}', 1, "must be an array"],
  ['{"lower": [5, 6], "upper": [7]}', 1, "shorter"],
  ["[\n5,\n6", 3, "the end of the file"],
  ["[{'time': 5}]", 1, "double quotes"],
  ["[5 /* open", 1, "comment"],
  ["[]", undefined, "no rows"],
  ["[".repeat(100_000), 1, "nesting"],
])("refuses case %#", async (text, line, words) => {
  const error = await refusal(readSample(text));
  expect(error.message).toContain(words);
  expect(error.place.line).toBe(line);
});
