import { type Interval, Random, sample } from "@hazely/core";
import { type Fitted, intervalsOf, plugInOf, standardErrorsOf } from "@hazely/core/plugin";
import { demand, type Law, rounded } from "../law.js";
import { type Kind, observer } from "../observe.js";
import { contextOf, solverOf, type Trial } from "./trial.js";
import { nameOf, quantitiesOf } from "./uncertainty.js";

/** The level of an interval that reaches one standard error each way. */
const LEVEL = 0.6827;

/**
 * The scatter of m estimates is known to 1/√2m of itself, and a coverage to 0.47/√m. Most estimators
 * pass the quick round. The second is 5 such errors wide, and large enough for large-sample theory.
 */
const ROUNDS = [
  { n: 80, samples: 30, factor: 1.4, coverage: 0.5 },
  { n: 1000, samples: 100, factor: 1.45, coverage: 0.44 },
];

/** What one estimate says of its own error. */
interface Claim {
  readonly what: string;
  /** The estimate, less the truth. */
  readonly error: number;
  readonly size: number;
  /** Whether `size` is to count the bias as well as the scatter. */
  readonly biased?: boolean;
  readonly covers?: boolean;
}

function claimsOf(trial: Trial, fitted: Fitted, random: Random): Claim[] {
  const { model, estimate } = fitted;
  const errors = standardErrorsOf(model, estimate);
  const squares = estimate.meanSquaredErrors?.();
  const wald = intervalsOf(fitted, { interval: "wald", level: LEVEL }, random);
  return quantitiesOf(trial).flatMap((quantity) => {
    const value = plugInOf(model.distribution, quantity);
    const truth = value(trial.truth);
    const error = value(estimate.params) - truth;
    const name = quantity.kind === "parameter" ? quantity.name : "";
    const sized = (kind: string, size: number | undefined, more?: Partial<Claim>): Claim[] =>
      size === undefined
        ? []
        : [{ what: `the ${kind} of ${nameOf(quantity)}`, error, size, ...more }];
    const spanning = (kind: string, ends: Interval | number[] | undefined): Claim[] =>
      ends
        ? sized(`68% ${kind}`, (ends[1] - ends[0]) / 2, {
            covers: ends[0] <= truth && truth <= ends[1],
          })
        : [];
    return [
      ...sized("standard error", errors?.[name]),
      ...sized(
        "root mean squared error",
        squares && name in squares ? Math.sqrt(squares[name]) : undefined,
        { biased: true },
      ),
      ...spanning("Wald interval", wald.of(quantity)),
      ...spanning("interval", estimate.interval?.(quantity, LEVEL)),
      ...spanning(
        "posterior interval",
        estimate.posteriorQuantiles?.(value, [(1 - LEVEL) / 2, (1 + LEVEL) / 2]),
      ),
    ];
  });
}

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function faultOf(claims: Claim[], round: (typeof ROUNDS)[number], consistent: boolean): string[] {
  // A claim that is seldom made cannot be judged, and misleads nobody.
  if (claims.length < 0.8 * round.samples) return [];
  const [{ what, biased, covers }] = claims;
  const centre = biased ? 0 : meanOf(claims.map(({ error }) => error));
  const scatter = Math.sqrt(meanOf(claims.map(({ error }) => (error - centre) ** 2)));
  const size = claims.map((claim) => claim.size).sort((a, b) => a - b)[claims.length >> 1];
  const ratio = size / scatter;
  if (!(ratio < round.factor && ratio > 1 / round.factor)) {
    return [`${what} implies an error ${rounded(ratio, 2)} times that which the estimates show`];
  }
  const coverage = meanOf(claims.map((claim) => Number(claim.covers)));
  const misses = consistent && covers !== undefined && coverage < round.coverage;
  return misses ? [`${what} holds the truth ${rounded(100 * coverage, 2)}% of the time`] : [];
}

function checkCalibration(trial: Trial, kind: Kind, seed: number): void {
  const { model, truth, estimator } = trial;
  const record = observer(model.distribution, truth, kind);
  const solve = solverOf(trial);
  const random = new Random(seed);
  let fault = "";
  for (const round of ROUNDS) {
    const claims = Array.from({ length: round.samples }, () => {
      const data = sample(
        Array.from({ length: round.n }, () => record(random.uniform(), random.uniform())),
      );
      const estimate = solve(data, random.integer(1e9));
      return estimate.ok
        ? claimsOf(trial, { model, sample: data, estimator, estimate }, random)
        : [];
    }).flat();
    const [first] = [...new Set(claims.map(({ what }) => what))].flatMap((what) =>
      faultOf(
        claims.filter((claim) => claim.what === what),
        round,
        estimator.consistent,
      ),
    );
    if (!first) return;
    fault = `in ${round.samples} samples of ${round.n} units, ${first}`;
  }
  demand(false, fault, { ...contextOf(trial), truth, observed: kind });
}

const claimsAnError = ({ offers }: Trial): boolean => [...offers].some((each) => each !== "fuzzy");

export const calibrationLaw: Law<readonly Trial[]> = {
  name: "its standard errors and intervals match the scatter of its estimates",
  applies: (trials) => trials.some(claimsAnError),
  check(trials, { seed }) {
    const claiming = trials.filter(claimsAnError);
    for (const trial of claiming) checkCalibration(trial, "exact", seed);
    // One family is enough to show an error that overlooks what censoring costs.
    const [first] = claiming;
    if (first.estimator.accepts.includes("running")) checkCalibration(first, "running", seed);
  },
};
