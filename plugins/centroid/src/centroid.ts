import { type DefuzzifierFactory, defineDefuzzifier } from "@hazely/core/plugin";

/** The centre of gravity, ∫tμ / ∫μ. For a triangle it is the mean of the corners. */
export const centroid: DefuzzifierFactory<Record<never, never>> = defineDefuzzifier({
  name: "centroid",
  description: "The centre of gravity of the membership function",
  staysInSupport: true,
  value({ a, b, c, d }) {
    // The textbook form in squares of the corners cancels for a narrow set; offsets from a do not.
    const rise = b - a;
    const end = d - a;
    if (b === c) return a + (rise + end) / 3;
    const top = c - a;
    const widths = end + (c - b);
    return a + (end + (top + rise) * ((c - b) / widths) + rise * (end / widths)) / 3;
  },
});
