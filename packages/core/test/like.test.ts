import { plugins } from "@hazely/all";
import {
  Catalog,
  fitJoint,
  parseStudy,
  planSpec,
  replay,
  rowsLike,
  sample,
  simulate,
} from "@hazely/core";
import { expect, test } from "vitest";
import { dataSet, expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);
const base = { distribution: "exponential", params: { rate: 0.1 }, methods: ["mle"] };
const planOf = (rows, roles, rest) => {
  const observe = { scheme: "like", rows, ...roles };
  const study = { ...base, sizes: [rest?.n ?? 8], observe, ...rest, n: undefined };
  return planSpec(parseStudy(JSON.parse(JSON.stringify(study))), catalog);
};
const typeTwo = [1, 2, 3, 4, 5, { running: 5, count: 3 }];
const under = (conditions, rows) =>
  rows.map((row) => ({ ...(typeof row === "number" ? { failed: row } : row), conditions }));

test.each(["fans.csv", "cracks.csv", "late-entry.csv", "reported.csv", "bearings-fuzzy.csv"])(
  "%s comes back whole from its rows as JSON",
  (name) => {
    const data = dataSet(name);
    const rows = JSON.parse(JSON.stringify(rowsLike(data)));
    expect([...sample(rows).rows()]).toEqual([...data.rows()]);
    expect(replay(planOf(rows, {}, { n: data.units }), 1, 1).sample.units).toBe(data.units);
  },
);

test("an open fuzzy set is written without its upper corners", () => {
  const closed = [
    { a: 0, b: 0, c: 0, d: 5 },
    { a: 0, b: 5, c: 5, d: 9 },
  ];
  const rows = rowsLike(sample([...closed, { a: 5, b: 9, c: Infinity, d: Infinity, count: 6 }]));
  expect(rows).toEqual([...closed, { a: 5, b: 9, count: 6 }]);
  const drawn = replay(planOf(rows, {}, { params: { rate: 1e-9 } }), 1, 1).sample;
  expect([...drawn.rows()]).toMatchObject([{ a: 5, b: 9, d: Infinity, count: 8 }]);
});

test("each group keeps its own test, so its rate has the bias r/(r − 1)", () => {
  const rows = [
    ...under({ lot: "x" }, typeTwo),
    ...under({ lot: "y" }, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
  ];
  const params = { "rate[x]": 0.1, "rate[y]": 2 };
  const [x, y] = simulate(planOf(rows, { by: "lot" }, { n: 18, params, replications: 1000 })).rows;
  expectClose(x.mean, (0.1 * 5) / 4, 4, x.mcse.bias);
  expectClose(y.mean, (2 * 10) / 9, 4, y.mcse.bias);
});

test("calibrated intervals hold their level in a joint study", () => {
  const rows = [...under({ volts: 1 }, [4]), ...under({ volts: 2 }, [1, 2])];
  const methods = [{ estimator: "mle", interval: "calibrated", level: 0.5, resamples: 23 }];
  const study = {
    n: 3,
    params: { rate: 1, volts: -1 },
    methods,
    known: ["rate"],
    replications: 60,
  };
  const [row] = simulate(planOf(rows, { covariates: { volts: { use: 0 } } }, study)).rows;
  expect(row.missingIntervals).toBe(0);
  for (const side of [row.tooHigh, row.tooLow]) expectClose(side, 0.25, 4, Math.sqrt(0.1875 / 60));
});

test("a factor keeps its first level, though another fails sooner", () => {
  const data = sample([...under({ oil: "thick" }, [7, 9]), ...under({ oil: "thin" }, [1, 2])]);
  const roles = { covariates: { oil: {} } };
  const distribution = catalog.distribution("exponential");
  const { params } = fitJoint(data, {
    distribution,
    estimator: catalog.estimator("mle"),
    ...roles,
  });
  const [cell] = planOf(rowsLike(data, roles), roles, { n: 4, params, targets: ["mean"] }).cells;
  expectClose(cell.targets[0].truth, 8, 1e-6);
});

test.each([
  [typeTwo, { n: 9 }, "its 8 units, so it cannot draw 9. Set sizes to [8]"],
  [typeTwo, { groups: ["x", "y"] }, "brings its own groups"],
  [typeTwo, { targets: ["cdf-error"] }, "which like does not draw"],
  [[1, { runing: 2 }], {}, 'rows: observation 2: unknown key "runing"'],
  [under({ lot: "x" }, typeTwo), {}, 'the condition "lot". Name it in by'],
  [
    [
      [1, 5],
      [2, 9],
      [4, 7],
      [3, 12],
    ].map((between) => ({ between })),
    { n: 4 },
    "cannot be told",
  ],
])("a study that cannot be is refused: %#", (rows, rest, message) => {
  expect(() => planOf(rows, {}, rest)).toThrow(message);
});
