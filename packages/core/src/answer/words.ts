import type { Interval } from "../fuzzy/number.js";
import type { OverallAnswer } from "./answer.js";
import type { Answer, LifeFindings } from "./findings.js";

type Format = (value: number) => string;

function grouped(text: string): string {
  return text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Three significant digits, which is more than most samples can support. */
export function rounded(value: number): string {
  if (value === Infinity) return "no limit";
  const near = Number(value.toPrecision(3));
  if (near !== 0 && (Math.abs(near) < 1e-4 || Math.abs(near) >= 1e12))
    return near.toExponential(2).replace("+", "");
  return Math.abs(near) >= 100 || near === 0 ? grouped(String(near)) : near.toPrecision(3);
}

/** A number that the user gave, as given. */
export const asGiven: Format = (value) => grouped(String(value));

/** The same with its unit, which is a plural. */
export function inUnit(value: number, unit?: string): string {
  if (!unit) return asGiven(value);
  return `${asGiven(value)} ${value === 1 ? unit.replace(/(?<=[a-z]{3})s$/, "") : unit}`;
}

/** Near certainty it keeps two digits of the risk, so that 99.9987% never reads as 100%. */
function percent(share: number): string {
  if (share > 0 && share < 1e-6) return "<0.0001%";
  if (share === 1 || share <= 0.99) return `${rounded(100 * share)}%`;
  return `${(100 * share).toFixed(Math.min(12, 1 - Math.floor(Math.log10(100 * (1 - share)))))}%`;
}

export const lifeName = (key: string): string => (key.startsWith("B") ? key : `the ${key}`);

/** Items as a phrase, for a message: "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`
    : (items[0] ?? "");
}

/** The answer as sentences. */
export function inWords(answer: Omit<OverallAnswer, "text">): string[] {
  const { bound, model, parts = [], outlasts = [], pooling, threshold, populations = [] } = answer;
  const unit = answer.unit ? ` ${answer.unit}` : "";
  const level = `${Number((100 * answer.level).toPrecision(12))}%`;
  const life: Format = (value) => rounded(Math.max(0, value));
  const range = (
    ends: Interval | null,
    format: Format,
    name?: string,
    kind = "interval",
  ): string => {
    const limits = !ends
      ? undefined
      : bound
        ? `${level} ${bound} bound ${format(ends[bound === "lower" ? 0 : 1])}`
        : `${level} ${kind} ${format(ends[0])} ${ends[1] === Infinity ? "or more" : `to ${format(ends[1])}`}`;
    const remarks = [name, limits].filter(Boolean).join("; ");
    return remarks && ` (${remarks})`;
  };
  const limitsOf = ({ interval, fuzzy }: Answer, format: Format, name?: string): string =>
    fuzzy && !interval
      ? ` (${name ? `${name}; ` : ""}${format(fuzzy[0].lower)} to ${format(fuzzy[0].upper)} over all the times that the data allow)`
      : range(interval, format, name);

  const ofLife = (key: string, each: Answer, more: string): string => {
    const share = key === "median" ? "Half" : `${key.slice(1)}%`;
    const name = key === "mean" ? undefined : key;
    if (Number.isNaN(each.value)) {
      const subject =
        key === "mean"
          ? `The mean${more} life`
          : key === "median"
            ? `The median${more} life`
            : `${key}, by which ${share}${more && " of them"} fail,`;
      return each.interval
        ? `${subject} is at least ${life(each.interval[0])}${unit}, with ${level} confidence.`
        : `${subject} is undefined.`;
    }
    if (each.value === Infinity)
      return key === "mean"
        ? `The mean${more} life is infinite.`
        : `There is no ${key} in the fitted model, where fewer than ${share.toLowerCase()} ever fail.`;
    if (each.value < 0)
      return `The model puts ${lifeName(key)} below 0, so it does not suit these data.`;
    const claim =
      key === "mean"
        ? `The mean${more} life is`
        : `${share} fail ${more ? "within another" : "by"}`;
    return `${claim} ${life(each.value)}${unit}${limitsOf(each, life, name)}.`;
  };
  const ofTimes = (times: LifeFindings["reliability"]): string[] =>
    times.map((each) =>
      Number.isNaN(each.value) && each.interval
        ? `At least ${percent(each.interval[0])} last to ${inUnit(each.time, answer.unit)}, with ${level} confidence.`
        : `${percent(each.value)} last to ${inUnit(each.time, answer.unit)}${limitsOf(each, percent)}.`,
    );
  const ofForecast = ({ forecast = [] }: LifeFindings): string[] =>
    forecast.map(
      ({ horizon, units, expected, interval }) =>
        `Of ${asGiven(units)} running, expect ${rounded(expected)} to fail in the next ${inUnit(horizon, answer.unit || "time units")}${range(interval, asGiven, undefined, "prediction interval")}.`,
    );
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const ofFindings = (findings: LifeFindings, keys = Object.keys(findings.lives)): string[] => {
    const { lives, reliability, given, everFail } = findings;
    return [
      ...(everFail && everFail.value < 1
        ? [`Only ${percent(everFail.value)} ever fail${limitsOf(everFail, percent)}.`]
        : []),
      ...keys.map((key) => ofLife(key, lives[key], "")),
      ...ofTimes(reliability),
      ...(given
        ? [
            `Of units that have reached ${inUnit(given.age, answer.unit)}:`,
            ...indented([
              ...keys.map((key) => ofLife(key, given.remaining[key], " remaining")),
              ...ofTimes(given.reliability),
            ]),
          ]
        : []),
      ...ofForecast(findings),
    ];
  };

  const use = Object.entries(model?.use ?? {}).map(
    ([name, value]) =>
      `${name} ${typeof value === "number" ? Number(value.toPrecision(4)) : value}`,
  );
  const lines = use.length > 0 ? [`In use, at ${listed(use)}:`] : [];
  if (threshold)
    lines.push(
      `None fail before ${life(threshold.value)}${unit}${limitsOf(threshold, life, "threshold")}.`,
    );
  for (const { share, median } of populations)
    lines.push(
      `A population with a median life of ${life(median.value)}${unit} makes up ${percent(share.value)}${limitsOf(share, percent)}.`,
    );
  if (model?.kind === "groups") {
    for (const part of parts)
      lines.push(`${model.columns[0]} ${part.name}:`, ...indented(ofFindings(part)));
    // Every pair of many groups would bury the rest; the fits' records have them all.
    for (const each of outlasts.length <= 3 ? outlasts : []) {
      lines.push(
        `A unit of ${each.first} outlasts one of ${each.second} ${percent(each.value)} of the time${limitsOf(each, percent)}.`,
      );
    }
    lines.push(...ofForecast(answer));
  } else if (model?.kind === "causes") {
    lines.push("With all causes:", ...indented(ofFindings(answer)));
    for (const part of parts) {
      const alone = ofFindings(
        { ...part, given: undefined, forecast: [] },
        Object.keys(part.lives).filter((key) => key !== "mean"),
      );
      lines.push(`If ${part.name} were the only cause:`, ...indented(alone));
    }
    for (const part of parts)
      lines.push(
        ...ofForecast(part).map((line) =>
          line.replace(" to fail in", ` to fail of ${part.name} in`),
        ),
      );
  } else lines.push(...(use.length > 0 ? indented(ofFindings(answer)) : ofFindings(answer)));

  if (pooling) {
    const { pValue, correctedPValue } = pooling;
    const rejected = correctedPValue < 0.05;
    const rounded = (value: number): number => Number(value.toPrecision(2));
    const plain = `p ${pValue < 1e-4 ? "< 0.0001" : `= ${rounded(pValue)}`}`;
    const misleads = pValue < 0.05 && (!rejected || correctedPValue > Math.max(1e-4, 3 * pValue));
    const p = misleads
      ? `${plain}, but ${rounded(correctedPValue)} allowing for so few units`
      : plain;
    if (model?.kind === "groups")
      lines.unshift(
        rejected
          ? `The groups differ by more than chance explains (${p}).`
          : `Chance could explain the groups' difference (${p}).`,
      );
    else
      lines.push(
        rejected
          ? `Doubt this law, since separate fits of the levels do better (${p}).`
          : `Separate fits of the levels do no better than this law (${p}).`,
      );
  }
  return lines;
}
