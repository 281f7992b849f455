import { SampleBuilder } from "../data/builder.js";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import { modelOf } from "../model/model.js";
import { optimise } from "../search/optimise.js";

/** Rows that settle the parameters to about a hundredth. */
const ENOUGH_ROWS = 10_000;

/** Every so many rows of each kind, with only the conditions that those have. */
function thinned(
  { failures, running, vague, conditions = new Map() }: Sample,
  every: number,
): Sample {
  const builder = new SampleBuilder();
  const positions: number[] = [];
  for (const group of [failures, running, vague]) {
    const { count, entry, truncatedAt, condition } = group;
    for (let i = every >> 1; i < count.length; i += every) {
      const t = "time" in group ? group.time[i] : 0;
      const end = group === running ? Infinity : t;
      const [a, b, c, d] =
        "time" in group ? [t, t, end, end] : [group.a[i], group.b[i], group.c[i], group.d[i]];
      builder.add(a, b, c, d, count[i], entry?.[i], truncatedAt?.[i], positions.length);
      positions.push(condition?.[i] ?? 0);
    }
  }
  return builder.build(
    new Map([...conditions].map(([name, column]) => [name, positions.map((i) => column[i])])),
  );
}

/** For a very large sample, the fit to a few of its rows: a start that saves half the passes over all. */
export function fitOfFew(
  distribution: Distribution,
  sample: Sample,
  fixed: Partial<Params>,
): Params | undefined {
  const { failures, running, vague } = sample;
  const every = Math.floor(
    (failures.count.length + running.count.length + vague.count.length) / ENOUGH_ROWS,
  );
  if (every < 4) return undefined;
  const few = thinned(sample, every);
  const { at, derivatives } = likelihoodOf(few, distribution);
  const found = optimise(modelOf(distribution, fixed), few, at, { derivatives });
  return found.ok && found.inverseCurvature ? found.params : undefined;
}
