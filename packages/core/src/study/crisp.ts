import { NO_TRAPEZOIDS, Sample } from "../data/sample.js";
import type { Defuzzifier } from "../defuzzify/defuzzifier.js";
import { defuzzifying } from "../defuzzify/defuzzify.js";

/** The usual case needs no builder: every row is bounded, and the crisp times keep the rows' order. */
function inOrder(
  { vague, running }: Sample,
  defuzzifier: Defuzzifier,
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

/** `defuzzifying`, for the many small samples of a study. */
export function crispBy(defuzzifier: Defuzzifier): (sample: Sample) => Sample {
  const rebuilt = defuzzifying(defuzzifier);
  let time = new Float64Array(0);
  return (sample) => {
    const { vague, failures } = sample;
    if (failures.units > 0 || vague.entry || vague.truncatedAt || sample.conditions)
      return rebuilt(sample);
    if (time.length !== vague.a.length) time = new Float64Array(vague.a.length);
    return inOrder(sample, defuzzifier, time) ?? rebuilt(sample);
  };
}
