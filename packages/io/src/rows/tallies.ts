// Tables whose rows count units. In some, a row's meaning depends on the others.

import { InputError, type SampleBuilder } from "@hazely/core";
import { placed } from "../advice.js";
import type { Column } from "../columns/column.js";
import type { Plan } from "../roles/plan.js";
import { mayStand } from "../roles/tallies.js";
import type { Conditions } from "./conditions.js";
import type { Lives } from "./lives.js";
import type { Values } from "./values.js";

/** Units that failed between two ages, or were still running at the first if the second is Infinity. */
type Emit = (lower: number, upper: number, count: number, row: Gathered) => void;

interface Gathered {
  readonly line: number;
  /** Its position among the conditions, as a failure and as a survivor. */
  readonly conditions: readonly [failed: number, running: number];
}

interface Readout extends Gathered {
  readonly since: number | undefined;
  readonly time: number;
  readonly failures: number;
  /** Those that began the interval, or else those that left unfailed at its end. */
  readonly units?: number;
  readonly survivors?: number;
}

function checkFailures(failures: number, units: number, line: number): void {
  if (failures > units)
    throw new InputError(`${failures} failures cannot come from ${units} units`, { line });
}

/** Each group's rows follow one another in time, wherever they stand in the file. */
function emitReadouts(rows: readonly Readout[], emit: Emit): void {
  const sorted = rows.toSorted((p, q) => p.conditions[1] - q.conditions[1] || p.time - q.time);
  for (const [i, row] of sorted.entries()) {
    const [previous, next] = [sorted[i - 1], sorted[i + 1]].map((other) =>
      other?.conditions[1] === row.conditions[1] ? other : undefined,
    );
    const { line, time, failures, units } = row;
    if (next?.time === time)
      throw new InputError(
        `line ${line} has the time ${time} too. If they are different groups, name their column with --by`,
        { line: next.line },
      );
    checkFailures(failures, units ?? Infinity, line);
    const left = row.survivors ?? (units ?? 0) - failures - (next?.units ?? 0);
    if (next && left < 0) {
      throw new InputError(
        `${next.units} units began this interval, but only ${(units ?? 0) - failures} survived the last. If each row has units of its own, pass --layout inspected`,
        { line: next.line },
      );
    }
    emit(row.since ?? previous?.time ?? 0, time, failures, row);
    emit(time, Infinity, left, row);
  }
}

interface Shipment extends Gathered {
  /** The cells before the number shipped, one of which may name its period. */
  readonly labels: readonly string[];
  readonly units: number;
  /** NaN for a blank. */
  readonly returns: readonly number[];
}

/** For each shipment, its first period and the one after its last, as positions in `periods`. */
function windowsOf(rows: readonly Shipment[], periods: readonly string[]): [number, number][] {
  const width = periods.length;
  const firsts = rows.map(({ returns }) => returns.findIndex((count) => count >= 0));
  const ends = rows.map(({ returns }) => returns.findLastIndex((count) => count >= 0) + 1);
  // The columns may be ages rather than periods of the calendar. Then the blanks are on the right.
  const ages = periods.every((name, k) => name.replace(/\D/g, "") === `${k + 1}`);
  if (
    firsts.every((first) => first <= 0) &&
    ends.some((end) => end > 0 && end < width) &&
    (ages || new Set(ends).size === rows.length)
  )
    return ends.map((end) => [0, end]);

  const after = rows.map(({ labels }) => periods.findIndex((name) => labels.includes(name)) + 1);
  const distinct = (starts: readonly number[]): boolean => new Set(starts).size === starts.length;
  const staircase = firsts.map((first) => (first < 0 ? width : first));
  const fits = (starts: readonly number[]): boolean =>
    rows.every(({ returns }, i) => returns.slice(0, starts[i]).every((count) => !(count > 0)));
  const found = [
    distinct(staircase) && Math.max(...staircase) === rows.length - 1 && staircase,
    after.some((start) => start > 0) && after.filter((start) => start === 0).length < 2 && after,
    rows.length <= width + 1 && rows.map((_, i) => i),
    !rows.some(({ returns }) => returns.slice(firsts[0]).every(Number.isNaN)) &&
      ends.every((end) => end === width) &&
      (ages || firsts.some((first) => first > 0)) &&
      staircase,
  ].find((starts) => starts && fits(starts));
  if (found) return found.map((start) => [start, width]);
  throw new InputError(
    "the periods of each shipment are not clear. Leave a cell empty before the shipment, and write 0 for no returns after it",
  );
}

