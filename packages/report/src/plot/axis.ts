import { short } from "../numbers.js";

export interface Tick {
  readonly at: number;
  readonly text: string;
}

export interface Axis {
  readonly label?: string;
  readonly type: "linear" | "log";
  readonly domain: readonly [number, number];
  /** Whether the ticks are names, so that one cannot be told from its neighbours. */
  readonly named?: boolean;
  /** About `count` ticks, the most wanted first. Those that would collide are dropped later. */
  ticks(count: number): readonly Tick[];
}

export function steps(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + (to - from) * (i / (count - 1)));
}

/** The least and greatest finite values. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return least <= greatest ? [least, greatest] : [0, 1];
}

function roundValues([low, high]: readonly number[], count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => 1.4 * each * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

/** Round values, all with a power of ten if any needs one. */
function roundTicks(values: readonly number[]): Tick[] {
  const powers = values.some((at) => short(at).includes("e"));
  const text = (at: number): string =>
    powers && at ? at.toExponential().replace("+", "") : short(at);
  return values.map((at) => ({ at, text: text(at) }));
}

/** `pad` is the share of the range to add at each end. */
export function linear(label: string, [low, high]: readonly number[], pad = 0): Axis {
  const flat = !(high - low > 1e-12 * Math.abs(high));
  const margin = flat ? 0.1 * Math.abs(high) || 1 : pad * (high - low);
  const domain = [low - margin, high + margin] as const;
  return {
    label,
    type: "linear",
    domain,
    ticks: (count) => roundTicks(roundValues(domain, count)),
  };
}

export function logarithmic(label: string, [low, high]: readonly number[], pad = 0): Axis {
  const factor = high > low * (1 + 1e-12) ? Math.exp(pad * (Math.log(high) - Math.log(low))) : 2;
  const domain = [low / factor, high * factor] as const;
  const [first, last] = domain.map((end) => Math.floor(Math.log10(end)));
  const ticks = (count: number): Tick[] => {
    if (domain[1] < 8 * domain[0]) return roundTicks(roundValues(domain, count));
    const stride = Math.ceil((last - first) / (1.5 * count));
    const powers = steps(first, last + 1, last - first + 2)
      .map(Math.round)
      .filter((power) => power % Math.max(1, stride) === 0);
    const leads = Math.log10(domain[1] / domain[0]) * 2 < Math.max(count, 4.5) ? [1, 2, 5] : [1];
    const values = leads.flatMap((lead) => powers.map((power) => Number(`${lead}e${power}`)));
    return roundTicks(values.filter((value) => value >= domain[0] && value <= domain[1]));
  };
  return { label, type: "log", domain, ticks };
}

/** Names at 0, 1, 2 and so on. `down` puts the first at the top. */
export function categories(label: string, names: readonly string[], down = false): Axis {
  const ends = [-0.5, names.length - 0.5];
  return {
    label,
    type: "linear",
    domain: down ? [ends[1], ends[0]] : [ends[0], ends[1]],
    named: true,
    ticks: () => names.map((text, at) => ({ at, text })),
  };
}

/** Where a value lies along the axis, from 0 to 1. */
export function along({ type, domain }: Axis, value: number): number {
  const [low, high, at] = [...domain, value].map(type === "log" ? Math.log : Number);
  return (at - low) / (high - low);
}

/** The ticks that fit on `length` pixels, when each takes `size(tick)` of them. */
export function fittingTicks(
  axis: Axis,
  length: number,
  count: number,
  size: (tick: Tick) => number,
): Tick[] {
  const kept: Tick[] = [];
  const clear = (one: Tick, other: Tick): boolean =>
    length * Math.abs(along(axis, one.at) - along(axis, other.at)) >= (size(one) + size(other)) / 2;
  for (const tick of axis.ticks(count))
    if (kept.every((other) => clear(tick, other))) kept.push(tick);
  return kept.sort((one, other) => one.at - other.at);
}
