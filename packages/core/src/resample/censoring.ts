import { countUpTo, type Random } from "@hazely/numerics";
import type { Row } from "../data/sample.js";
import type { Recording } from "./recording.js";

/** When units stop being watched. */
export interface Censoring {
  readonly description: string;
  /** Whether one rule serves every unit, as when a test stops. */
  readonly common: boolean;
  /** The test stops at this failure. */
  readonly failures?: number;
  /** The end of the watch for a unit like this row's: a time, or a way to draw one. */
  endOf(row: Row): number | ((random: Random) => number);
}

/** The reverse Kaplan-Meier estimate: the law of the times at which units leave unfailed. */
function withdrawals(
  rows: readonly Row[],
  timeOf: (row: Row) => number,
  isRunning: (row: Row) => boolean,
): (after: number) => (random: Random) => number {
  const times: number[] = [];
  const hazards = [0];
  let atRisk = rows.reduce((sum, { count }) => sum + count, 0);
  for (const row of rows.toSorted(
    (x, y) => timeOf(x) - timeOf(y) || Number(isRunning(x)) - Number(isRunning(y)),
  )) {
    if (isRunning(row)) {
      times.push(timeOf(row));
      hazards.push(hazards[hazards.length - 1] - Math.log1p(-row.count / atRisk));
    }
    atRisk -= row.count;
  }
  const [leaves, reached] = [Float64Array.from(times), Float64Array.from(hazards)];
  return (after) => {
    const passed = reached[countUpTo(leaves, after * (1 - Number.EPSILON))];
    return (random) => leaves[countUpTo(reached, passed + random.exponential()) - 1] ?? Infinity;
  };
}

export function censoringOf(rows: readonly Row[], { once, openSets }: Recording): Censoring {
  const isRunning = ({ a, b, d }: Row): boolean => d === Infinity && (a === b || !openSets);
  const timeOf = (row: Row): number => (row.d === Infinity ? (row.a + row.b) / 2 : row.c);
  if (once) return { description: "", common: true, endOf: timeOf };

  const running = rows.filter(isRunning);
  const failed = rows.filter((row) => !isRunning(row));
  if (running.length === 0)
    return {
      description: "Every unit is watched until it fails.",
      common: true,
      endOf: () => Infinity,
    };
  const stop = timeOf(running[0]);
  if (running.every((row) => timeOf(row) === stop) && failed.every((row) => timeOf(row) <= stop)) {
    const byCount =
      failed.some(({ a, d }) => a === stop && d === stop) &&
      rows.every(({ entry, truncatedAt }) => entry === 0 && truncatedAt === undefined);
    if (!byCount)
      return { description: `The test stops at ${stop}.`, common: true, endOf: () => stop };
    const failures = failed.reduce((sum, { count }) => sum + count, 0);
    return {
      description: `The test stops at failure ${failures}.`,
      common: true,
      failures,
      endOf: () => Infinity,
    };
  }
  const beyond = withdrawals(rows, timeOf, isRunning);
  return {
    description:
      "Running units keep their times, and each failed one draws a later time from the pattern of theirs.",
    common: false,
    endOf: (row) => (isRunning(row) ? timeOf(row) : beyond(timeOf(row))),
  };
}
