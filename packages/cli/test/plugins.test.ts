import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { root } from "../../../test/support/reference.js";

/** A module with a copy of core inside it, as a third party's may have. */
function withOwnCore(contents) {
  const stdin = { contents, resolveDir: root, loader: "ts" };
  const settings = { stdin, tsconfig: join(root, "tsconfig.json"), bundle: true, format: "esm" };
  return buildSync({ ...settings, write: false }).outputFiles[0].text;
}

const example = (name) => withOwnCore(`export { default } from "./examples/${name}/src/index.ts";`);
const BURR = example("burr-x");
const MANIFEST = JSON.stringify({
  name: "hazely-burr-x",
  type: "module",
  exports: { ".": { import: "./lib/entry.js" } },
});

/** A folder with these files and the ball-bearing data, and the command as run there. */
function projectWith(files = {}) {
  const cwd = scratch();
  cpSync(join(root, "data/bearings.csv"), join(cwd, "data.csv"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return { cwd, run: (line, ...more) => hazely([...line.split(" "), ...more], { cwd }) };
}

const studyOf = (more) =>
  JSON.stringify({
    distribution: "burr-x",
    params: [{ shape: 2, scale: 10 }],
    sizes: [10, 15],
    methods: ["mle"],
    replications: 60,
    ...more,
  });

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
}

describe("a plugin with its own copy of core", () => {
  const packageIn = (folder) => ({
    [`${folder}/package.json`]: MANIFEST,
    [`${folder}/lib/entry.js`]: BURR,
  });

  test.each([
    ["path", "./my#1/burr.mjs", { "my#1/burr.mjs": BURR }],
    ["folder", "burr", packageIn("burr")],
    ["package name", "hazely-burr-x", packageIn("node_modules/hazely-burr-x")],
  ])("loads by %s in fit, and in simulate's threads", (_, module, files) => {
    const { run } = projectWith({ ...files, "study.json": studyOf() });
    const { fits } = run(`fit data.csv --dist burr-x --json --plugin ${module}`).json();
    expect(fits).toMatchObject([{ distribution: "burr-x", ok: true }]);
    const { rows } = run(`simulate study.json --workers 2 --json --plugin ${module}`).json();
    expect(rows.map(({ replications }) => replications)).toEqual([60, 60, 60, 60]);
  });

  test("is found from the study that names it, and may be named by --plugin too", () => {
    const { run } = projectWith({
      "studies/burr.mjs": BURR,
      "studies/ad.mjs": example("right-tail-ad"),
      "studies/s.json": studyOf({
        plugins: ["burr.mjs", "./ad.mjs"],
        methods: ["right-tail-ad"],
      }),
    });
    const two = run("simulate studies/s.json --workers 2 --json").json();
    const one = run("simulate studies/s.json --workers 1 --json --plugin studies/burr.mjs").json();
    expect(two.rows).toHaveLength(4);
    expect(two.rows).toEqual(one.rows);
    expect(two.versions).toMatchObject({ "hazely-right-tail-ad": "0.1.0" });
  });
});

describe("a plugin that cannot be loaded", () => {
  const plugin = (fields) => `export default { name: "mine", version: "1.0.0", ${fields} };`;
  test.each([
    [
      "is for a later API",
      plugin("apiVersion: 2"),
      /mine is written for plugin API 2.*Update Hazely/,
    ],
    ["is for an earlier API", plugin("apiVersion: 0"), /plugin API 0.*Update mine/],
    [
      "clashes",
      plugin('apiVersion: 1, estimators: [{ name: "ours" }, { name: "ours" }]'),
      /mine and mine both offer the estimator "ours". Rename/,
    ],
    [
      "lacks a dependency",
      'import "./absent.js";',
      /failed to load: .*absent.*Check that it is built/,
    ],
    ["throws", 'throw new Error("no licence");', /failed to load: no licence/],
    ["has no default export", "export const x = 1;", /needs "export default definePlugin/],
    ["is not there", undefined, /cannot find the plugin p.mjs.*install it with npm/],
  ])("because it %s gets a message that says what to do", (_, text, message) => {
    const study = studyOf({ plugins: ["p.mjs"] });
    const { run } = projectWith({ ...(text && { "p.mjs": text }), "study.json": study });
    expectRefusal(run("fit data.csv --plugin p.mjs"), message);
    expectRefusal(run("simulate study.json --workers 2"), message);
    expectRefusal(run("check-plugin p.mjs"), message);
  });
});

describe("check-plugin", () => {
  const lean = withOwnCore(`
    import { defineDefuzzifier, definePlugin } from "@hazely/core/plugin";
    import * as v from "valibot";
    const lean = defineDefuzzifier({
      name: "lean",
      options: { by: v.optional(v.number(), 0.5) },
      staysInSupport: true,
      value: ({ a, d }, { by }) => a + by * (d - a),
    });
    export default definePlugin({ name: "lean", version: "1.0.0", defuzzifiers: [lean] });`);
  const check = (...flags) => projectWith({ "p.mjs": lean }).run("check-plugin p.mjs", ...flags);

  test("passes a sound plugin", () => {
    expect(check()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("All 4 laws hold"),
    });
  });

  test("exits 1 on a broken law, and names it with an example", () => {
    const { status, stdout } = check("--options", '{"lean": {"by": 2}}');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /FAIL +it stays in the support\n +3 is outside \[1, 2\]\n +Example: \{ a: 1,/,
    );
  });

  test("prints JSON, for each set of options", () => {
    const { ok, results } = check("--json", "--options", '{"lean": [{}, {"by": 2}]}').json();
    expect(ok).toBe(false);
    expect(results).toHaveLength(8);
    expect(results.filter((each) => !each.ok)).toMatchObject([{ subject: "lean { by: 2 }" }]);
  });

  test.each([
    ["@hazely/centroid", "centroid"],
    ["yager", "yager"],
  ])("finds the bundled %s by name", (name, subject) => {
    const { ok, results } = projectWith().run(`check-plugin ${name} --json --runs 5`).json();
    expect([ok, ...new Set(results.map((each) => each.subject))]).toEqual([true, subject]);
  });

  test("refuses options that would go unused", () => {
    expectRefusal(check("--options", '{"leen": {}}'), /Did you mean "lean"/);
    expectRefusal(check("--options", '{"lean": []}'), /options of lean must be an object/);
  });
});

describe("new-plugin", () => {
  test("names the plugin after its folder", () => {
    const { run } = projectWith();
    const made = run("new-plugin --kind estimator --json", "new/Hazely 2-Étapes").json();
    expect(made).toMatchObject({ package: "hazely-2-etapes", name: "2-etapes" });
  });

  test("writes nothing if any of its files exists", () => {
    const { cwd, run } = projectWith({ "mine/README.md": "Mine" });
    expectRefusal(run("new-plugin mine --kind estimator"), /already holds README.md/);
    expect(readdirSync(join(cwd, "mine"))).toEqual(["README.md"]);
    expect(readFileSync(join(cwd, "mine/README.md"), "utf8")).toBe("Mine");
  });

  test.each([
    ["mine", /--kind/],
    ["mine --kind model", /estimator, distribution, defuzzifier/],
    ["weibull --kind distribution", /already has the distribution "weibull"/],
    ["data.csv/mine --kind estimator", /cannot write there/],
  ])("refuses %s", (line, message) => {
    const { cwd, run } = projectWith();
    expectRefusal(run(`new-plugin ${line}`), message);
    expect(existsSync(join(cwd, line.split(" ")[0]))).toBe(false);
  });
});
