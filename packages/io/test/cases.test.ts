import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { optionsOf, outcomeOf } from "./support.js";

const file = (name) => readFileSync(join(import.meta.dirname, "files", name));

// Each file must read as the clean text `same` does. With `orAsk`, a question or a warning that
// matches it will do instead, and the flags in `settle` must then give the right reading.
const groups = JSON.parse(file("cases.json"));

describe.each(Object.entries(groups))("%s", (_, cases) => {
  test.each(cases)("$file", async ({ file: name, text, args, same, orAsk, settle }) => {
    const input = text ?? file(name);
    const clean = same && (await outcomeOf(same.replaceAll(" ", "|"))).read;
    expect(clean === undefined).toBe(same === undefined);
    const { read, doubts } = await outcomeOf(input, optionsOf(args));
    if (!orAsk) expect(read).toBe(clean);
    else if (!clean || read !== clean)
      expect(doubts.map(({ message }) => message).join()).toMatch(new RegExp(orAsk, "i"));
    if (settle)
      expect(await outcomeOf(input, optionsOf(settle))).toMatchObject({ read: clean, doubts: [] });
  });
});

test("shuffling rows or columns never changes a reading", () => {
  // The order of a Nevada chart's columns is the order of its periods.
  const tables = Object.values(groups)
    .flat()
    .filter(
      ({ file: name, text }) =>
        name.endsWith(".csv") && name !== "nevada.csv" && text.includes("|"),
    )
    .flatMap(({ text, args, settle }) => {
      const separator = text.includes(";") ? ";" : ",";
      const [header, ...rows] = text.split("|").map((line) => line.split(separator));
      return [args, settle].map((flags) => ({
        header,
        rows,
        separator,
        options: optionsOf(flags),
      }));
    });
  const permutation = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const shuffles = fc.constantFrom(...tables).chain((table) => {
    // Row names have no name, and are known by standing first.
    const fixed = table.header[0] === '""' ? [0] : [];
    const order = permutation([...table.header.keys()].slice(fixed.length)).map((rest) => [
      ...fixed,
      ...rest,
    ]);
    return fc.tuple(fc.constant(table), permutation(table.rows), order);
  });
  const reading = async ({ header, separator, options }, rows, order) => {
    const text = [header, ...rows]
      .map((cells) => order.map((i) => cells[i]).join(separator))
      .join("|");
    const { read, unit, doubts } = await outcomeOf(text, options);
    const offers = doubts.map(
      ({ code, choices }) => `${code} ${choices.map(({ label }) => label).sort()}`,
    );
    return { read, unit, offers: offers.sort() };
  };
  return fc.assert(
    fc.asyncProperty(shuffles, async ([table, rows, order]) => {
      expect(await reading(table, rows, order)).toEqual(
        await reading(table, table.rows, [...table.header.keys()]),
      );
    }),
    { numRuns: 400 },
  );
});
