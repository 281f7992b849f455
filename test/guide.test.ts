import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as tools from "@hazely/core/plugin";
import { expect, test } from "vitest";
import { root } from "./support/reference.js";

const read = (path) => readFileSync(join(root, path), "utf8");

test.each(["burr-x", "right-tail-ad"])("the plugin guide shows %s as it is", (name) => {
  expect(read("docs/plugins.md")).toContain(read(`examples/${name}/src/index.ts`));
});

test("the plugin reference names every function that authors can import", () => {
  const page = read("docs/plugin-reference.md");
  expect(Object.keys(tools).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});
