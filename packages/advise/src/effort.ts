import type { Fit, IntervalKind, JsonOptions, MethodSpec, Sample } from "@hazely/core";

// What a study will cost is reckoned from its size and never timed, so that the same data always give
// the same study. The figures are rough measurements: an error in one changes the wait, not the answer.

/** Milliseconds of one core, before start-up, compiling and collecting garbage. */
const BUDGET = 12_000;
/** Replications come in pairs of a study's chunks, so that two cores finish together. */
const STEP = 64;
/** A method is left out rather than bring the replications below this. */
const ENOUGH = 2 * STEP;
const MOST = 32 * STEP;

/** Options that cut a slow estimator down. */
export const CUT_DOWN: Readonly<Record<string, JsonOptions>> = {
  "bayes-mcmc": { chains: 1, iterations: 1000 },
  "bias-corrected": { resamples: 100 },
};

/** Enough for one simulated value beyond each limit when calibrating, and for five in a bootstrap. */
export function resamplesFor(interval: IntervalKind, level: number): number | undefined {
  const least = Math.max(40, Math.ceil(2 / (1 - level) - 1e-6));
  if (interval === "calibrated") return least - 1;
  return interval === "bootstrap" ? 5 * least - 1 : undefined;
}

/** Milliseconds to draw one sample and find its maximum likelihood. */
function fitTime(observed: Sample, { distribution }: Fit, free: number): number {
  const { failures, running, vague } = observed;
  const rows = failures.units + running.time.length + 4 * vague.a.length;
  const { joint } = distribution;
  let family = distribution;
  while (family.joint) family = family.joint.family;
  const search = (family.derivatives ? 1 : 8) * Math.max(0.6, free / 2) * (joint ? 2.5 : 1);
  // Truncation leaves the likelihood so flat that many searches run to an edge.
  const flat = observed.has("truncated") ? 8 : 1;
  return search * flat * (0.02 + 0.001 * rows) + 0.0005 * observed.failedUnits;
}

/** One estimate, in such fits. */
function fitsIn({ estimator, options = {} }: MethodSpec, free: number, targets: number): number {
  const { resamples = 0, chains = 0, iterations = 0 } = options as Record<string, number>;
  const known: Record<string, number> = {
    mle: 1,
    "bias-corrected": resamples,
    "bayes-mcmc": (chains * iterations * free) / 25,
    "bayes-quadrature": 3 * 5 ** free,
    "bayes-lindley": 10 * targets,
    "bayes-tierney-kadane": 15 * targets,
  };
  return Object.hasOwn(known, estimator) ? known[estimator] : 8;
}

/** Milliseconds that a method adds to each replication. */
export function costsIn(
  observed: Sample,
  truth: Fit,
  targets: number,
): (method: MethodSpec) => number {
  const { distribution, fixed } = truth;
  const free = distribution.parameterNames.length - Object.keys(fixed).length;
  const time = fitTime(observed, truth, free);
  // The life of a group or of a system is no parameter, and each step of its profile solves for it.
  const held = targets * (distribution.joint && distribution.joint.kind !== "covariates" ? 8 : 1);
  return (method) => {
    const { interval, resamples = 0 } = method;
    const estimate = fitsIn(method, free, targets);
    if (interval === "bootstrap") return time * estimate * (1 + resamples / 2);
    if (interval === "calibrated") return time * held * 5 * (50 + resamples);
    return time * (estimate + (interval === "profile" ? 10 * free * held : 0));
  };
}

export interface Trial {
  readonly method: MethodSpec;
  readonly cost: number;
  /** Whether it is tried however long that takes. */
  readonly required: boolean;
  /** Whether it is a kind of interval of the leading estimator, which outranks another estimator. */
  readonly leading: boolean;
}

/** The trials that the time allows, in the order given, and the replications that it then leaves. */
export function withinBudget(trials: readonly Trial[]): { kept: Trial[]; replications: number } {
  const price = ({ cost, required, leading }: Trial): number =>
    required ? 0 : leading ? cost / 10 : cost;
  const chosen = new Set<Trial>();
  let total = 0;
  for (const trial of trials.toSorted((x, y) => price(x) - price(y))) {
    if (!trial.required && (total + trial.cost) * ENOUGH > BUDGET) continue;
    chosen.add(trial);
    total += trial.cost;
  }
  const affordable = STEP * Math.floor(BUDGET / total / STEP);
  return {
    kept: trials.filter((trial) => chosen.has(trial)),
    replications: Math.min(MOST, Math.max(STEP, affordable)),
  };
}
