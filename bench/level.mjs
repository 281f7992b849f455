// Measures how often the p-values of goodness of fit reject a true model, and prints the table of docs/diagnostics.md.
// Usage: npm run level-study [-- --samples 2000 --only TEXT]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { plugins } from "../packages/all/dist/index.js";
import {
  Catalog,
  fit,
  fitJoint,
  parseStudy,
  planSpec,
  replay,
  rowsLike,
} from "../packages/core/dist/index.js";
import { goodnessOfFit } from "../packages/diagnostics/dist/index.js";
import { readSample } from "../packages/io/dist/index.js";

const catalog = new Catalog(plugins);
const estimator = catalog.estimator("mle");
const TESTS = ["kolmogorovSmirnov", "andersonDarling", "cramerVonMises"];
/** The least of the 20 possible p-values is 0.05, so an exact test rejects 5%. */
const RESAMPLES = 19;

const weibull = { distribution: "weibull", params: { shape: 1.5, scale: 100 } };
const lognormal = { distribution: "lognormal", params: { meanlog: 4, sdlog: 0.7 } };
const under = (truth, n, observe) => () => ({ ...truth, sizes: [n], observe });
const withdrawn = { scheme: "random", distribution: "exponential", params: { rate: 0.01 } };
const every = (step, count) => ({
  scheme: "inspection",
  times: Array.from({ length: count }, (_, i) => step * (i + 1)),
});

/** The Weibull fit to a file, under that file's design. */
const like =
  (name, roles = {}) =>
  async () => {
    const { sample } = await readSample(
      readFileSync(new URL(`../data/${name}`, import.meta.url)),
      roles,
    );
    const { params } = fitJoint(sample, {
      distribution: catalog.distribution("weibull"),
      estimator,
      ...roles,
    });
    const observe = { scheme: "like", rows: rowsLike(sample, roles), ...roles };
    return { distribution: "weibull", params, sizes: [sample.units], observe };
  };

const DESIGNS = {
  "Weibull, 15 failures of 30 (Type II)": under(weibull, 30, { scheme: "type-2", fraction: 0.5 }),
  "Weibull, 30% of 50 fail (Type I)": under(weibull, 50, { scheme: "type-1", time: 50 }),
  "Lognormal, 45% of 30 fail (Type I)": under(lognormal, 30, { scheme: "type-1", time: 50 }),
  "Weibull, 40 withdrawn at random": under(weibull, 40, withdrawn),
  "Weibull, like `fans.csv`": like("fans.csv"),
  "Weibull, like `cracks.csv` (inspections)": like("cracks.csv"),
  "Lognormal, 50 rounded to 20": under(lognormal, 50, every(20, 200)),
  "Weibull, like `late-entry.csv`": like("late-entry.csv"),
  "Weibull, like `reported.csv` (truncated)": like("reported.csv"),
  "Weibull, like `suppliers.csv` (groups)": like("suppliers.csv", { by: "supplier" }),
  "Weibull, 20 fuzzy by ±30% (`recall`)": under(weibull, 20, {
    scheme: "recall",
    left: 0.3,
    right: 0.3,
  }),
};

/** The design is inferred afresh from each sample, as it is from a user's. */
function rejections(design, samples) {
  const plan = planSpec(
    parseStudy({ ...design, methods: ["mle"], replications: samples }),
    catalog,
  );
  const rejected = TESTS.map(() => 0);
  let tested = 0;
  for (let seed = 1; seed <= samples; seed++) {
    const { sample } = replay(plan, 1, seed);
    const distribution = plan.cells[0].truth;
    const result = "ok" in sample ? sample : fit(sample, { distribution, estimator });
    const tests = result.ok ? goodnessOfFit(result, { resamples: RESAMPLES, seed }) : result;
    // With a resample lost, no p-value could reach 0.05.
    if (tests.resamples !== RESAMPLES) continue;
    tested++;
    for (const [k, name] of TESTS.entries()) if ((tests[name].pValue ?? 1) <= 0.05) rejected[k]++;
  }
  return [tested, ...rejected.map((count) => ((100 * count) / tested).toFixed(1))];
}

const { values } = parseArgs({
  options: { samples: { type: "string", default: "2000" }, only: { type: "string", default: "" } },
});
console.log("| True model and design | Samples | KS | AD | CvM |\n| --- | --- | --- | --- | --- |");
for (const [name, design] of Object.entries(DESIGNS)) {
  if (name.includes(values.only))
    console.log(`| ${[name, ...rejections(await design(), Number(values.samples))].join(" | ")} |`);
}
