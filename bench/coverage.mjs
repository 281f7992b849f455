// Measures how often intervals really miss, and prints the tables of docs/accuracy.md.
// Usage: npm run coverage-study [-- --samples 1000 --resamples 199 --only TEXT]
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { plugins } from "../packages/all/dist/index.js";
import * as hazely from "../packages/core/dist/index.js";
import { designOf, intervalsOf, modelOf } from "../packages/core/dist/plugin.js";

const { Catalog, calibrated, compareFits, planSpec, parseStudy, Random, recordFits, replay } =
  hazely;
const catalog = new Catalog(plugins);
const B10 = { kind: "quantile", p: 0.1 };
const KINDS = ["answer", "wald", "bootstrap", "profile", "calibrated"];

const weibull = (shape) => ({ distribution: "weibull", params: { shape, scale: 100 } });
const lognormal = { distribution: "lognormal", params: { meanlog: 4, sdlog: 0.7 } };
const byCount = (fraction) => ({ observe: { scheme: "type-2", fraction } });
const byTime = (share) => ({
  observe: { scheme: "type-1", time: 100 * Math.sqrt(-Math.log1p(-share)) },
});

/** A row of the table each. The answer fits seven families, so it is measured only where `answer` says. */
const DESIGNS = {
  "Weibull, shape 2, n = 10": { ...weibull(2), n: 10, answer: true },
  "Weibull, shape 1.2, n = 10": { ...weibull(1.2), n: 10, answer: true },
  "Weibull, shape 2, n = 20": { ...weibull(2), n: 20, answer: true },
  "Lognormal, n = 15": { ...lognormal, n: 15, answer: true },
  "Weibull, 5 failures of 100 (Type II)": { ...weibull(2), n: 100, ...byCount(0.05), answer: true },
  "Weibull, 5% of 100 fail (Type I)": { ...weibull(2), n: 100, ...byTime(0.05), answer: true },
  "Weibull, 15% of 100 fail (Type I)": { ...weibull(2), n: 100, ...byTime(0.15) },
  "Weibull, 30% of 30 fail (Type I)": { ...weibull(2), n: 30, ...byTime(0.3) },
  "Weibull, n = 5": { ...weibull(2), n: 5 },
  "Lognormal, n = 5": { ...lognormal, n: 5 },
  "Lognormal, 5 failures of 10 (Type II)": { ...lognormal, n: 10, ...byCount(0.5) },
  "Gamma, shape 3, n = 10": { distribution: "gamma", params: { shape: 3, rate: 0.03 }, n: 10 },
  "Rayleigh with a location, n = 10": {
    distribution: "rayleigh",
    params: { location: 50, scale: 50 },
    n: 10,
  },
  "Weibull, n = 10, fuzzy by ±10% (`recall`; a tenth as many samples)": {
    share: 0.1,
    ...weibull(2),
    n: 10,
    observe: { scheme: "recall", left: 0.1, right: 0.1 },
  },
};
const FORECAST = "forecast";

/** For each kind: how many intervals there were, and how many lay wholly above and below the truth. */
function missesOf({ n, answer, share = 1, ...design }, asked, resamples) {
  const samples = Math.ceil(share * asked);
  const study = {
    ...design,
    params: [design.params],
    sizes: [n],
    methods: ["mle"],
    replications: samples,
  };
  const plan = planSpec(parseStudy(study), catalog);
  const model = modelOf(plan.distribution);
  const estimator = catalog.estimator("mle");
  const solve = estimator.prepare(model);
  const truth = plan.distribution.quantile(B10.p, design.params);
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, [0, 0, 0]]));
  for (let i = 1; i <= samples; i++) {
    const data = replay(plan, 1, i).sample;
    const random = new Random(i);
    const estimate = solve(data, random);
    if (!estimate.ok) continue;
    const fitted = { model, sample: data, estimator, estimate };
    for (const kind of answer ? KINDS : KINDS.slice(1)) {
      const ends =
        kind === "answer"
          ? recordFits(compareFits(data, catalog, { methods: ["mle"] })).answer.lives.B10.interval
          : intervalsOf(
              fitted,
              { interval: kind === "calibrated" ? calibrated : kind, resamples },
              random,
            ).of(B10);
      if (ends)
        counts[kind] = counts[kind].map(
          (count, k) => count + [1, ends[0] > truth, ends[1] < truth][k],
        );
    }
  }
  return counts;
}

/** Fleets with the running times of fans.csv and its Weibull fit as the truth, 2,000 hours ahead. */
async function forecastMisses(samples) {
  const { readFile } = await import("node:fs/promises");
  const { readSample } = await import("../packages/io/dist/index.js");
  const fans = (await readSample(await readFile(new URL("../data/fans.csv", import.meta.url))))
    .sample;
  const family = catalog.distribution("weibull");
  const params = { shape: 1.058, scale: 26297 };
  const draw = designOf(fans, family).sampler(params);
  const random = new Random(FORECAST);
  const counts = { answer: [0, 0, 0], wald: [0, 0, 0] };
  for (let i = 0; i < samples; i++) {
    const fleet = draw(random);
    const comparison = compareFits(fleet, catalog, {
      distributions: ["weibull"],
      methods: ["mle"],
      level: 0.9,
    });
    const { answer, fits } = recordFits(comparison, { forecast: [2000] });
    const hazard = (t) => family.cumulativeHazard(t, params);
    const { time, count } = fleet.running;
    const failures = time.reduce(
      (sum, age, row) =>
        sum + random.binomial(count[row], -Math.expm1(hazard(age) - hazard(age + 2000))),
      0,
    );
    for (const [kind, record] of Object.entries({ answer, wald: fits[0] })) {
      const ends = record?.forecast?.[0].interval;
      if (ends)
        counts[kind] = counts[kind].map(
          (total, k) => total + [1, ends[0] > failures, ends[1] < failures][k],
        );
    }
  }
  return counts;
}

function cell([count, above, below] = [0]) {
  return count > 0
    ? [above, below].map((misses) => ((100 * misses) / count).toFixed(1)).join(" / ")
    : "";
}

if (isMainThread) {
  const text = (fallback) => ({ type: "string", default: fallback });
  const { values } = parseArgs({
    options: { samples: text("1000"), resamples: text("199"), only: text("") },
  });
  const names = [...Object.keys(DESIGNS), FORECAST].filter((name) => name.includes(values.only));
  const results = new Map();
  const queue = names.values();
  const work = async () => {
    for (const name of queue) {
      const worker = new Worker(import.meta.filename, { workerData: { name, ...values } });
      results.set(
        name,
        await new Promise((resolve, reject) => worker.on("message", resolve).on("error", reject)),
      );
      console.error(`${name}: ${KINDS.map((kind) => cell(results.get(name)[kind])).join(" | ")}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log("| Truth and design | The answer | Wald | Bootstrap | Profile | Calibrated |");
  console.log(`|${" --- |".repeat(6)}`);
  for (const name of names.filter((each) => each !== FORECAST)) {
    const counts = results.get(name);
    console.log(`| ${name} | ${KINDS.map((kind) => cell(counts[kind])).join(" | ")} |`);
  }
  if (results.has(FORECAST)) {
    const { answer, wald } = results.get(FORECAST);
    console.log(
      `\n90% forecasts, of ${wald[0]} fleets: ${cell(answer)} with profile intervals, ${cell(wald)} with Wald's.`,
    );
  }
} else {
  const { name, samples, resamples } = workerData;
  parentPort.postMessage(
    name === FORECAST
      ? await forecastMisses(Number(samples))
      : missesOf(DESIGNS[name], Number(samples), Number(resamples)),
  );
}
