import type { Fit, JointFit, Lives, Sample } from "@hazely/core";
import type { Key } from "../plot/legend.js";
import { INK, type Style, styleOf } from "../plot/series.js";
import { type Empirical, empiricalOf, noCurve } from "./empirical.js";
import { movedToUse } from "./stress.js";

/** One of a comparison's fits. */
export interface Curve {
  readonly fit: Fit;
  readonly label: string;
  readonly style: Style;
}

/** One line of reliability: a fit's own, or that of one of its groups, causes or levels. */
export interface Trace extends Curve {
  readonly lives: Lives;
  /** The data to hold it against. */
  readonly data: Empirical;
  /** Their colour: the line's own, unless several lines share them. */
  readonly ink: string;
  readonly banded: boolean;
  /** Absent from the whole. */
  readonly part?: string;
}

/** More bands than this are a blur. */
const BANDS = 4;

const empiricals = /* @__PURE__ */ new WeakMap<Lives, Empirical>();

/** Kept, so that a page can redraw without the work. */
function dataOf(lives: Lives, sample: () => Sample): Empirical {
  const data = empiricals.get(lives) ?? empiricalOf(sample(), lives.reliability);
  empiricals.set(lives, data);
  return data;
}

/** The whole, with its data. Under covariates they are moved to the use conditions. */
export function wholeOf(curve: Curve): Trace {
  const { fit } = curve;
  const { joint } = fit.distribution;
  const sample = (): Sample => (joint?.kind === "covariates" ? movedToUse(fit, joint) : fit.sample);
  return { ...curve, lives: fit, data: dataOf(fit, sample), ink: INK, banded: true };
}

export function partsOf({ fit }: Curve): Trace[] {
  const { joint } = fit.distribution;
  if (!joint) return [];
  const entangled = joint.kind === "causes" && fit.sample.has("truncated");
  return (fit as JointFit).parts.map((part, i) => {
    // The whole is drawn in ink, so the colour that follows the page's is passed over.
    const own = styleOf(i);
    const style = own.colour === INK ? { ...own, colour: "#9467bd" } : own;
    return {
      ...{ fit, style, lives: part, part: part.name, ink: style.colour },
      label: joint.columns.length > 1 ? part.name : `${joint.columns[0]} ${part.name}`,
      data: entangled
        ? noCurve("Truncated data give no curve for one cause alone.")
        : dataOf(part, () => part.sample),
      banded: joint.kind === "groups" && i < BANDS,
    };
  });
}

/** The lines of a fit: each group; each cause or level beside the whole; or the one population. */
export function tracesOf(curve: Curve): Trace[] {
  const kind = curve.fit.distribution.joint?.kind;
  if (!kind) return [wholeOf(curve)];
  if (kind === "groups") return partsOf(curve);
  const label = kind === "causes" ? "all causes" : "in use";
  const style: Style = { colour: INK, dash: "none", symbol: "circle" };
  return [wholeOf({ ...curve, label, style }), ...partsOf(curve)];
}

export function keyOf({ label, style: { colour, dash } }: Pick<Curve, "label" | "style">): Key {
  return { label, colour, dash };
}
