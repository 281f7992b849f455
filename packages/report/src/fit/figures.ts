import type { Comparison, ComparisonRecord, Vagueness } from "@hazely/core";
import { drawFigures, type Figure, type FigureOptions, type Sketch } from "../plot/figure.js";
import { densitySketch, fuzzyReliabilitySketch, reliabilitySketch } from "./curves.js";
import { fuzzyParametersSketch, observationsSketch } from "./membership.js";
import { posteriorSketch } from "./posterior.js";
import { probabilitySketch } from "./probability.js";
import { CURVES, sceneOf } from "./scene.js";

export interface FitFigureOptions extends FigureOptions {
  /** What `recordFits` made of the comparison. It gives the unit, and the answer's lives, times and forecast to mark. */
  readonly record?: ComparisonRecord;
  /** Adds the α-cuts of the best fit's reliability. */
  readonly vagueness?: Vagueness;
  /** Picks figures by the names that `fitFigures` lists, or picks the lead. The others cost nothing. */
  only?(name: string, lead: boolean): boolean;
}

export function fitSketches(
  comparison: Comparison,
  options: FitFigureOptions,
): (Sketch | undefined)[] {
  const scene = sceneOf(comparison);
  const having = (part: "fuzzyParams" | "posterior") =>
    scene.curves.filter(({ fit }) => fit[part]).slice(0, CURVES);
  const sketches = {
    reliability: () => [reliabilitySketch(scene)],
    "fuzzy-reliability": () => [fuzzyReliabilitySketch(scene, options.vagueness)],
    probability: () => [probabilitySketch(scene)],
    "density-hazard": () => [densitySketch(scene)],
    observations: () => [observationsSketch(scene.sample)],
    "fuzzy-parameters": () => having("fuzzyParams").map(fuzzyParametersSketch),
    posterior: () => having("posterior").map(posteriorSketch),
  };
  return Object.entries(sketches)
    .filter(([name], i) => options.only?.(name, i === 0) ?? true)
    .flatMap(([, sketch]) => sketch());
}

/**
 * The figures that apply, in this order: `reliability`, `fuzzy-reliability`, `probability`,
 * `density-hazard`, `observations`, `fuzzy-parameters` and `posterior`.
 */
export function fitFigures(comparison: Comparison, options: FitFigureOptions = {}): Figure[] {
  return drawFigures(fitSketches(comparison, options), options);
}
