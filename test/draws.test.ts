import { plugins } from "@hazely/all";
import {
  Catalog,
  defineEstimator,
  definePlugin,
  failure,
  parseStudy,
  planSpec,
  replay,
} from "@hazely/core";
import { expect, test } from "vitest";
import { expectClose, reference } from "./support/reference.js";

// Published tables depend on these samples. If this fails, mend the code, never draws.json.
const pins = reference("draws.json");
const idle = defineEstimator({
  name: "idle",
  joint: true,
  prepare: () => () => failure("error", ""),
});
const catalog = new Catalog([
  ...plugins,
  definePlugin({ name: "idle", version: "1", estimators: [idle] }),
]);

/** A quantile function may round otherwise. JSON writes Infinity as null. */
function expectDrawn(actual, pinned) {
  expect(actual).toHaveLength(pinned.length);
  pinned.forEach((value, i) => {
    if (value === null) expect(actual[i]).toBe(Infinity);
    else expectClose(actual[i], value, 1e-12);
  });
}

test.each(pins.map((pin) => [JSON.stringify(pin.design), pin]))(
  "the seed draws what it always has: %s",
  (_, { design, draws }) => {
    const plan = planSpec(parseStudy({ ...design, methods: ["idle"], targets: ["B10"] }), catalog);
    for (const { replication, lifetimes, rows } of draws) {
      const drawn = replay(plan, 1, replication);
      expectDrawn(drawn.lifetimes, lifetimes);
      if (!rows) continue;
      const seen = [...drawn.sample.rows()].flatMap(({ a, b, c, d, count }) => [a, b, c, d, count]);
      expectDrawn(seen, rows.flat());
    }
  },
);

test("every first-party family, combinator and scheme has a pin: add one to reference/draws.mjs", () => {
  const pinned = pins.flatMap(({ design: { distribution, observe } }) => [
    distribution.split("(")[0],
    observe?.scheme ?? "complete",
  ]);
  const offered = ["distributions", "combinators", "schemes"].flatMap((list) => catalog.list(list));
  expect(offered.map(({ name }) => name).filter((name) => !pinned.includes(name))).toEqual([]);
});
