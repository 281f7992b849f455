import { readdirSync } from "node:fs";
import { plugins } from "@hazely/all";
import { Catalog, parseStudy, planSpec } from "@hazely/core";
import { API_VERSION, definePlugin } from "@hazely/core/plugin";
import { weibull } from "@hazely/weibull";
import { expect, test } from "vitest";
import { root, studyFile } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const plan = (json) => planSpec(parseStudy(json), catalog);
const base = {
  distribution: "weibull",
  params: { shape: [1, 2], scale: 3 },
  sizes: [10],
  methods: ["mle"],
};

test("defaults are filled in, and only the plugins that were used are recorded", () => {
  const { spec, versions } = plan(base);
  expect(spec).toMatchObject({
    format: 1,
    seed: 1,
    replications: 1000,
    targets: ["shape", "scale"],
    params: [
      { shape: 1, scale: 3 },
      { shape: 2, scale: 3 },
    ],
  });
  expect(Object.keys(versions)).toEqual(["@hazely/core", "@hazely/mle", "@hazely/weibull"]);
});

const nested = {
  ...base,
  observe: { scheme: "random", distribution: "exponential", params: { rate: 1 } },
  methods: [
    { estimator: "mle", defuzzifier: { defuzzifier: "yager", options: { optimism: 0.9 } } },
    { estimator: "fuzzy-rank", options: { ranking: "yager" } },
  ],
};
const shipped = readdirSync(`${root}/studies`)
  .filter((name) => name.endsWith(".json"))
  .map(studyFile);

test.each([nested, ...shipped])("the study as run can be run again: $title", (json) => {
  const first = plan(json);
  const again = plan(JSON.parse(JSON.stringify(first.spec)));
  expect(JSON.stringify([again.spec, again.versions])).toBe(
    JSON.stringify([first.spec, first.versions]),
  );
});

test.each([
  [{ replicatons: 5 }, /unknown key "replicatons". Did you mean "replications"/],
  [
    { methods: [{ estimater: "mle" }] },
    /methods\[0\]: unknown key "estimater". Did you mean "estimator"/,
  ],
  [{ methods: ["mel"] }, /methods\[0\]: unknown estimator "mel". Did you mean "mle"/],
  [{ methods: ["mle", "mle"] }, /"mle" appears twice/],
  [{ methods: [{ estimator: "mle", options: { speed: 1 } }] }, /mle: unknown option "speed"/],
  [
    { methods: [{ estimator: "mle", interval: "exact" }] },
    /"methods\[0\].interval" must be "wald" or/,
  ],
  [{ methods: [{ estimator: "mle", level: 0.9 }] }, /level.*needs an interval/],
  [{ methods: [{ estimator: "mle", distribution: "gie" }] }, /needs a target such as B10/],
  [{ methods: [] }, /number of methods/],
  [{ sizes: undefined }, /"sizes" is required/],
  [{ sizes: 10 }, /"sizes" must be a list, not 10/],
  [{ sizes: [2.5] }, /each size must be a whole number/],
  [{ params: { shape: 1 } }, /needs a value for scale/],
  [{ params: [{ shape: 0, scale: 1 }] }, /shape must be a finite number above 0/],
  [{ params: { shape: Array(2000).fill(1), scale: Array(2000).fill(1) } }, /number of cells/],
  [{ known: ["location"] }, /unknown known parameter/],
  [{ targets: ["B100"] }, /between 0 and 100/],
  [{ targets: ["shapes"] }, /Did you mean "shape"/],
  [
    { distribution: "gie", params: [{ shape: 0.5, rate: 1 }], targets: ["mean"] },
    /true mean is infinite/,
  ],
  [{ observe: { scheme: "type1" } }, /Did you mean "type-1"/],
  [{ observe: { scheme: "type-1" } }, /option "time" is required/],
  [{ observe: { scheme: "progressive", removals: [1, 2] } }, /add up to 10; these add up to 5/],
  [{ observe: { scheme: "partition", knots: [0, 5, 4] } }, /increasing order/],
  [{ format: 2 }, /Update Hazely/],
])("%j is refused", (change, message) => {
  expect(() => plan({ ...base, ...change })).toThrow(message);
});

test("a loaded plugin wins over a first-party one; two loaded ones may not clash", () => {
  const mine = definePlugin({ name: "mine", version: "1.0.0", distributions: [weibull] });
  for (const order of [
    [...plugins, mine],
    [mine, ...plugins],
  ]) {
    const catalog = new Catalog(order);
    catalog.distribution("weibull");
    expect(catalog.overridesUsed).toEqual([
      { kind: "distribution", name: "weibull", plugin: "mine", replaces: "@hazely/weibull" },
    ]);
    expect(Object.keys(catalog.versionsUsed)).toEqual(["@hazely/core", "mine"]);
    expect(catalog.families().filter(({ name }) => name === "weibull")).toHaveLength(1);
  }
  expect(() => new Catalog([mine, { ...mine, name: "yours" }])).toThrow(/mine and yours both/);
  expect(() => new Catalog([{ ...mine, apiVersion: API_VERSION + 1 }])).toThrow(/Update Hazely/);
});
