import type { Comparison, Vagueness } from "@hazely/core";
import { drawFigures, type Figure, type FigureOptions } from "../plot/figure.js";
import { densitySketch, fuzzyReliabilitySketch, reliabilitySketch } from "./curves.js";
import { fuzzyParametersSketch, observationsSketch } from "./membership.js";
import { posteriorSketch } from "./posterior.js";
import { probabilitySketch } from "./probability.js";
import { CURVES, sceneOf } from "./scene.js";

export interface FitFigureOptions extends FigureOptions {
  /** Adds the α-cuts of the best fit's reliability. */
  readonly vagueness?: Vagueness;
  /** Picks figures by the names that `fitFigures` lists. The others cost nothing. */
  only?(name: string): boolean;
}

/**
 * The figures that apply, in this order: `reliability`, `fuzzy-reliability`, `probability`,
 * `density-hazard`, `observations`, `fuzzy-parameters` and `posterior`.
 */
export function fitFigures(comparison: Comparison, options: FitFigureOptions = {}): Figure[] {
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
  const wanted = Object.entries(sketches).filter(([name]) => options.only?.(name) ?? true);
  return drawFigures(
    wanted.flatMap(([, sketch]) => sketch()),
    options,
  );
}
