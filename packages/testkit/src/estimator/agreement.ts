import type { Observation } from "@hazely/core";
import { demand } from "../law.js";
import { estimate, LANDMARKS, landmarksOf, scaleOf, type Trial } from "./trial.js";

/** One of two ways to put the same data, with its times multiplied by `factor`. */
export interface Version {
  readonly trial: Trial;
  readonly rows: readonly Observation[];
  readonly factor?: number;
}

/** Two sets of this many estimates from one distribution lie wholly apart once in 3e8. */
const SEEDS = 16;

function landmarks({ trial, rows, factor = 1 }: Version, seed: number): number[] | undefined {
  const result = estimate(trial, rows, seed);
  return result.ok ? landmarksOf(trial, result.params).map((t) => t / factor) : undefined;
}

/**
 * Demands the same fit from both versions, and says whether there was a fit to compare. An estimator
 * that draws random numbers may take another path, so its two ranges over many seeds need only meet.
 */
export function demandSameFit(first: Version, second: Version, tolerance: number): boolean {
  const sides: number[][][] = [[], []];
  const apart = (k: number): boolean => {
    const [a, b] = sides.map((side) => side.map((fit) => fit[k]));
    const gap = Math.max(Math.min(...a) - Math.max(...b), Math.min(...b) - Math.max(...a));
    return !(gap <= tolerance * (scaleOf(first.trial) + Math.abs(a[0]))) && a[0] !== b[0];
  };
  let worst = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [a, b] = [landmarks(first, seed), landmarks(second, seed)];
    if (!a && !b) return false;
    if (a) sides[0].push(a);
    if (b) sides[1].push(b);
    if (sides.every((side) => side.length > 0)) worst = LANDMARKS.findIndex((_, k) => apart(k));
    if (worst < 0) return true;
  }
  const [before, after] = sides.map((side) => side[0]?.[worst] ?? "no estimate");
  demand(false, `the fitted ${LANDMARKS[worst]} quantile changes from ${before} to ${after}`);
}
