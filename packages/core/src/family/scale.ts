import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";

/** Whether `rescaled` gives the same law in another unit of time. A Lindley has no such parameters. */
export function isScalable({ scalable, parameters }: Distribution): boolean {
  return scalable ?? Object.values(parameters).some(({ unit }) => unit !== undefined);
}

/** The parameters of a scalable family once every life is multiplied by `factor`. */
export function rescaled<K extends string>(
  { parameterNames, parameters }: Distribution<K>,
  params: Params<K>,
  factor: number,
): Params<K> {
  const moved = {} as Record<K, number>;
  for (const name of parameterNames) {
    const { unit } = parameters[name];
    moved[name] = params[name];
    if (unit === "time") moved[name] *= factor;
    else if (unit === "rate") moved[name] /= factor;
    else if (unit) moved[name] += unit === "log-time" ? Math.log(factor) : -Math.log(factor);
  }
  return moved;
}
