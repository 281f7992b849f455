import { plugins } from "@hazely/all";
import { Catalog, compareFits, parseStudy, planSpec, recordFits, simulate } from "@hazely/core";
import { dataSet } from "../../../test/support/reference.js";

export const catalog = new Catalog(plugins);

export const run = (study) => simulate(planSpec(parseStudy(study), catalog));

export const compare = (data, request = {}) =>
  compareFits(typeof data === "string" ? dataSet(data) : data, catalog, {
    methods: ["mle"],
    ...request,
  });

export const small = {
  distribution: "weibull",
  params: [{ shape: 2, scale: 80 }],
  sizes: [10, 40],
  methods: [{ estimator: "mle", interval: "wald" }, "l-moments", "mps"],
  targets: ["shape"],
  replications: 100,
};

/** Text that means something in one output or another. */
export const AWKWARD = [
  "</title></svg><script>alert(1)</script>",
  `"><img src=x onerror='alert(1)'> &amp; &nbsp;\u00a0]]>`,
  "=SUM(A1:A9), 5% of $x_1^2 #1 ~ {a} \\input{none} \\",
  "[a](http://example.com) | *b* `c` \n# d",
  "\u001b[31mred\u0007\u202e\ud800",
  "θ̂ ≤ é ñ ß 寿命 عمر 🙂",
  `-${"W".repeat(150)}`,
];

/** Every label is awkward, and so is the title. Some replications fail. */
export const awkward = {
  ...small,
  title: AWKWARD.join(" "),
  sizes: [4, 10],
  observe: { scheme: "type-1", time: 40 },
  methods: AWKWARD.map((label) => ({ label, estimator: "mle", interval: "wald" })),
  replications: 20,
};

/** Many rows and many methods, with numbers that need a power of ten. */
export const large = {
  distribution: "rayleigh",
  params: { location: [1e-5, 2e-5, 3e-5, 4e-5, 5e-5], scale: [1.234567e-5, 2e-5, 3e-5] },
  sizes: [10, 20, 30, 40],
  methods: Array.from({ length: 14 }, (_, i) => ({
    label: `Method number ${i + 1}`,
    estimator: ["moments", "l-moments", "min-ml", "quartile"][i % 4],
  })),
  targets: ["location", "scale"],
  replications: 10,
};

/** A comparison and its record. */
export function answered(data, request = {}, questions = {}) {
  const comparison = compare(data, request);
  return { comparison, record: recordFits(comparison, questions) };
}

/** Lives of 1, 2, 3 and 4 times `scale`, each with these conditions. */
export const batch = (scale, conditions) =>
  [1, 2, 3, 4].map((t) => ({ failed: t * scale, conditions }));

/** Made up, to hold every kind of row. */
export const advice = {
  text: ["For B10:", "  mps has the least error."],
  omissions: ["The bootstrap was left out."],
  warnings: [{ code: "few", message: AWKWARD[0] }],
  expectedMisses: 0.025,
  results: { study: { seed: 7 } },
  targets: ["B10", "R(8000)"].map((target) => ({
    ...{ target, truth: 3000 },
    estimators: [
      { estimator: "mps", rank: 1, tiedWithBest: true, bias: -10, rmse: 200, failures: 0 },
      { estimator: "mle", rank: 2, tiedWithBest: true, bias: 20, rmse: 210, failures: 0 },
      { estimator: AWKWARD[1], rank: 3, tiedWithBest: false, bias: 90, rmse: 400, failures: 3 },
    ],
    intervals: [
      { interval: "profile", tooHigh: 0.03, tooLow: 0.02, holds: true, width: null },
      { interval: "wald", tooHigh: 0.08, tooLow: 0.004, holds: false, width: 900 },
    ].map((each) => ({ ...each, estimator: "mle", mcse: 0.005, missing: 0 })),
  })),
};
