import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseStudy } from "@hazely/core";
import { readStudy } from "@hazely/io";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../../test/support/reference.js";
import { inCodePage, refusal, utf16 } from "./support.js";

const study = {
  title: "Durée – test",
  distribution: "weibull",
  params: { shape: [1, 2], scale: 80 },
  sizes: [10],
  methods: ["mle", { estimator: "mps" }],
};
const json = JSON.stringify(study, null, 1);
const yaml = `title: Durée – test
distribution: weibull
params:
  shape: [1, 2]
  scale: 80
sizes: [10]
methods:
  - mle
  - estimator: mps
`;

test.each(readdirSync(join(root, "studies")).filter((name) => /\.(json|yaml)$/.test(name)))(
  "reads %s",
  async (file) => {
    const bytes = readFileSync(join(root, "studies", file));
    expect(await readStudy(bytes, { file })).toEqual(parseStudy(parse(String(bytes))));
  },
);

test.each([
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => utf16(`\ufeff${text}`)],
  ["UTF-16 with no mark", (text) => utf16(text).swap16()],
  ["Windows-1252", (text) => inCodePage(text, "windows-1252")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no-break spaces", (text) => text.replace(/(?<=^ *|:) /gm, "\xa0")],
  ["a code fence", (text) => `\`\`\`\n${text}\n\`\`\`\n`],
])("reads JSON and YAML with %s", async (_, save) => {
  expect(await readStudy(save(json))).toEqual(parseStudy(study));
  expect(await readStudy(save(yaml))).toEqual(parseStudy(study));
});

test("reads aliases and merge keys", async () => {
  const text = `${yaml}  - &base { estimator: mle, label: a }\n  - { <<: *base, label: b }\n`;
  expect((await readStudy(text)).methods[3]).toEqual({ estimator: "mle", label: "b" });
});

test("an unknown code page matters only outside comments", async () => {
  const plain = yaml.replace("Durée – test", "x");
  expect((await readStudy(inCodePage(`# Испытание\n${plain}`, "windows-1251"))).title).toBe("x");
  const error = await refusal(
    readStudy(inCodePage(`\n${plain.replace("x", "Испытание")}`, "windows-1251")),
  );
  expect(error.message).toMatch(/line 2: .*Save the file as UTF-8/);
});

const bomb = Array.from({ length: 30 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`).join(
  "\n",
);

test.each([
  ["a misspelt key", yaml.replace("sizes", "size"), 6, 'Did you mean "sizes"'],
  ["a misspelt inner key", `${yaml}    lable: x\n`, 10, 'Did you mean "label"'],
  ["a wrong type", yaml.replace("80", "eighty"), 5, "params.scale"],
  ["a missing inner key", yaml.replace("estimator: mps", "label: x"), 9, "required"],
  ["a later format", `${yaml}format: 2\n`, 10, "Update Hazely"],
  ["a repeated key", `${yaml}sizes: [5]\n`, 10, "appears twice"],
  ["a tab", yaml.replace("  scale", "\tscale"), 5, "not valid YAML"],
  ["a colon in the title", yaml.replace(" –", ":"), 1, "quotes"],
  ["two documents", `${yaml}---\n${yaml}`, 10, "second document"],
  ["an alias with no anchor", `${yaml}seed: *x\n`, 10, "no anchor"],
  ["an alias inside itself", `${yaml}known: &x [*x]\n`, 10, "nesting"],
  ["an alias bomb", `k0: &k0 x\n${bomb}`, expect.any(Number), "aliases"],
  ["deep YAML", `\nsizes: ${"[".repeat(20_000)}${"]".repeat(20_000)}`, 2, "nesting"],
  ["deep JSON", `{"sizes":\n${"[".repeat(20_000)}`, 2, "nesting"],
  ["a misspelt key in JSON", json.replace("sizes", "size"), 11, 'Did you mean "sizes"'],
  ["a wrong item in JSON", json.replace("10", '"ten"'), 12, "sizes[0]"],
  ["a repeated key in JSON", json.replace('"scale"', '"shape"'), 9, "appears twice"],
  ["a lost comma in JSON", json.replace('"weibull",', '"weibull"'), 4, "expected a comma"],
  ["data", "time\n5\n", undefined, "must be an object"],
  ["nothing", " \n", undefined, "empty"],
])("refuses %s", async (_, text, line, words) => {
  const error = await refusal(readStudy(text, { file: "study" }));
  expect(error.message).toContain(words);
  expect(error.place).toEqual({ file: "study", line });
});
