import { centroidOf, type DefuzzifierFactory, defineDefuzzifier } from "@hazely/core/plugin";

/** The centre of gravity, ∫tμ / ∫μ. For a triangle it is the mean of the corners. */
export const centroid: DefuzzifierFactory<Record<never, never>> = defineDefuzzifier({
  name: "centroid",
  description: "The centre of gravity of the membership function",
  staysInSupport: true,
  value: centroidOf,
});
