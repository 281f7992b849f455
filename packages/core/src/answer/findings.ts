import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { checkVagueness, type Vagueness } from "../distribution/vagueness.js";
import { InputError } from "../errors.js";
import type { Fit } from "../fit/fit.js";
import type { Lives } from "../fit/lives.js";
import type { Interval } from "../fuzzy/number.js";
import type { JointFit, PartFit } from "../joint/fit.js";
import { type Estimand, functional } from "../model/quantity.js";
import { fleetOf, givenAge, predictionInterval } from "./outlook.js";

/** What to report of each fit, besides its parameters. */
export interface Questions {
  /** Times at which to give the reliability. */
  readonly at?: readonly number[];
  /** Adds the α-cuts of each of those reliabilities. */
  readonly vagueness?: Vagueness;
  /** Percentages whose B-lives to give, besides B10. */
  readonly lives?: readonly number[];
  /** Adds the reliability and remaining life of a unit that has lasted to this age. */
  readonly given?: number;
  /** Adds the number of running units that will fail within each of these further times. */
  readonly forecast?: readonly number[];
  /** The data's unit of life, such as `hours`, for the answer in words. */
  readonly unit?: string;
}

export interface AlphaCut {
  readonly alpha: number;
  readonly lower: number;
  readonly upper: number;
}

export interface Answer {
  readonly value: number;
  readonly interval: Interval | null;
  /** From an estimator that carries the data's fuzziness through. */
  readonly fuzzy?: readonly AlphaCut[];
}

export interface ReliabilityAnswer extends Answer {
  readonly time: number;
  /** Under `vagueness`. */
  readonly cuts?: readonly { alpha: number; lower: number; upper: number }[];
}

export interface Forecast {
  readonly horizon: number;
  /** The running units that it is about. */
  readonly units: number;
  readonly expected: number;
  /** A prediction interval: it allows for both chance and the uncertain parameters. */
  readonly interval: Interval | null;
}

/** The questions, answered for one population or one part. */
export interface LifeFindings {
  /** `B10` and any other B-life asked for, `median` and `mean`. */
  readonly lives: Readonly<Record<string, Answer>>;
  readonly reliability: readonly ReliabilityAnswer[];
  /** The share of units that ever fail, from a family in which some may not. */
  readonly everFail?: Answer;
  readonly given?: {
    readonly age: number;
    readonly reliability: readonly ReliabilityAnswer[];
    readonly remaining: Readonly<Record<string, Answer>>;
  };
  readonly forecast?: readonly Forecast[];
}

export interface PartFindings extends LifeFindings {
  readonly name: string;
  /** Of a level: its covariates, and life at use over life there. */
  readonly conditions?: PartFit["conditions"];
  readonly acceleration?: Answer;
}

export interface Findings extends LifeFindings {
  readonly parts?: readonly PartFindings[];
  /** For each pair of groups, the chance that a unit of the first outlasts one of the second. */
  readonly outlasts?: readonly (Answer & { readonly first: string; readonly second: string })[];
}

/** Refuses questions that have no answer. `recordFits` does so too, but only after the work of fitting. */
export function checkQuestions(
  { at = [], vagueness, lives = [], given = 0, forecast = [] }: Questions,
  sample: Sample,
): void {
  for (const t of at) if (!(t >= 0)) throw new InputError(`a time must be at least 0, not ${t}`);
  for (const percent of lives) {
    if (!(percent > 0 && percent < 100))
      throw new InputError(`a B-life needs a percentage between 0 and 100, not ${percent}`);
  }
  if (vagueness) checkVagueness(vagueness);
  if (!(given >= 0 && given < Infinity))
    throw new InputError(`the age given must be at least 0, not ${given}`);
  for (const horizon of forecast) {
    if (!(horizon > 0 && horizon < Infinity))
      throw new InputError(`a forecast must look ahead by more than 0, not ${horizon}`);
  }
  if (forecast.length > 0 && sample.failedUnits === sample.units) {
    throw new InputError(
      "a forecast counts failures among the running units, and every unit in these data has failed",
    );
  }
}

const ALPHAS = [0, 0.25, 0.5, 0.75, 1];

export function cutsOf(number: { cut(alpha: number): Interval }): AlphaCut[] {
  return ALPHAS.map((alpha) => {
    const [lower, upper] = number.cut(alpha);
    return { alpha, lower, upper };
  });
}

/** A fit, or a part of one. */
export interface Subject extends Pick<Lives, "estimate" | "interval">, Pick<Fit, "fuzzy"> {
  readonly distribution: Distribution;
  readonly params: Params;
  readonly sample: Sample;
}

