import type { Params } from "../distribution/parameter.js";
import { checkVagueness, type Vagueness } from "../distribution/vagueness.js";
import { InputError } from "../errors.js";
import { thrown } from "../estimate/attempt.js";
import type { Failure, PosteriorSummary, Warning } from "../estimate/estimate.js";
import type { Fit } from "../fit/fit.js";
import type { Corners, Interval } from "../fuzzy/number.js";
import type { IntervalKind } from "../interval/intervals.js";
import type { Comparison } from "./compare.js";

/** What to report of each fit, besides its parameters. */
export interface Questions {
  /** Times at which to give the reliability. */
  readonly at?: readonly number[];
  /** Adds the α-cuts of each of those reliabilities. */
  readonly vagueness?: Vagueness;
  /** Percentages whose B-lives to give, besides B10. */
  readonly lives?: readonly number[];
}

export interface Answer {
  readonly value: number;
  readonly interval: Interval | null;
}

export interface ReliabilityAnswer extends Answer {
  readonly time: number;
  readonly cuts?: readonly { alpha: number; lower: number; upper: number }[];
}

export interface FitRecord {
  readonly distribution: string;
  readonly method: string;
  readonly ok: true;
  readonly params: Params;
  readonly derived: Params;
  readonly fixed: Partial<Params>;
  readonly standardErrors: Partial<Params>;
  readonly intervals: Readonly<Partial<Record<string, Interval>>>;
  readonly intervalKind: IntervalKind | null;
  readonly level: number;
  readonly logLikelihood: number;
  readonly aic: number;
  readonly aicc: number;
  readonly bic: number;
  /** `B10` and any other B-life asked for, `median` and `mean`. */
  readonly lives: Readonly<Record<string, Answer>>;
  readonly reliability: readonly ReliabilityAnswer[];
  readonly posterior?: Readonly<Record<string, PosteriorSummary>>;
  readonly fuzzyParams?: Readonly<Record<string, Corners>>;
  readonly warnings: readonly Warning[];
}

export interface FailureRecord extends Failure {
  readonly distribution: string;
  readonly method: string;
}

/** A comparison as plain data: what `hazely fit --json` prints. */
export interface ComparisonRecord {
  readonly format: 1;
  /** Counts of units. `censored` includes those known only to an interval. */
  readonly data: { units: number; exact: number; censored: number; fuzzy: number };
  readonly defuzzifier?: string;
  readonly fits: readonly (FitRecord | FailureRecord)[];
}

function checkQuestions({ at = [], vagueness, lives = [] }: Questions): void {
  for (const t of at) if (!(t >= 0)) throw new InputError(`a time must be at least 0, not ${t}`);
  for (const percent of lives) {
    if (!(percent > 0 && percent < 100)) {
      throw new InputError(`a B-life needs a percentage between 0 and 100, not ${percent}`);
    }
  }
  if (vagueness) checkVagueness(vagueness);
}

function answerWarnings(
  fit: Fit,
  at: readonly number[],
  intervals: (Interval | null | undefined)[],
) {
  const warnings: Warning[] = [];
  const { location } = fit.distribution;
  const origin = fit.distribution.origin(fit.params);
  const early = at.filter((t) => t <= origin);
  if (location && !(location in fit.fixed) && early.length > 0) {
    const message = `Reliability at ${early.join(", ")} is 1 only because the estimated ${location} is later. That estimate is itself uncertain.`;
    warnings.push({ code: "before-location", message });
  }
  const latest = fit.intervals[location ?? ""]?.[1] ?? origin;
  const near = at.filter((t) => t > origin && t <= latest);
  if (fit.intervalKind === "wald" && near.length > 0) {
    const message = `The ${location} could be later than ${near.join(", ")}, so the Wald interval of the reliability there is unreliable. Use profile intervals.`;
    warnings.push({ code: "near-location", message });
  }
  if (
    fit.intervalKind === "profile" &&
    intervals.some((ends) => ends?.some((end) => end === 0 || !Number.isFinite(end)))
  ) {
    const message =
      "A profile interval is open: the data set no limit on that side, so it runs to 0 or infinity.";
    warnings.push({ code: "open-interval", message });
  }
  return warnings;
}

function recordOf(fit: Fit, { at = [], vagueness, lives: percentages = [] }: Questions): FitRecord {
  const life = (p: number): Answer => ({
    value: fit.quantile(p),
    interval: fit.quantileInterval(p) ?? null,
  });
  const asked = [...new Set([10, ...percentages])].sort((a, b) => a - b);
  const lives: Record<string, Answer> = {
    ...Object.fromEntries(asked.map((percent) => [`B${percent}`, life(percent / 100)])),
    median: life(0.5),
    mean: { value: fit.mean(), interval: fit.interval({ kind: "mean" }) ?? null },
  };
  const reliability = at.map((time) => {
    const fuzzy = vagueness && fit.fuzzyReliability(time, vagueness);
    const cuts = [0, 0.25, 0.5, 0.75, 1].flatMap((alpha) => {
      const cut = fuzzy?.cut(alpha);
      return cut ? [{ alpha, lower: cut[0], upper: cut[1] }] : [];
    });
    const answer = {
      time,
      value: fit.reliability(time),
      interval: fit.reliabilityInterval(time) ?? null,
    };
    return fuzzy ? { ...answer, cuts } : answer;
  });
  const {
    params,
    derived,
    fixed,
    standardErrors,
    intervals,
    level,
    logLikelihood,
    aic,
    aicc,
    bic,
  } = fit;
  const ends = [
    ...Object.values(intervals),
    ...Object.values(lives).map((answer) => answer.interval),
  ];
  return {
    distribution: fit.distribution.name,
    method: fit.estimator.name,
    ok: true,
    ...{
      params,
      derived,
      fixed,
      standardErrors,
      intervals,
      intervalKind: fit.intervalKind ?? null,
      level,
    },
    ...{ logLikelihood, aic, aicc, bic, lives, reliability },
    posterior: fit.posterior?.summaries,
    fuzzyParams: fit.fuzzyParams,
    warnings: [...fit.warnings, ...answerWarnings(fit, at, ends)],
  };
}

/** Answers the same questions of every fit. The records are in the order of `comparison.fits`. */
export function recordFits(comparison: Comparison, questions: Questions = {}): ComparisonRecord {
  checkQuestions(questions);
  const { units, failures, fuzzyUnits: fuzzy } = comparison.sample;
  return {
    format: 1,
    data: { units, exact: failures.units, censored: units - failures.units - fuzzy, fuzzy },
    defuzzifier: comparison.defuzzifier,
    fits: comparison.fits.map(({ distribution, method, result }) => {
      try {
        return result.ok ? recordOf(result, questions) : { distribution, method, ...result };
      } catch (error) {
        return { distribution, method, ...thrown(error) };
      }
    }),
  };
}
