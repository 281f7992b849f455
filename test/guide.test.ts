import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@hazely/core";
import * as tools from "@hazely/core/plugin";
import * as runner from "@hazely/core/runner";
import { expect, test } from "vitest";
import * as moved from "../packages/core/src/moved.js";
import { root } from "./support/reference.js";

const read = (path) => readFileSync(join(root, path), "utf8");

test.each(["burr-x", "right-tail-ad"])("the plugin guide shows %s as it is", (name) => {
  expect(read("docs/plugins.md")).toContain(read(`examples/${name}/src/index.ts`));
});

test.each([
  ["users", "library.md", Object.keys(core).filter((name) => !Object.hasOwn(moved, name))],
  ["plugin authors", "plugin-reference.md", Object.keys(tools)],
  ["runners", "library.md", Object.keys(runner)],
])("the manual names every function of core for %s", (_, page, names) => {
  const text = read(`docs/${page}`);
  expect(names.filter((name) => !text.includes(`\`${name}`))).toEqual([]);
});

test("no new name hides one that the main entry keeps for older programs", () => {
  expect({ ...core }).toMatchObject({ ...moved });
});
