import { Random, streamKey } from "@hazely/numerics";
import type { SampleBuilder } from "../data/builder.js";
import type { Risk } from "../distribution/joint.js";
import type { Censoring } from "./censoring.js";
import type { Recording } from "./recording.js";

/** Units that enter a test alike. */
export interface Cohort {
  count: number;
  readonly entry: number;
  readonly truncatedAt: number;
  readonly position: number;
  readonly end: ReturnType<Censoring["endOf"]>;
}

/** Cohorts that one rule censors and one records. */
export interface Test {
  readonly cohorts: readonly Cohort[];
  /** The test stops at this failure. */
  readonly failures: number | undefined;
  readonly recording: Recording;
}

/** A failure, or with no `risk`, units that were still running. */
interface Outcome {
  readonly cohort: Cohort;
  readonly time: number;
  readonly end: number;
  readonly count: number;
  readonly risk?: Risk;
}

/**
 * Draws the failures of `count` units in order, until `end` or the `most`th. Each is the first
 * strike among the survivors, so units that never fail cost nothing, however many they are.
 */
function follow(
  cohort: Cohort,
  risks: readonly Risk[],
  count: number,
  end: number,
  most: number,
  random: Random,
  outcomes: Outcome[],
): void {
  // Even from age 0 a unit is known to have lasted so far, which keeps negative times out.
  const hazards = risks.map(({ distribution, params }) =>
    distribution.cumulativeHazard(cohort.entry, params),
  );
  const [entered] = hazards;
  const window = -Math.expm1(
    entered - risks[0].distribution.cumulativeHazard(cohort.truncatedAt, risks[0].params),
  );
  let left = count;
  for (; left > 0 && count - left < most; left--) {
    let time = Infinity;
    let struck = 0;
    for (let r = 0; r < risks.length; r++) {
      hazards[r] += random.exponential() / left;
      const hazard =
        window < 1 ? entered - Math.log1p(window * Math.expm1(entered - hazards[r])) : hazards[r];
      const next = risks[r].distribution.inverseCumulativeHazard(hazard, risks[r].params);
      if (next < time) [time, struck] = [next, r];
    }
    if (!(time <= end && time < Infinity)) break;
    outcomes.push({ cohort, time, end, count: 1, risk: risks[struck] });
    for (let r = 0; r < risks.length; r++) {
      if (r !== struck) hazards[r] = risks[r].distribution.cumulativeHazard(time, risks[r].params);
    }
  }
  if (left > 0) outcomes.push({ cohort, time: Infinity, end, count: left });
}

/** Returns a function that adds one run of `test` to a builder. `longest` stands in for an endless watch. */
export function drawer(
  { cohorts, failures = Infinity, recording }: Test,
  risksAt: (position: number) => readonly Risk[],
  conditionOf: (position: number, cause: string | undefined) => number,
  longest: number,
): (into: SampleBuilder, random: Random) => void {
  const risks = cohorts.map(({ position }) => risksAt(position));
  const key = streamKey("cohort");
  const stream = new Random();
  return (into, random) => {
    const outcomes: Outcome[] = [];
    const first = random.integer(2 ** 31);
    cohorts.forEach((cohort, i) => {
      // A stream for each, so that under other parameters each cohort still gets the same numbers.
      stream.restart(key, first + i);
      const { count, end, truncatedAt } = cohort;
      if (truncatedAt < Infinity)
        follow(cohort, risks[i], count, Infinity, failures, stream, outcomes);
      else if (typeof end === "number")
        follow(cohort, risks[i], count, end, failures, stream, outcomes);
      else
        for (let unit = 0; unit < count; unit++)
          follow(cohort, risks[i], 1, end(stream), 1, stream, outcomes);
    });
    const stop =
      failures < Infinity
        ? (Float64Array.from(outcomes, ({ time }) => time).sort()[failures - 1] ?? Infinity)
        : Infinity;
    for (const { cohort, time, end, count, risk } of outcomes) {
      const { entry, truncatedAt, position } = cohort;
      const until = Math.min(end, stop, truncatedAt);
      if (!risk || time > stop) {
        into.running(
          until < Infinity ? until : longest,
          count,
          entry,
          conditionOf(position, undefined),
        );
        continue;
      }
      const { a, b, c, d } = recording.record(time, until, random);
      const seen = (t: number): number => Math.max(entry, Math.min(t, until));
      const cause = seen(d) < Infinity ? risk.cause : undefined;
      into.add(
        seen(a),
        seen(b),
        seen(c),
        seen(d),
        1,
        entry,
        truncatedAt,
        conditionOf(position, cause),
      );
    }
  };
}