/** How intervals are to be made. Without a `kind`, they are the fit's own. */
export interface Certainty {
  readonly kind?: "wald" | "profile";
  readonly level: number;
  readonly bound?: "lower" | "upper";
}

export function answerTo(subject: Subject, quantity: Estimand, { kind }: Certainty): Answer {
  const fuzzy = subject.fuzzy?.(quantity);
  return {
    value: subject.estimate(quantity),
    interval: subject.interval(quantity, kind) ?? null,
    ...(fuzzy && { fuzzy: cutsOf(fuzzy) }),
  };
}

/** The failures to come among the running units within each horizon: of one `cause`, or of any. */
export function forecastOf(
  subject: Subject,
  horizons: readonly number[],
  { kind, level, bound }: Certainty,
  cause?: string,
): Forecast[] {
  return horizons.map((horizon) => {
    const fleet = fleetOf(subject.distribution, subject.sample, horizon, cause);
    const { units } = fleet;
    if (units === 0) return { horizon, units, expected: 0, interval: [0, 0] };
    const share = subject.estimate(fleet.share);
    const ends = subject.interval(fleet.share, kind);
    const interval = ends
      ? predictionInterval(fleet, subject.params, share, ends, level, bound)
      : null;
    return { horizon, units, expected: share * units, interval };
  });
}

export function lifeFindings(
  subject: Subject,
  questions: Questions,
  certainty: Certainty,
): LifeFindings {
  const { at = [], lives = [], given: age, forecast = [] } = questions;
  const { distribution, params } = subject;
  const { neverFail } = distribution;
  type Asked = Parameters<typeof givenAge>[2];
  const percentages = [...new Set([10, ...lives])].sort((a, b) => a - b);
  const answers = (
    view: (quantity: Asked) => Estimand,
  ): Pick<LifeFindings, "lives" | "reliability"> => {
    const answer = (quantity: Asked): Answer => answerTo(subject, view(quantity), certainty);
    return {
      lives: {
        ...Object.fromEntries(
          percentages.map((percent) => [
            `B${percent}`,
            answer({ kind: "quantile", p: percent / 100 }),
          ]),
        ),
        median: answer({ kind: "quantile", p: 0.5 }),
        mean: answer({ kind: "mean" }),
      },
      reliability: at.map((time) => ({ time, ...answer({ kind: "reliability", time, k: 1 }) })),
    };
  };
  const reached = age !== undefined && distribution.cumulativeHazard(age, params) < Infinity;
  const later = reached && answers((quantity) => givenAge(distribution, age, quantity));
  return {
    ...answers((quantity) => quantity),
    ...(neverFail && {
      everFail: answerTo(
        subject,
        functional((at) => 1 - neverFail(at), { lower: 0, upper: 1 }),
        certainty,
      ),
    }),
    ...(later && {
      given: {
        age: age as number,
        reliability: later.reliability.map((each) =>
          each.time <= (age as number) ? { ...each, interval: [1, 1] as const } : each,
        ),
        remaining: later.lives,
      },
    }),
    ...(forecast.length > 0 && { forecast: forecastOf(subject, forecast, certainty) }),
  };
}

/**
 * Answers the questions of a fit and of its parts. `brief` leaves out what the overall answer does not
 * say: the levels of covariates, and the outlook of all groups together.
 */
export function findingsOf(
  fit: Fit,
  questions: Questions,
  kind?: Certainty["kind"],
  brief = false,
): Findings {
  const certainty = { kind, level: fit.level, bound: fit.bound };
  const structure = fit.distribution.joint?.kind;
  const given = brief && structure === "groups" ? undefined : questions.given;
  const whole = lifeFindings(fit, { ...questions, given }, certainty);
  if (!("parts" in fit) || (brief && structure === "covariates")) return whole;
  const { parts, outlasts } = fit as JointFit;
  const { forecast = [] } = questions;
  const ofPart = (part: PartFit): PartFindings => {
    const { name, conditions, acceleration } = part;
    // A cause takes its failures from the same units as every other cause.
    const competes = structure === "causes" && forecast.length > 0;
    return {
      name,
      ...(acceleration && { conditions, acceleration: answerTo(fit, acceleration, certainty) }),
      ...lifeFindings(part, competes ? { ...questions, forecast: [] } : questions, certainty),
      ...(competes && { forecast: forecastOf(fit, forecast, certainty, name) }),
    };
  };
  const pairs = parts.flatMap(({ name: first }, i) =>
    parts.slice(i + 1).map(({ name: second }) => ({ first, second })),
  );
  return {
    ...whole,
    parts: parts.map(ofPart),
    ...(structure === "groups" && {
      outlasts: pairs.map((pair) => ({
        ...pair,
        ...answerTo(fit, outlasts(pair.first, pair.second), certainty),
      })),
    }),
  };
}
