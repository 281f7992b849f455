import { SampleBuilder } from "../data/builder.js";
import type { Conditions, Row, Sample } from "../data/sample.js";
import { InputError, unknownName } from "../errors.js";

export const MOST_LEVELS = 50;

/** Whether so many distinct conditions can be the levels of a test, rather than each unit's own. */
export function areLevels(count: number, sample: Sample): boolean {
  return count <= Math.min(MOST_LEVELS, sample.units / 2);
}

export function columnOf(
  conditions: Conditions | undefined,
  name: string,
): ArrayLike<number | string> {
  const column = conditions?.get(name);
  if (column) return column;
  if (conditions) throw unknownName("condition", name, [...conditions.keys()]);
  throw new InputError(
    `the sample has no "${name}"; give each observation its conditions, or read that column from the file`,
  );
}

/** Remembers `f` for each object, since a search asks about one sample many times. */
export function remembered<K extends object, V>(f: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, f(key));
    return known.get(key) as V;
  };
}

/** Visits every row without an object for each. `time` is a typical one, and `failed` says whether it has. */
export function eachRow(
  { failures, running, vague }: Sample,
  visit: (position: number, count: number, time: number, failed: boolean) => void,
): void {
  for (const group of [failures, running]) {
    const { time, count, condition } = group;
    for (let i = 0; i < time.length; i++)
      visit(condition?.[i] ?? 0, count[i], time[i], group === failures);
  }
  const { b, c, count, condition } = vague;
  for (let i = 0; i < b.length; i++) {
    const failed = c[i] < Infinity;
    visit(
      condition?.[i] ?? 0,
      count[i],
      failed ? (b[i] + c[i]) / 2 || vague.d[i] / 3 : b[i],
      failed,
    );
  }
}

/** The number of units at each position in the sample's conditions. Never write to it. */
export const unitsAt = /* @__PURE__ */ remembered((sample: Sample): Float64Array => {
  const [column] = sample.conditions?.values() ?? [];
  const units = new Float64Array(column?.length ?? 1);
  eachRow(sample, (position, count) => {
    units[position] += count;
  });
  return units;
});

/** The distinct labels of positions that have units, in order of appearance. It stops one past `most`. */
export function labelsOf(
  sample: Sample,
  labelAt: (position: number) => string,
  most: number,
): string[] {
  const labels = new Set<string>();
  const units = unitsAt(sample);
  for (let i = 0; i < units.length && labels.size <= most; i++)
    if (units[i] > 0) labels.add(labelAt(i));
  return [...labels];
}

/**
 * Deals the rows out to `count` samples. `nested` keeps their conditions, for parts that have parts
 * of their own; otherwise equal rows merge.
 */
export function dealt(
  sample: Sample,
  count: number,
  nested: boolean,
  deal: (row: Row, position: number, to: (part: number, row: Row) => void) => void,
): Sample[] {
  const builders = Array.from({ length: count }, () => new SampleBuilder());
  const to = (part: number, { a, b, c, d, count, entry, truncatedAt, condition }: Row): void =>
    builders[part].add(a, b, c, d, count, entry, truncatedAt, nested ? condition : 0);
  for (const row of sample.rows()) deal(row, row.condition ?? 0, to);
  return builders.map((builder) => builder.build(nested ? sample.conditions : undefined));
}

/** For each position in some conditions, the place of its label among `labels`, or −1. */
export function placesAmong(
  labels: readonly string[],
  labeller: (conditions: Conditions) => (position: number) => string,
): (conditions: Conditions) => Int32Array {
  const places = new Map(labels.map((label, place) => [label, place]));
  return remembered((conditions: Conditions) => {
    const labelAt = labeller(conditions);
    const [column] = conditions.values();
    return Int32Array.from({ length: column.length }, (_, i) => places.get(labelAt(i)) ?? -1);
  });
}

/** Labels each position by its values in `columns`. */
export function labelledBy(
  columns: readonly string[],
): (conditions: Conditions | undefined) => (position: number) => string {
  return (conditions) => {
    const values = columns.map((name) => columnOf(conditions, name));
    if (values.length === 1) return (i) => String(values[0][i]);
    return (i) => columns.map((name, k) => `${name}=${values[k][i]}`).join(", ");
  };
}

/** One sample for each of `labels`, which are values of `columns`. */
export function splitter(
  columns: readonly string[],
  labels: readonly string[],
  nested: boolean,
): (sample: Sample) => Sample[] {
  const placesIn = placesAmong(labels, labelledBy(columns));
  return remembered((sample: Sample) => {
    const labelAt = labelledBy(columns)(sample.conditions);
    const places = placesIn(sample.conditions as Conditions);
    return dealt(sample, labels.length, nested, (row, position, to) => {
      if (places[position] < 0) throw unknownName(columns.join(" and "), labelAt(position), labels);
      to(places[position], row);
    });
  });
}
