import { SampleBuilder } from "../data/builder.js";
import type { Sample } from "../data/sample.js";
import { InputError } from "../errors.js";
import type { Defuzzifier } from "./defuzzifier.js";

type Rule = Pick<Defuzzifier, "name" | "value">;

function rebuilt(sample: Sample, defuzzifier: Rule, crisp: SampleBuilder, most: number): Sample {
  crisp.clear();
  const { failures, running, vague } = sample;
  for (const group of [failures, running]) {
    const { time, count, entry, truncatedAt, condition } = group;
    const every = Math.floor(count.length / most) || 1;
    for (let i = every >> 1; i < count.length; i += every) {
      const units = every * count[i];
      if (group === running) crisp.running(time[i], units, entry?.[i], condition?.[i]);
      else crisp.failed(time[i], units, entry?.[i], truncatedAt?.[i], condition?.[i]);
    }
  }
  const { a, b, c, d, count, entry, truncatedAt, condition } = vague;
  const every = Math.floor(count.length / most) || 1;
  for (let i = every >> 1; i < a.length; i += every) {
    const age = entry ? entry[i] : 0;
    if (d[i] === Infinity) {
      crisp.running((a[i] + b[i]) / 2, every * count[i], age, condition?.[i]);
      continue;
    }
    const time = defuzzifier.value({ a: a[i], b: b[i], c: c[i], d: d[i] });
    if (!(time > 0 && time < Infinity && time >= age)) {
      const row = [a[i], b[i], c[i], d[i]].join(", ");
      throw new InputError(
        `${defuzzifier.name} turns (${row}) into ${time}, which cannot be its lifetime`,
      );
    }
    crisp.failed(time, every * count[i], age, truncatedAt?.[i], condition?.[i]);
  }
  return crisp.build(sample.conditions);
}

/**
 * Returns `defuzzify` for one defuzzifier, in memory that each call takes over from the one before.
 * For a rough result, about `most` rows of each kind, evenly spaced, stand for all.
 */
export function defuzzifying(defuzzifier: Rule, most = Infinity): (sample: Sample) => Sample {
  const builder = new SampleBuilder();
  return (sample) =>
    sample.vague.units > 0 || sample.units > most
      ? rebuilt(sample, defuzzifier, builder, most)
      : sample;
}

/** Makes each bounded interval or fuzzy time exact, and each open-ended one "still running at (a + b)/2". */
export function defuzzify(
  sample: Sample,
  defuzzifier: Pick<Defuzzifier, "name" | "value">,
): Sample {
  return defuzzifying(defuzzifier)(sample);
}
