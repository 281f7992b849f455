import { Random } from "@hazely/core";
import { demand, type Law, rounded } from "../law.js";
import { evenly, type Kind, observer, type Recorded } from "../observe.js";
import { contextOf, estimate, LANDMARKS, landmarksOf, scaleOf, type Trial } from "./trial.js";

const PILOT = { n: 60, samples: 11 };
const LARGE = 30_000;
/** The median of |Z|, for a standard normal Z. */
const MEDIAN_ERROR = 0.6745;

/**
 * Random samples give the standard error at a small n, and it shrinks as 1/√n. An evenly spread
 * sample has no sampling error, so whatever error it leaves is bias, which must come within 4 of the
 * standard errors at a large n. Most estimators get that close on a smaller sample, which saves time.
 */
function checkConsistency(trial: Trial, kind: Kind, seed: number): void {
  const { model, truth } = trial;
  const record = observer(model.distribution, truth, kind);
  const random = new Random(seed);
  const drawn = (n: number): Recorded[] =>
    Array.from({ length: n }, () => record(random.uniform(), random.uniform()));
  const target = landmarksOf(trial, truth);
  const errorsOn = (rows: Recorded[]) => {
    const result = estimate(trial, rows, random.integer(1e9));
    const fitted = result.ok ? landmarksOf(trial, result.params) : [];
    return { result, errors: target.map((t, k) => Math.abs((fitted[k] ?? Infinity) - t)) };
  };

  const example = { ...contextOf(trial), truth };
  const pilots = Array.from({ length: PILOT.samples }, () => errorsOn(drawn(PILOT.n)));
  const typical = LANDMARKS.map(
    (_, k) => pilots.map(({ errors }) => errors[k]).sort((a, b) => a - b)[PILOT.samples >> 1],
  );
  const [refusal] = pilots.flatMap(({ result }) => (result.ok ? [] : result.message));
  const message = `it fails on most samples of ${PILOT.n} units: ${refusal}`;
  demand(typical.every(Number.isFinite), message, example);

  const measure = (rows: Recorded[]) => {
    const { result, errors } = errorsOn(rows);
    const shrink = Math.sqrt(PILOT.n / LARGE) / MEDIAN_ERROR;
    const floor = 1e-9 * scaleOf(trial);
    return { result, z: Math.max(...errors.map((e, k) => e / (typical[k] * shrink + floor))) };
  };
  if ([LARGE / 100, LARGE / 10].some((n) => measure(evenly(record, n)).z < 4)) return;
  const { result, z } = measure(evenly(record, LARGE));
  // An estimator may rightly count on the unevenness of real samples.
  if (z < 4 || measure(drawn(LARGE)).z < 4) return;
  const outcome = result.ok
    ? `gives ${JSON.stringify(result.params)}, ${rounded(z, 2)} standard errors from the truth`
    : `fails: ${result.message}`;
  demand(false, `on ${LARGE} units it ${outcome}`, example);
}

const SAMPLES: Record<Kind, string> = {
  exact: "exact times",
  running: "units still running",
  interval: "intervals",
  fuzzy: "fuzzy times",
  "late-entry": "late entry",
  truncated: "right truncation",
};

export const consistencyLaws: readonly Law<readonly Trial[]>[] = (
  Object.keys(SAMPLES) as Kind[]
).map((kind) => {
  const claims = ({ estimator }: Trial): boolean =>
    estimator.consistent && (kind === "exact" || estimator.accepts.includes(kind));
  return {
    name: `it tends to the truth, with ${SAMPLES[kind]}`,
    applies: (trials) => trials.some(claims),
    check(trials, { seed }) {
      for (const trial of trials.filter(claims)) checkConsistency(trial, kind, seed);
    },
  };
});
