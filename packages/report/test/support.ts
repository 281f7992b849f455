import { plugins } from "@hazely/all";
import { Catalog, compareFits, parseStudy, planSpec, simulate } from "@hazely/core";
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
