import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { commandIn, projectWith, run, tarball } from "./project.js";

// Every plugin here has its own copy of core, since the command's is bundled into it.

const FOR_AUTHORS = ["numerics", "core", "testkit", "rayleigh", "weibull"];
let project = "";
const hazely = (...args) => commandIn(project)(...args);

beforeAll(() => {
  project = projectWith("plugins", tarball("cli"));
  cpSync(join(root, "data/bearings-fuzzy.csv"), join(project, "fuzzy.csv"));
});

/** Follows the guide: start a package, install, build and test. */
function develop(folder, kind, example) {
  hazely("new-plugin", folder, "--kind", kind);
  const inside = join(project, folder);
  if (example)
    cpSync(join(root, "examples", example, "src"), join(inside, "src"), { recursive: true });
  run(inside, "npm", "install", "--no-save", ...FOR_AUTHORS.map(tarball));
  run(inside, "npm", "run", "build");
  expect(run(inside, "npm", "test")).toMatch(/Tests +(\d+) passed \(\1\)/);
}

test.each([
  ["distribution", "bearings.csv --dist"],
  ["estimator", "bearings.csv --dist weibull --method"],
  ["defuzzifier", "fuzzy.csv --dist weibull --defuzzify"],
])("a new %s builds, passes its tests and is used through --plugin", (kind, flags) => {
  const name = `my-${kind}`;
  develop(name, kind);
  const { fits } = hazely("fit", ...flags.split(" "), name, "--plugin", name);
  expect(fits).toMatchObject([{ ok: true }]);
  expect(hazely("check-plugin", name).ok).toBe(true);
});

test("a new scheme builds, passes its tests and runs its study", () => {
  develop("my-scheme", "scheme");
  expect(hazely("simulate", "my-scheme/study.yaml").versions).toHaveProperty(["my-scheme"]);
});

test("Burr X, packed and installed, is fitted and simulated by its package's name", () => {
  develop("authors/hazely-burr-x", "distribution", "burr-x");
  const packed = run(project, "npm", "pack", "./authors/hazely-burr-x", "--silent").trim();
  run(project, "npm", "install", `./${packed}`, tarball("core"), tarball("numerics"));

  const flags = "--plugin hazely-burr-x --dist burr-x --method mle,mps,bayes-mcmc".split(" ");
  const { fits } = hazely("fit", "bearings.csv", ...flags);
  expect(fits.map(({ ok }) => ok)).toEqual([true, true, true]);

  const study = {
    plugins: ["hazely-burr-x"],
    distribution: "burr-x",
    params: [{ shape: 2, scale: 10 }],
    sizes: [20],
    methods: ["mle", "mps"],
    replications: 300,
  };
  writeFileSync(join(project, "study.json"), JSON.stringify(study));
  const [two, one] = ["2", "1"].map((n) => hazely("simulate", "study.json", "--workers", n));
  expect(two.rows.map(({ failures }) => failures)).toEqual([0, 0, 0, 0]);
  expect(two.rows).toEqual(one.rows);
  expect(two.versions).toHaveProperty(["hazely-burr-x"], "0.1.0");
});
