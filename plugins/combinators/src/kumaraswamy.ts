import type { Combinator } from "@hazely/core";
import { defineGenerator } from "@hazely/core/plugin";

/** S = (1 − G^a)^b. */
export const kumaraswamy: Combinator<"a" | "b"> = /* @__PURE__ */ defineGenerator({
  name: "kumaraswamy",
  description: "Kumaraswamy's two powers: S = (1 − G^a)^b",
  parameters: { a: { lower: 0 }, b: { lower: 0 } },
  start: () => ({ a: 1, b: 1 }),
  starts: [
    { a: 5, b: 0.2 },
    { a: 0.3, b: 0.2 },
    { a: 5, b: 5 },
  ],
  cdf: (g, { a, b }) => g.pow(a).rest.pow(b).rest,
  logSlope: (g, { a, b }) =>
    Math.log(a) + Math.log(b) + g.logPower(a - 1) + g.pow(a).rest.logPower(b - 1),
  invert: (f, { a, b }) => f.rest.pow(1 / b).rest.pow(1 / a),
  multiplier: "b",
});
