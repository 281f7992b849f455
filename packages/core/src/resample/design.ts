import type { Random } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import type { Conditions, Row, Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import { type Joint, risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { type Failure, failure } from "../estimate/estimate.js";
import { areLevels, labelledBy } from "../joint/conditions.js";
import { type Censoring, censoringOf } from "./censoring.js";
import { type Cohort, drawer, type Test } from "./draw.js";
import { type Recording, recordingOf } from "./recording.js";

/** How a sample came about, as far as its rows show: enough to draw others like it. */
export interface Design {
  readonly ok: true;
  /** What was inferred, in words. */
  readonly description: string;
  /** Draws from the model at `params`. Each sample overwrites the one before, and a lifetime that no double holds throws. */
  sampler(params: Params): (random: Random) => Sample;
}

/** Every failure is drawn one by one. */
const MOST_FAILURES = 100_000;

function causesIn({ joint }: Distribution): Joint | undefined {
  return joint && (joint.kind === "causes" ? joint : causesIn(joint.family));
}

/** The conditions of new samples: each setting of the other columns, with each cause or none. */
function withCauses(
  conditions: Conditions,
  { columns: [column], parts }: Joint,
  settings: readonly number[],
) {
  const causes = ["", ...parts.map(({ name }) => name)];
  const columns = [...conditions].map(([name, values]): [string, (number | string)[]] => [
    name,
    settings.flatMap((position) =>
      causes.map((cause) => (name === column ? cause : values[position])),
    ),
  ]);
  const places = new Map(settings.map((position, i) => [position, i * causes.length]));
  return {
    conditions: new Map(columns),
    conditionOf: (position: number, cause = ""): number =>
      (places.get(position) as number) + causes.indexOf(cause),
  };
}

function testOf(rows: readonly Row[], censoring: Censoring, recording: Recording): Test {
  const cohorts = new Map<string, Cohort>();
  for (const row of rows) {
    const { count, entry, truncatedAt = Infinity, condition: position = 0 } = row;
    const end = censoring.endOf(row);
    const key = [
      entry,
      truncatedAt,
      position,
      typeof end === "number" ? end : `row ${cohorts.size}`,
    ].join();
    const cohort = cohorts.get(key);
    if (cohort) cohort.count += count;
    else cohorts.set(key, { count, entry, truncatedAt, position, end });
  }
  return { cohorts: [...cohorts.values()], failures: censoring.failures, recording };
}

/** The rows of each setting of the conditions but `cause`, each pointing to that setting's first position. */
function settingsOf(sample: Sample, cause: string | undefined): Map<string, Row[]> {
  const columns = [...(sample.conditions?.keys() ?? [])].filter((name) => name !== cause);
  const labelAt = labelledBy(columns)(sample.conditions);
  const settings = new Map<string, Row[]>();
  for (const row of sample.rows()) {
    const label = labelAt(row.condition ?? 0);
    const rows = settings.get(label);
    if (rows) rows.push({ ...row, condition: rows[0].condition });
    else settings.set(label, [row]);
  }
  return settings;
}

/**
 * Infers how a sample was censored and recorded, for drawing samples like it from `distribution`.
 * Entry ages, truncation ages, groups and covariates are kept unit by unit.
 */
export function designOf(sample: Sample, distribution: Distribution): Design | Failure {
  const causes = causesIn(distribution);
  if (sample.failedUnits > MOST_FAILURES) {
    return failure(
      "unsupported",
      `Samples like this one are drawn only up to ${MOST_FAILURES} failures.`,
    );
  }
  if (causes && sample.has("truncated")) {
    return failure(
      "unsupported",
      "Samples like this one cannot be drawn with both causes and truncation.",
    );
  }
  const settings = settingsOf(sample, causes?.columns[0]);
  const all = [...settings.values()].flat();
  const recording = recordingOf(all);
  // Where no one rule explains the whole sample, each group or level may have been a test of its own.
  const levels = settings.size > 1 && areLevels(settings.size, sample);
  const apart = levels && !(recording && censoringOf(all, recording).common);
  const tests: Test[] = [];
  const sentences = new Map<string, string[]>();
  for (const [label, rows] of apart ? settings : [["", all] as const]) {
    const own = recording ?? (apart ? recordingOf(rows) : undefined);
    if (!own) {
      return failure(
        "unsupported",
        "The design of this sample cannot be told: its intervals or fuzzy sets follow no common inspections or scale, so there is no knowing how another failure would have been recorded.",
      );
    }
    const censoring = censoringOf(rows, own);
    tests.push(testOf(rows, censoring, own));
    for (const text of [censoring.description, own.description])
      if (text) sentences.set(text, [...(sentences.get(text) ?? []), label]);
  }
  const kept = [
    sample.has("late-entry") && "entry age",
    sample.has("truncated") && "truncation age",
    settings.size > 1 && "conditions",
  ].filter(Boolean);
  const description = [
    ...[...sentences].map(([text, labels]) =>
      labels.length < tests.length ? `At ${labels.join("; ")}: ${text}` : text,
    ),
    ...(kept.length > 0 ? [`Each unit keeps its ${kept.join(" and ")}.`] : []),
  ].join(" ");

  const positions = [...settings.values()].map(([row]) => row.condition ?? 0);
  const { conditions, conditionOf } =
    causes && sample.conditions
      ? withCauses(sample.conditions, causes, positions)
      : { conditions: sample.conditions, conditionOf: (position: number): number => position };
  return {
    ok: true,
    description,
    sampler(params) {
      const risksAt = (position: number) =>
        risksOf(distribution, params, sample.conditions, position);
      const drawers = tests.map((test) => drawer(test, risksAt, conditionOf, sample.longest));
      const builder = new SampleBuilder();
      return (random) => {
        builder.clear();
        for (const draw of drawers) draw(builder, random);
        return builder.build(conditions);
      };
    },
  };
}
