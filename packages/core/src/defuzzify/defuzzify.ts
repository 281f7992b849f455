import { SampleBuilder } from "../data/builder.js";
import { NO_TRAPEZOIDS, Sample } from "../data/sample.js";
import { InputError } from "../errors.js";
import type { Defuzzifier } from "./defuzzifier.js";

type Rule = Pick<Defuzzifier, "name" | "value">;

/** The usual case needs no builder: every row is bounded, and the crisp times keep the rows' order. */
function inOrder(
  { vague, running }: Sample,
  defuzzifier: Rule,
  time: Float64Array,
): Sample | undefined {
  const { a, b, c, d, count, units } = vague;
  let last = 0;
  for (let i = 0; i < a.length; i++) {
    if (d[i] === Infinity) return undefined;
    const value = defuzzifier.value({ a: a[i], b: b[i], c: c[i], d: d[i] });
    if (!(value > last && value < Infinity)) return undefined;
    time[i] = value;
    last = value;
  }
  return new Sample(
    { time, count, entry: undefined, truncatedAt: undefined, condition: undefined, units },
    running,
    NO_TRAPEZOIDS,
    0,
  );
}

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
  let time = new Float64Array(0);
  return (sample) => {
    const { vague, failures } = sample;
    const long = sample.units > most;
    if (vague.units === 0 && !long) return sample;
    if (long || failures.units > 0 || vague.entry || vague.truncatedAt || sample.conditions)
      return rebuilt(sample, defuzzifier, builder, most);
    if (time.length !== vague.a.length) time = new Float64Array(vague.a.length);
    return inOrder(sample, defuzzifier, time) ?? rebuilt(sample, defuzzifier, builder, most);
  };
}

/** Makes each bounded interval or fuzzy time exact, and each open-ended one "still running at (a + b)/2". */
export function defuzzify(
  sample: Sample,
  defuzzifier: Pick<Defuzzifier, "name" | "value">,
): Sample {
  return defuzzifying(defuzzifier)(sample);
}