/** A return in a shipment's k-th period failed between k − 1 and k. */
function emitShipments(rows: readonly Shipment[], periods: readonly string[], emit: Emit): void {
  const windows = windowsOf(rows, periods);
  for (const [i, row] of rows.entries()) {
    const returns = row.returns.slice(...windows[i]).map((count) => count || 0);
    const failures = returns.reduce((sum, count) => sum + count, 0);
    checkFailures(failures, row.units, row.line);
    for (const [k, count] of returns.entries()) emit(k, k + 1, count, row);
    emit(returns.length, Infinity, row.units - failures, row);
  }
}

export class Tallies {
  private readonly readouts: Readout[] = [];
  private readonly shipments: Shipment[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly values: Values,
    private readonly lives: Lives,
    private readonly conditions: Conditions | undefined,
    private readonly builder: SampleBuilder,
  ) {
    const { roles } = plan;
    const other = roles.get("entry") ?? roles.get("truncatedAt");
    if (other)
      throw new InputError(
        `a table that counts its failures cannot use ${other.subject}. Leave it out with --ignore`,
      );
  }

  read(): void {
    const { plan, values, lives } = this;
    const { form, roles, times } = plan;
    const { line, cells } = values.row;
    const count = (column: Column | undefined, blank?: number): number | undefined =>
      column && values.count(column, blank);
    const units = count(roles.get("count"));
    const returns = form === "nevada" ? times.map((column) => values.count(column, NaN)) : [];
    const failures = count(roles.get("failures"), 0) ?? 0;
    const running = this.conditions?.read(true) ?? 0;
    const failed =
      failures > 0 || returns.some((each) => each > 0)
        ? (this.conditions?.read(false) ?? 0)
        : running;
    const row = { line, conditions: [failed, running] } as const;
    if (form === "nevada") {
      const labels = cells
        .slice(0, times[0].index)
        .filter((_, i) => i !== roles.get("count")?.index)
        .map(String);
      this.shipments.push({ ...row, labels, units: units ?? 0, returns });
      return;
    }
    const survivors = count(roles.get("survivors"), 0);
    if (times.length === 2) lives.read(times);
    else lives.between(-1, values.age(times[0]));
    const [lower, , , upper] = lives.corners;
    const since = times.length === 2 ? Math.max(lower, 0) : undefined;
    // The last row of a life table may be open, and hold only survivors.
    const time = upper === Infinity ? lower : upper;
    if (upper === Infinity && failures > 0)
      throw new InputError("failures need an upper end to their interval");
    const standing = survivors !== undefined && mayStand(roles.get("survivors") as Column);
    if (form === "readout")
      this.readouts.push({
        ...row,
        since,
        time,
        failures,
        ...(standing ? { units: failures + survivors } : { units, survivors }),
      });
    else {
      checkFailures(failures, units ?? Infinity, line);
      this.emit(since ?? (form === "counted" ? time : 0), time, failures, row);
      this.emit(time, Infinity, survivors ?? (units ?? 0) - failures, row);
    }
  }

  finish(): void {
    emitReadouts(this.readouts, this.emit);
    if (this.shipments.length > 0)
      emitShipments(
        this.shipments,
        this.plan.times.map(({ name }) => name),
        this.emit,
      );
  }

  private readonly emit: Emit = (lower, upper, count, { line, conditions }) => {
    try {
      if (count > 0)
        this.builder.add(
          lower,
          lower,
          upper,
          upper,
          count,
          0,
          Infinity,
          conditions[Number(upper === Infinity)],
        );
    } catch (error) {
      throw placed(error, { line });
    }
  };
}
