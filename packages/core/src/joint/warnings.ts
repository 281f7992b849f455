import type { Sample } from "../data/sample.js";
import type { Warning } from "../estimate/estimate.js";
import { columnOf, unitsAt } from "./conditions.js";
import { type Covariate, scaleNamed } from "./terms.js";

const shown = (value: number): number => Number(value.toPrecision(4));

/** Labels that differ only in case or spacing are more often a slip than two things. */
export function labelWarnings(column: string, labels: readonly string[]): Warning[] {
  const plain = labels.map((label) => label.toLowerCase().replace(/[\s_-]/g, ""));
  return labels.flatMap((label, i) => {
    const twin = labels[plain.indexOf(plain[i])];
    const message = `Under ${column}, "${twin}" and "${label}" are kept apart. If they are the same, spell them alike.`;
    return twin === label ? [] : { code: "similar-labels", message };
  });
}

/** What to doubt about a numeric covariate, whose value in use is `value`. */
export function useWarnings(
  sample: Sample,
  column: string,
  { law, use }: Covariate,
  value: number,
): Warning[] {
  const values = columnOf(sample.conditions, column);
  const units = unitsAt(sample);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < units.length; i++) {
    if (units[i] === 0) continue;
    least = Math.min(least, Number(values[i]));
    most = Math.max(most, Number(values[i]));
  }
  const gap = Math.max(least - value, value - most);
  const tested =
    least < most
      ? `range, ${shown(least)} to ${shown(most)} (${Number((gap / (most - least)).toPrecision(2))} times its width)`
      : `value, ${shown(least)}`;
  const messages = {
    "outside-tested-range":
      gap > 1e-9 * Math.abs(value) &&
      `In use, ${column} is ${shown(value)}: ${shown(gap)} ${value < least ? "below" : "above"} the tested ${tested}. The intervals assume that the same law, and the same way of failing, hold there.`,
    "average-use":
      use === undefined &&
      `No value in use was given for ${column}, so the lives are those at the data's average, ${shown(value)}.`,
    "maybe-kelvin":
      law === "arrhenius" &&
      least > 273 &&
      !scaleNamed(column) &&
      `${column} is taken as degrees Celsius. If it is in kelvin, end its name with (K).`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
