import { plugins } from "@hazely/all";
import {
  competing,
  exponentiated,
  inverse,
  kumaraswamy,
  limited,
  marshallOlkin,
  mixture,
  shifted,
} from "@hazely/combinators";
import { Catalog, sample, splitList } from "@hazely/core";
import {
  defineCombinator,
  definePlugin,
  guideOf,
  isScalable,
  rescaled,
  supportOf,
} from "@hazely/core/plugin";
import { gie } from "@hazely/gie";
import { lindley } from "@hazely/lindley";
import { loglogistic } from "@hazely/loglogistic";
import { lognormal } from "@hazely/lognormal";
import paretos, { lomax, pareto } from "@hazely/pareto";
import { rayleigh } from "@hazely/rayleigh";
import { exponential, weibull } from "@hazely/weibull";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/reference.js";

const catalog = new Catalog(plugins);

describe("an expression", () => {
  test("names its family, without the spaces", () => {
    const family = catalog.distribution(" mixture( shifted(gamma) , rayleigh ) ");
    expect(family.name).toBe("mixture(shifted(gamma),rayleigh)");
    expect(family.parameterNames.join()).toBe(
      "shape[1],rate[1],location[1],location[2],scale[2],weight",
    );
    expect(family.derivedNames).toEqual(["theta[2]"]);
    expect(catalog.distribution(family.name)).toBe(family);
  });

  test("records the version of each plugin in it", () => {
    const fresh = new Catalog(plugins);
    fresh.distribution("limited(gamma)");
    expect(Object.keys(fresh.versionsUsed)).toEqual([
      "@hazely/combinators",
      "@hazely/core",
      "@hazely/gamma",
    ]);
  });

  test.each([
    ["shifted(weibul)", /unknown distribution "weibul". Did you mean "weibull"/],
    ["shifed(weibull)", /unknown combinator "shifed". Did you mean "shifted"/],
    ["mixture(weibull)", /mixture takes two families, not 1/],
    ["shifted(weibull,gamma)", /shifted takes one family, not 2/],
    ["shifted()", /shifted takes one family, not 0/],
    ["mixture", /write mixture\(FAMILY,FAMILY\)/],
    ["weibull(gamma)", /weibull is a family, not a combinator/],
    ["shifted(rayleigh)", /two parameters called "location": rayleigh has one/],
    ["exponentiated(limited(exponentiated(gamma)))", /two parameters called "power"/],
    ["inverse(inverse(inverse(inverse(inverse(gamma)))))", /nest at most 4 deep/],
    ["inverse(".repeat(1e4), /nest at most 4 deep/],
    ["shifted(weibull", /expected "," or "\)" at the end/],
    ["shifted(weibull))", /"\)" follows its end/],
    ["mixture(weibull,)", /expected a name before "\)"/],
    ["mixture(weibull gamma)", /expected "," or "\)" before "gamma"/],
    ["shifted(normal)", /normal lies on the whole line/],
    ["inverse(sev)", /sev gives negative times/],
    ["inverse(limited(weibull))", /never fail/],
    ["weibull3", /Did you mean "shifted\(weibull\)"/],
    ["weibull-3p", /Did you mean "shifted\(weibull\)"/],
    ["Exponential_2P", /Did you mean "shifted\(exponential\)"/],
    ["weibull2", /Did you mean "weibull"/],
  ])("is refused with its cause: case %#", (text, message) => {
    expect(() => catalog.distribution(text)).toThrow(message);
  });

  test("keeps its commas in a list", () => {
    expect(splitList("gamma, mixture(weibull,shifted(gamma)),sev")).toEqual([
      "gamma",
      "mixture(weibull,shifted(gamma))",
      "sev",
    ]);
  });

  test("may use a loaded plugin's combinator, which wins over ours", () => {
    const own = defineCombinator({
      name: "shifted",
      combine: ({ start, cumulativeHazard }) => ({ start, cumulativeHazard }),
    });
    const plugin = definePlugin({ name: "mine", version: "1.0.0", combinators: [own] });
    const family = new Catalog([...plugins, plugin]).distribution("shifted(weibull)");
    expect(family.parameterNames).toEqual(["shape", "scale"]);
  });
});

test("the default fit keeps seven families, and `every` adds the rest with the usual forms", () => {
  const every = catalog.families("every").map(({ name }) => name);
  expect(catalog.families()).toHaveLength(7);
  expect(every).toEqual(
    expect.arrayContaining(["gengamma", "shifted(weibull)", "limited(weibull)"]),
  );
  expect(new Set(every).size).toBe(7 + 11 + 9);
  expect(new Catalog([...plugins, paretos]).families()).toHaveLength(7 + 3);
});

