import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SampleBuilder } from "@hazely/core";
import { expect } from "vitest";

export const root = join(import.meta.dirname, "../..");

export const reference = (name) => JSON.parse(readFileSync(join(root, "reference", name), "utf8"));

export const studyFile = (name) => JSON.parse(readFileSync(join(root, "studies", name), "utf8"));

const WORDS = { "": Infinity, inf: Infinity, failed: 1, running: 0 };

/** Reads the clean layouts in data/ only, so that statistical tests do not rest on the file readers. */
export function dataSet(name) {
  const [header, ...lines] = readFileSync(join(root, "data", name), "utf8")
    .trim()
    .split("\n");
  const builder = new SampleBuilder();
  for (const line of lines) {
    const cells = line.split(",").map((cell) => WORDS[cell] ?? +cell);
    const row = Object.fromEntries(header.split(",").map((key, i) => [key, cells[i]]));
    const time = row.time ?? row.hours;
    const end = row.status === 0 ? Infinity : time;
    builder.add(
      row.a ?? row.low ?? row.lower ?? time,
      row.b ?? row.mode ?? row.lower ?? time,
      row.c ?? row.mode ?? row.upper ?? end,
      row.d ?? row.high ?? row.upper ?? end,
      row.count,
      row.entry,
      row.truncated_at,
    );
  }
  return builder.build();
}

/** Passes if `actual` is within `tolerance` × `scale` of `expected`. */
export function expectClose(actual, expected, tolerance, scale = Math.abs(expected)) {
  if (actual === expected) return expect(actual).toBe(expected);
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * scale,
  );
}

/** A location can be near zero, so it is judged against the scale. */
export function expectParams(actual, expected, tolerance) {
  for (const [name, value] of Object.entries(expected)) {
    expectClose(
      actual[name],
      value,
      tolerance,
      Math.abs(name === "location" ? expected.scale : value),
    );
  }
}
