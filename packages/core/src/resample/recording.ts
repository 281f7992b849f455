import { countUpTo, type Random } from "@hazely/numerics";
import type { Row } from "../data/sample.js";
import type { Corners } from "../fuzzy/number.js";

/** How a failure gets written down. */
export interface Recording {
  /** In words, unless it is simply exact. */
  readonly description?: string;
  /** Whether every unit is looked at once only, at its own time. */
  readonly once?: boolean;
  /** Whether an open-ended fuzzy row is one of the sets of a scale, rather than a running unit. */
  readonly openSets?: boolean;
  /** What is recorded of a failure at `t`, of a unit that is watched until `end`. */
  record(t: number, end: number, random: Random): Corners;
}

const exactly = (t: number): Corners => ({ a: t, b: t, c: t, d: t });
const between = (from: number, to: number): Corners => ({ a: from, b: from, c: to, d: to });
const isCrisp = ({ a, b, c, d }: Row): boolean => a === b && c === d;
const shown = (value: number): number => Number(value.toPrecision(6));

/** Intervals of one width, end to end: rounded times, or regular inspections. */
function lattice(sets: readonly Row[]): Recording | undefined {
  const last = sets[sets.length - 1];
  const width = last.d - last.a;
  const steps = (t: number): number => (t - last.d) / width;
  const fits = (row: Row): boolean =>
    isCrisp(row) &&
    Math.abs(steps(row.d) - Math.round(steps(row.d))) < 1e-6 &&
    Math.abs(row.a - Math.max(row.d - width, row.entry)) < 1e-6 * width;
  if (sets[0].d === last.d || !sets.every(fits)) return undefined;
  return {
    description: `Failures are known to intervals of ${shown(width)}.`,
    record(t) {
      const step = Math.ceil(steps(t));
      return between(last.d + (step - 1) * width, last.d + step * width);
    },
  };
}

/**
 * Sets that lie side by side, each rising where the one before it falls: the intervals between
 * inspections, or a scale of fuzzy sets. Between them, failures are exact if any are.
 */
function scale(
  sets: readonly Row[],
  exact: readonly Row[],
  running: readonly Row[],
): Recording | undefined {
  const crisp = sets.every(isCrisp);
  const looks =
    crisp && exact.length === 0
      ? running.filter(({ a }) => !sets.some((set) => set.a < a && a < set.d))
      : [];
  // A late unit's first interval starts at its entry, which is no inspection of the others.
  const rises = sets.filter(({ b, entry }) => b === 0 || b > entry);
  const all = [
    [0, 0],
    ...[...rises, ...looks].map(({ a, b }) => [a, b]),
    ...sets.map(({ c, d }) => [c, d]),
    [Infinity, Infinity],
  ];
  const sides = [...new Map(all.map((side) => [side.join(), side])).values()].sort(
    (x, y) => x[0] - y[0] || x[1] - y[1],
  );
  if (sides.some(([from], i) => i > 0 && from < sides[i - 1][1])) return undefined;
  const starts = Float64Array.from(sides, ([from]) => from);
  const places = new Map(sides.map((side, i) => [side.join(), i]));
  const used = new Set<number>();
  for (const { a, b, c, d, entry } of sets) {
    const place = (places.get([c, d].join()) as number) - 1;
    if (Math.max(sides[place][0], entry) !== a || Math.max(sides[place][1], entry) !== b)
      return undefined;
    used.add(place);
  }
  if (exact.some(({ a }) => used.has(countUpTo(starts, a) - 1) && !starts.includes(a)))
    return undefined;
  // Sets that seldom touch are each somebody's own guess, and no common scale.
  const touching = [...used].filter((place) => used.has(place + 1)).length;
  if (
    crisp
      ? exact.length === 0 && 2 * touching < used.size - 2
      : exact.length > 0 || 2 * touching < Math.max(1, used.size - 1)
  )
    return undefined;

  const times = [...starts.subarray(1, -1)].map(shown);
  const listed =
    times.length > 8
      ? `${times.length} times from ${times[0]} to ${times.at(-1)}`
      : times.join(", ");
  return {
    description: !crisp
      ? "Failures fall on the sample's own scale of fuzzy sets, each chosen by its membership."
      : exact.length > 0
        ? "Failures inside the sample's intervals are known only to those."
        : `Units are inspected at ${listed}.`,
    openSets: true,
    record(t, _, random) {
      let place = countUpTo(starts, t) - 1;
      const [from, to] = sides[place];
      if (t < to && random.uniform() * (to - from) > t - from) place--;
      if (exact.length > 0 && !used.has(place)) return exactly(t);
      return {
        a: sides[place][0],
        b: sides[place][1],
        c: sides[place + 1][0],
        d: sides[place + 1][1],
      };
    },
  };
}

/** Each failure takes the relative spreads of one of the sample's, around a peak that is off by chance. */
function recalled(failed: readonly Row[]): Recording | undefined {
  // A set that is certain from time 0 has no relative spread.
  if (failed.every(isCrisp) || failed.some(({ b }) => b === 0)) return undefined;
  const passed = Float64Array.from(failed, ({ count }) => count);
  for (let i = 1; i < passed.length; i++) passed[i] += passed[i - 1];
  const units = passed[passed.length - 1];
  return {
    description: "Failures are fuzzy, with the sample's own relative spreads.",
    record(t, _, random) {
      const { a, b, c, d } = failed[countUpTo(passed, units * random.uniform())];
      if (a === d) return exactly(t);
      // With u drawn ∝ μ(u)/u, the chance of a report is proportional to the true time's membership in it.
      for (;;) {
        const u = a + (d - a) * random.uniform();
        const membership = u < b ? (u - a) / (b - a) : u > c ? (d - u) / (d - c) : 1;
        if (random.uniform() * u < b * membership)
          return { a: (a * t) / u, b: (b * t) / u, c: (c * t) / u, d: (d * t) / u };
      }
    },
  };
}

/** How these rows' failures were recorded, or undefined if they do not show it. */
export function recordingOf(rows: readonly Row[]): Recording | undefined {
  const exact = rows.filter(({ a, d }) => a === d);
  const running = rows.filter((row) => row.d === Infinity && isCrisp(row));
  const sets = rows.filter((row) => row.a < row.d && !(row.d === Infinity && isCrisp(row)));
  if (sets.length === 0) return { record: exactly };
  if (exact.length === 0 && sets.every((row) => isCrisp(row) && row.a === row.entry)) {
    return {
      description: "Each unit is inspected once, at its own time.",
      once: true,
      record: (_, end) => between(0, end),
    };
  }
  return (
    (exact.length === 0 ? lattice(sets) : undefined) ??
    scale(sets, exact, running) ??
    recalled(rows.filter(({ d }) => d < Infinity))
  );
}
