import { type DefuzzifierFactory, defineDefuzzifier } from "@hazely/core";

/** The centre of gravity, ∫tμ / ∫μ. For a triangle it is the mean of the corners. */
export const centroid: DefuzzifierFactory<Record<never, never>> = defineDefuzzifier({
  name: "centroid",
  description: "The centre of gravity of the membership function",
  staysInSupport: true,
  value({ a, b, c, d }) {
    if (a === d) return a;
    // The textbook form in squares of the corners cancels for a narrow set; offsets from a do not.
    const rise = b - a;
    const top = c - a;
    const end = d - a;
    return (
      a +
      (end +
        (top - rise) * ((top + rise) / (end + top - rise)) +
        (end * rise) / (end + top - rise)) /
        3
    );
  },
});