test.each([
  [inverse(exponentiated(exponential)), { rate: 1 / 0.2, power: 3 }, gie, { shape: 3, rate: 0.2 }],
  [inverse(inverse(weibull)), { shape: 2, scale: 5 }, weibull, { shape: 2, scale: 5 }],
  [marshallOlkin(lomax), { shape: 1, scale: 5, tilt: 3 }, loglogistic, { shape: 1, scale: 15 }],
  [competing(exponential, exponential), { "rate[1]": 1, "rate[2]": 2 }, exponential, { rate: 3 }],
  [shifted(lomax), { shape: 3, scale: 0.5, location: 0.5 }, pareto, { shape: 3, minimum: 0.5 }],
])("$name is a family that we know by another name", (built, params, known, its) => {
  for (const t of [0.5, 0.7, 4, 30]) {
    expectClose(built.cumulativeHazard(t, params), known.cumulativeHazard(t, its), 1e-12);
    expectClose(built.logDensity(t, params), known.logDensity(t, its), 1e-12, 1 + t * t);
  }
});

describe("units", () => {
  test("turn round under inverse", () => {
    const params = { meanlog: 1, sdlog: 0.5 };
    const family = inverse(lognormal);
    expectClose(family.median(rescaled(family, params, 60)), 60 * family.median(params), 1e-13);
    expect(inverse(weibull).parameters.scale.unit).toBe("rate");
  });

  test("do not make a family scalable if one of its parts is not", () => {
    const families = [shifted(lindley), mixture(weibull, lindley), limited(shifted(lindley))];
    expect(families.map(isScalable)).toEqual([false, false, false]);
    expect(isScalable(mixture(weibull, inverse(lognormal)))).toBe(true);
  });
});

describe("capabilities pass on", () => {
  test("a start is closed only where the density there is finite and positive", () => {
    const closed = [shifted(exponential), limited(shifted(lomax)), marshallOlkin(pareto)];
    const open = [shifted(weibull), shifted(lognormal), exponentiated(pareto)];
    expect([...closed, ...open].map((family) => Boolean(family.closedStart))).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expectClose(shifted(exponential).density(3, { rate: 2, location: 3 }), 2, 1e-15);
  });

  test("a threshold becomes an upper end under inverse, and may not be negative", () => {
    const family = inverse(rayleigh);
    expect(supportOf(family, { location: 4, scale: 1 })).toEqual([0, 0.25]);
    expect(family.parameters.location).toMatchObject({ lower: 0, closed: "lower" });
  });

  test("units that never fail stay so past an upper end, and through other combinators", () => {
    const params = { shape: 2, minimum: 1, fraction: 0.3, power: 2 };
    expectClose(limited(inverse(pareto)).reliability(50, params), 0.7, 1e-15);
    const family = exponentiated(limited(pareto));
    expectClose(family.neverFail(params), 1 - 0.3 ** 2, 1e-15);
    expect([family.quantile(0.1, params), family.mean(params)]).toEqual([Infinity, Infinity]);
  });

  test("a generator raises a heavy tail to its power", () => {
    expectClose(kumaraswamy(lomax).tailIndex({ shape: 3, scale: 1, a: 7, b: 0.5 }), 1.5, 1e-15);
  });
});

test("of two from one family, the first has the smaller median", () => {
  const given = { "shape[1]": 5, "scale[1]": 900, "shape[2]": 1, "scale[2]": 100, weight: 0.75 };
  const swapped = { "shape[1]": 1, "scale[1]": 100, "shape[2]": 5, "scale[2]": 900, weight: 0.25 };
  expect(mixture(weibull, weibull).canonical(given)).toEqual(swapped);
  expect(mixture(weibull, loglogistic).canonical(given)).toEqual(given);
  expect(shifted(mixture(weibull, weibull)).canonical({ ...given, location: 2 })).toEqual({
    ...swapped,
    location: 2,
  });
});

test("a mixture's mode is its higher peak", () => {
  const params = {
    "meanlog[1]": 0,
    "sdlog[1]": 0.05,
    "meanlog[2]": 4,
    "sdlog[2]": 0.3,
    weight: 0.1,
  };
  expectClose(mixture(lognormal, lognormal).mode(params), Math.exp(-0.0025), 1e-7);
});

test("the density holds where a generator's slope and its family's density cancel", () => {
  // With a = 1 this is the Weibull whose H is b times as large.
  const params = { shape: 2, scale: 1e-9, a: 1, b: 1e-18 };
  const exact = weibull.logDensity(1.3, { shape: 2, scale: 1 });
  expectClose(kumaraswamy(weibull).logDensity(1.3, params), exact, 1e-9);
});

test.each([[[5]], [[5, 5, 5]], [[1e-9, 1, 1e9]], [[1000.001, 1000.002, { running: 1e5 }]]])(
  "every start gives some likelihood to the failures of %j",
  (rows) => {
    const data = sample(rows);
    const guide = guideOf(data);
    const built = [
      "mixture(weibull,gamma)",
      "competing(weibull,weibull)",
      "kumaraswamy(weibull)",
      "inverse(pareto)",
    ];
    for (const family of [
      ...catalog.families("every"),
      ...built.map((name) => catalog.distribution(name)),
    ]) {
      for (const start of [family.start(guide), ...(family.starts?.(guide) ?? [])]) {
        const densities = [...data.failures.time].map((t) => family.logDensity(t, start));
        expect(densities.every(Number.isFinite), `${family.name} ${JSON.stringify(start)}`).toBe(
          true,
        );
      }
    }
  },
);
