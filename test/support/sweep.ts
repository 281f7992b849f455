import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { plugins } from "@hazely/all";
import { Catalog, logLikelihood, Random, sample } from "@hazely/core";
import { likelihoodOf, modelOf, optimise } from "@hazely/core/plugin";
import { mle } from "@hazely/mle";

// Holds mle to the many-start SciPy search of reference/sweep.py, on the same samples.

const reference = join(import.meta.dirname, "../../reference");
const catalog = new Catalog(plugins);
/** Log-likelihoods this close count as equal. */
const SAME = 1e-4;

function uniforms(seed, n) {
  let state = ((seed + 1) ** 2 * 1009) % 2147483647;
  return Array.from({ length: n + 5 }, () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  }).slice(5);
}

/** The designs of `families` or `late`, each with SciPy's answers. */
export function designs(group) {
  const lines = readFileSync(join(reference, `sweep-${group}.tsv`), "utf8")
    .trim()
    .split("\n");
  return lines.slice(1).map((line) => {
    const [expression, ...cells] = line.split("\t");
    const [seed, n, entry, end, , atTruth, peak, highest] = cells.map(Number.parseFloat);
    const pairs = cells[4].split(" ").map((pair) => pair.split("="));
    const truth = Object.fromEntries(pairs.map(([name, value]) => [name, Number(value)]));
    const family = catalog.distribution(expression);
    return { group, expression, family, seed, n, entry, end, truth, atTruth, peak, highest };
  });
}

/** The design's sample, with its times multiplied by `unit`. */
export function draw({ family, seed, n, entry, end, truth }, unit = 1) {
  const u = uniforms(seed, 2 * n);
  return sample(
    u.slice(0, n).map((each, i) => {
      const age = entry * (1 + u[n + i]);
      const before = family.cumulativeHazard(age, truth);
      const t = family.inverseCumulativeHazard(before - Math.log(each), truth);
      return t > end ? { running: end * unit } : { failed: t * unit, entry: age * unit };
    }),
  );
}

/** Where the search went highest, to show that a likelihood rises past SciPy's peak. */
function furthest(family, lives) {
  const likelihood = likelihoodOf(lives, family);
  let best = { value: -Infinity };
  optimise(modelOf(family), lives, (params) => {
    const value = likelihood.at(params);
    if (value > best.value && value < Infinity) best = { value, params };
    return value;
  });
  return best.params;
}

/**
 * `found` and `none` agree with SciPy, and `missed` and `false` do not. A `claim` is that its search
 * fell short, which `judge` puts to it.
 */
export function outcomeOf(design) {
  const { family, expression, truth, atTruth, peak, highest } = design;
  const lives = draw(design);
  if (!(Math.abs(logLikelihood(lives, family, truth) - atTruth) < SAME))
    throw new Error(`sample ${design.seed} is not the one that SciPy searched`);
  const result = mle().prepare(modelOf(family))(lives, new Random(1));
  const unbounded = /shifted|,/.test(expression);
  const exists = unbounded ? !Number.isNaN(peak) : peak > highest - SAME / 10;
  if (!result.ok) {
    if (result.reason !== "no-maximum")
      return { ...design, result, outcome: exists ? "missed" : "gave up" };
    if (!exists || unbounded) return { ...design, result, outcome: exists ? "missed" : "none" };
    return { ...design, result, outcome: "claim", params: furthest(family, lives) };
  }
  const { params } = result;
  const value = logLikelihood(lives, family, params);
  const known = { ...design, result, params, value };
  if (!unbounded && value < highest - SAME)
    return { ...known, outcome: exists ? "missed" : "false" };
  if (value < peak - SAME) return { ...known, outcome: "missed" };
  return { ...known, outcome: value < peak + SAME ? "found" : "claim" };
}

/** Has SciPy look at the parameters of each claim. */
export function judge(outcomes) {
  const claims = outcomes.filter(({ outcome }) => outcome === "claim");
  const input = JSON.stringify(
    claims.map(({ group, seed, params, result }) => ({ group, seed, params, estimate: result.ok })),
  );
  const verdicts = JSON.parse(
    execFileSync("python3", ["-B", join(reference, "sweep.py"), "judge"], { input }),
  );
  return outcomes.map((each) => {
    if (each.outcome !== "claim") return each;
    const { value, proper } = verdicts[claims.indexOf(each)];
    if (each.result.ok) return { ...each, outcome: proper ? "found, past SciPy" : "false" };
    return { ...each, outcome: value > each.peak + SAME / 10 ? "none, past SciPy" : "missed" };
  });
}
