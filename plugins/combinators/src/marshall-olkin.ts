import type { Combinator } from "@hazely/core";
import { defineGenerator, Share } from "@hazely/core/plugin";

/** S = tilt · (1 − G)/(G + tilt · (1 − G)): the odds of survival are multiplied by `tilt`. */
export const marshallOlkin: Combinator<"tilt"> = /* @__PURE__ */ defineGenerator({
  name: "marshall-olkin",
  description: "The odds of survival, multiplied by a tilt",
  parameters: { tilt: { lower: 0 } },
  start: () => ({ tilt: 1 }),
  starts: [{ tilt: 0.03 }, { tilt: 30 }],
  cdf: (g, { tilt }) => Share.ofLogOdds(g.logOdds - Math.log(tilt)),
  logSlope: (g, { tilt }) => Math.log(tilt) - 2 * g.logBlend(1, tilt),
  invert: (f, { tilt }) => Share.ofLogOdds(f.logOdds + Math.log(tilt)),
});
