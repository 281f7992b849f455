import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { brokenExports } from "../scripts/release/exports.mjs";
import { brokenInputs } from "../scripts/release/inputs.mjs";
import { scratch } from "./support/cli.js";

/** A declaration of the release, what has become of it, and the fault, if it is one. */
const CHANGES = [
  ["function f(): void;", "function g(): void;", "no exported member 'f'"],
  ["function f(x: string | number): void;", "function f(x: string): void;", "f(x) was"],
  ["function f(x?: number): void;", "function f(x: number): void;", "f(x) was"],
  ["function f(x?: 1): void;", "function f(...all: [x: 1]): void;", "f(x) was"],
  ["function f(x: number): void;", "function f(): void;", "f(x) is gone"],
  ["function f(): void;", "function f(x: number): void;", "f needs more arguments"],
  ["function f(): number;", "function f(): number | null;", "f() was number"],
  ["function f(x: { a?: 1; b?: 1 }): void;", "function f(x: { a?: 1 }): void;", "f(x).b is gone"],
  ["function f<K>(x: K | K[]): K;", "function f<K>(x: K[]): K;", "f(x) was"],
  ["class C { m(x: 1 | 2): void }", "class C { m(x: 1): void }", "C.m(x) was"],
  ["class C { constructor() }", "class C { constructor(x: 1) }", "new C needs more arguments"],
  ["interface I { a?: 1; b?: 1 }", "interface I { a?: 1 }", "I.b is gone"],
  ["interface I { a: 1 }", "interface I { a: 1; b: 1 }", "I.b is new and required"],
  ["interface I { m(x: 1 | 2): void }", "interface I { m(x: 1): void }", "I.m(x) was"],
  ["interface I { a: 1 }", "interface I { a?: 1 }", "I.a has become optional"],
  ["interface MyOptions { a?: 1 }", "interface MyOptions { a: 1 }", "a has become required"],
  ["interface Result { a: 1; b: 1 }", "interface Result { a: 1 }", "Result.b is gone"],
  ['type Kind = "a" | "b";', 'type Kind = "a" | "c";', "Kind was"],
  ['type Kind = "a" | "b";', 'type Kind = "a" | "b" | "c";'],
  ['interface I { kind?: "a" | "b" }', 'interface I { kind?: "a" | "b" | "c"; more?: 1 }'],
  ["interface MyOptions { a: 1 }", "interface MyOptions { a?: 1 | 2 }"],
  ["interface Result { a: 1 }", "interface Result { a: 1; b: 1 }"],
  ["function f(x: 1): { a: 1 };", "function f(x: 1 | 2, y?: 1): { a: 1; b: 1 };"],
  ["interface I { m(x: 1): void }", "interface I { m(x: 1 | 2): void }"],
  ['function f(): { kind: "a" } | { kind: "b" };', 'function f(): { kind: "a" } | { kind: "c" };'],
  ["function f(x?: 1): void;", "function f(...all: [x?: 1]): void;"],
  ["class C { m(): 1 }", "class C { private p; m(): 1; n(): 1 }"],
];

test("the release check finds each removal and narrowing of an export, and no addition", () => {
  const project = scratch();
  const frozen = CHANGES.map(([before, after], i) => {
    mkdirSync(join(project, `node_modules/case-${i}`), { recursive: true });
    writeFileSync(join(project, `node_modules/case-${i}/index.d.ts`), `export declare ${after}`);
    return `declare module "case-${i}" { export ${before} }`;
  });
  const options = {
    strict: true,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es5.d.ts"],
    types: [],
  };
  const faults = brokenExports(frozen.join("\n"), project, options, ["Result"]);
  for (const [i, [, after, fault]] of CHANGES.entries()) {
    const found = faults.filter((each) => each.startsWith(`case-${i}:`)).join();
    expect.soft(found, after).toEqual(fault ? expect.stringContaining(fault) : "");
  }
});

const chains = { type: "number", default: 4, takes: [1, 2] };
const today = { ...chains, takes: () => true };

test.each([
  [chains, undefined, ["is gone"]],
  [chains, { ...today, takes: (value) => value > 1 }, ["no longer takes 1"]],
  [chains, { ...today, default: 2 }, ["had the default 4, and has 2"]],
  [chains, { ...today, required: true }, ["has become required"]],
  [{ type: "value" }, { type: "choice" }, ["was of type value, and is choice"]],
  [undefined, { ...today, required: true }, ["is new and required"]],
  [undefined, today, []],
  [chains, { ...today, type: "number | string" }, []],
  [{ type: "switch" }, { type: "optional value" }, []],
])("an option or flag that was %j and is %j gives %j", (old, now, faults) => {
  const frozen = { owner: {}, ...(old && { "owner input": old }) };
  const inputs = new Map(Object.entries({ owner: {}, ...(now && { "owner input": now }) }));
  expect(brokenInputs(frozen, inputs)).toEqual(faults.map((fault) => `owner input ${fault}`));
});
