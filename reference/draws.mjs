// Pins the samples that a seed draws: node reference/draws.mjs path/to/a/built/hazely/main.js
// It adds the designs that draws.json lacks, and never rewrites one: published tables depend on them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SETTINGS = [
  ["exponential", { rate: 0.5 }],
  ["weibull", { shape: 1.5, scale: 2 }],
  ["weibull", { shape: 0.4, scale: 300 }],
  ["rayleigh", { location: 0.5, scale: 1.5 }],
  ["gie", { shape: 2.5, rate: 1.5 }],
  ["lognormal", { meanlog: 0.5, sdlog: 0.8 }],
  ["loglogistic", { shape: 3, scale: 2 }],
  ["gamma", { shape: 2.5, rate: 1.2 }],
  ["gamma", { shape: 0.3, rate: 0.1 }],
];

const weibull = { shape: 1.5, scale: 2 };
const two = { "shape[1]": 1.5, "scale[1]": 2, "shape[2]": 4, "scale[2]": 9 };
const LATER_SETTINGS = [
  ["normal", { mu: 10, sigma: 1.5 }],
  ["sev", { mu: 30, sigma: 1.5 }],
  ["frechet", { shape: 2.5, scale: 2 }],
  ["gompertz", { rate: 0.1, growth: 0.7 }],
  ["lomax", { shape: 3, scale: 2 }],
  ["burr12", { shape: 2, tail: 1.5, scale: 2 }],
  ["pareto", { shape: 2.5, minimum: 2 }],
  ["lindley", { theta: 0.7 }],
  ["birnbaum-saunders", { shape: 0.6, scale: 2 }],
  ["inverse-gaussian", { mu: 2, lambda: 5 }],
  ["gengamma", { mu: 0.5, sigma: 0.8, q: 0.6 }],
  ["gengamma", { mu: 0.5, sigma: 0.8, q: -0.4 }],
  ["shifted(weibull)", { ...weibull, location: 1 }],
  ["mixture(weibull,weibull)", { ...two, weight: 0.3 }],
  ["competing(weibull,weibull)", two],
  ["exponentiated(weibull)", { ...weibull, power: 2.5 }],
  ["inverse(weibull)", weibull],
  ["marshall-olkin(weibull)", { ...weibull, tilt: 2.5 }],
  ["transmuted(weibull)", { ...weibull, skew: -0.4 }],
  ["alpha-power(weibull)", { ...weibull, alpha: 2.5 }],
  ["kumaraswamy(weibull)", { ...weibull, a: 2.5, b: 0.7 }],
  ["rayleigh", { location: 0.5, theta: 1.5 }],
];

const SCHEMES = [
  { scheme: "fuzzify", left: 0.1, right: 0.2 },
  { scheme: "partition", knots: [0, 0.5, 1, 2, 3] },
  { scheme: "type-1", time: 2 },
  { scheme: "type-2", fraction: 0.6 },
  { scheme: "progressive", removals: [2, 0, 1, 1] },
  { scheme: "inspection", times: [0.5, 1, 2, 3] },
  { scheme: "recall", left: 0.3, right: 0.5 },
  { scheme: "hybrid", fraction: 0.6, time: 1.5, stop: "first" },
  { scheme: "hybrid", fraction: 0.6, time: 1.5, stop: "last" },
  { scheme: "progressive", removals: [2, 0, 1, 1], time: 0.8 },
  { scheme: "first-failure", size: 2, removals: [1, 0, 0] },
  // A withdrawal time comes from a family's `draw`, which lifetimes do not use.
  ...SETTINGS.map(([distribution, params]) => ({ scheme: "random", distribution, params })),
];

/** One sample of 8 for each design that `like` can infer. */
const LIKE = [
  [0.4, 1, 1.5, { running: 1.5, count: 5 }],
  [0.4, 1, 1.5, { running: 2, count: 5 }],
  [0.4, 1, 1.5, ...[0.7, 1.2, 2, 3].map((running) => ({ running })), { failed: 2.5, entry: 1 }],
  [0.4, 1].map((failed) => ({ failed, count: 4, truncatedAt: 2 * failed })),
  [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
  ].map((between) => ({ between, count: 2 })),
  [
    [0, 0.5],
    [0.5, 2],
    [2, 3],
  ]
    .map((between) => ({ between, count: 2 }))
    .concat({ running: 3, count: 2 }),
  [0.5, 1, 2, 3].map((t) => ({ a: 0.7 * t, b: t, c: t, d: 1.5 * t, count: 2 })),
];

const truth = { distribution: "weibull", params: weibull };
const designs = [
  ...[...SETTINGS, ...LATER_SETTINGS].map(([distribution, params]) => ({ distribution, params })),
  ...SCHEMES.map((observe) => ({ ...truth, observe })),
  { ...truth, seed: 4_294_967_295, sizes: [41] },
  { distribution: "limited(weibull)", params: { ...weibull, fraction: 0.6 }, observe: SCHEMES[2] },
  {
    distribution: "weibull",
    groups: ["x", "y"],
    covariates: { volts: { law: "log", levels: [2, 4], use: 1 } },
    params: { ...weibull, "scale[y]": 3, volts: -0.5 },
    sizes: [[3, 4]],
    observe: SCHEMES[1],
  },
  ...LIKE.map((rows) => ({ ...truth, observe: { scheme: "like", rows } })),
  {
    distribution: "weibull",
    params: { ...weibull, "scale[y]": 3, "shape[y]": 1 },
    observe: {
      scheme: "like",
      cause: "mode",
      rows: [
        { failed: 1, count: 3, conditions: { mode: "x" } },
        { failed: 1.5, count: 2, conditions: { mode: "y" } },
        { running: 2, count: 3 },
      ],
    },
  },
].map((design) => ({ seed: 7, sizes: [8], ...design }));

const file = join(import.meta.dirname, "draws.json");
const pins = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
const pinned = new Set(pins.map(({ design }) => JSON.stringify(design)));
const folder = mkdtempSync(join(tmpdir(), "draws-"));
const study = join(folder, "study.json");

for (const design of designs.filter((each) => !pinned.has(JSON.stringify(each)))) {
  writeFileSync(study, JSON.stringify({ ...design, methods: ["mle"], targets: ["B10"] }));
  const draws = [1, 1000].map((replication) => {
    const args = [process.argv[2], "simulate", study, "--replay", `1:${replication}`, "--json"];
    const { lifetimes, sample } = JSON.parse(execFileSync(process.execPath, args));
    const rows = sample.map(({ a, b, c, d, count }) => [a, b, c, d, count]);
    return { replication, lifetimes, ...(design.observe && { rows }) };
  });
  pins.push({ design, draws });
}
rmSync(folder, { recursive: true });
writeFileSync(file, `[\n${pins.map((pin) => JSON.stringify(pin)).join(",\n")}\n]\n`);
