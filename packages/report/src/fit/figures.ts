import type { Comparison, ComparisonRecord, Vagueness } from "@hazely/core";
import { drawFigures, type Figure, type FigureOptions, type Sketch } from "../plot/figure.js";
import { componentsSketch, densitySketch } from "./density.js";
import { forecastSketch } from "./forecast.js";
import { lifeStressSketch } from "./life-stress.js";
import { fuzzyParametersSketch, observationsSketch } from "./membership.js";
import { posteriorSketch } from "./posterior.js";
import { probabilitySketch } from "./probability.js";
import { fuzzyReliabilitySketch, reliabilitySketch } from "./reliability.js";
import { CURVES, sceneOf } from "./scene.js";
import { thresholdSketch } from "./threshold.js";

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
  { record, vagueness, only }: FitFigureOptions,
): (Sketch | undefined)[] {
  const scene = sceneOf(comparison, record?.answer);
  const having = (part: "fuzzyParams" | "posterior") =>
    scene.curves.filter(({ fit }) => fit[part]).slice(0, CURVES);
  const stressed = scene.curves[0]?.fit.distribution.joint?.kind === "covariates";
  const forecasting = scene.curves.length > 0 && record?.answer?.forecast !== undefined;
  const sketches = {
    ...(stressed && { "life-stress": () => [lifeStressSketch(scene)] }),
    ...(forecasting && { forecast: () => [forecastSketch(scene)] }),
    reliability: () => [reliabilitySketch(scene)],
    "fuzzy-reliability": () => [fuzzyReliabilitySketch(scene, vagueness)],
    probability: () => [probabilitySketch(scene)],
    components: () => scene.shown.map((curve) => componentsSketch(scene, curve)),
    "density-hazard": () => [densitySketch(scene)],
    threshold: () => [thresholdSketch(scene)],
    observations: () => [observationsSketch(scene)],
    "fuzzy-parameters": () => having("fuzzyParams").map(fuzzyParametersSketch),
    posterior: () => having("posterior").map(posteriorSketch),
  };
  return Object.entries(sketches)
    .filter(([name], i) => only?.(name, i === 0) ?? true)
    .flatMap(([, sketch]) => sketch());
}

/**
 * The figures that apply, the lead first: `life-stress`, `forecast`, `reliability`,
 * `fuzzy-reliability`, `probability`, `components`, `density-hazard`, `threshold`, `observations`,
 * `fuzzy-parameters` and `posterior`.
 */
export function fitFigures(comparison: Comparison, options: FitFigureOptions = {}): Figure[] {
  return drawFigures(fitSketches(comparison, options), options);
}
