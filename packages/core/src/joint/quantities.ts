import type { Joint, ModelPart } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { overHazard } from "../family/numerical.js";
import { modelOf } from "../model/model.js";
import { type Estimand, type Functional, functional, linkOf } from "../model/quantity.js";

/** A quantity of one part, as a function of the whole model's parameters, which are near `params`. */
export function ofPart(
  { family }: Joint,
  part: ModelPart,
  quantity: Estimand,
  params: Params,
): Functional {
  const { at, back } = linkOf(modelOf(family), quantity, part.params(params));
  return { kind: "function", at: (all) => at(part.params(all)), back };
}

/** P(a unit of `first` outlasts one of `second`) = ∫ S₁ f₂: stress-strength reliability. */
export function outlasting({ family }: Joint, first: ModelPart, second: ModelPart): Functional {
  const chance = (all: Params): number => {
    const [one, other] = [first.params(all), second.params(all)];
    const spread = (params: Params): number =>
      family.quantile(0.75, params) - family.quantile(0.25, params);
    const beyond = (of: Params, over: Params): number =>
      overHazard(
        (h) => Math.exp(-h - family.cumulativeHazard(family.inverseCumulativeHazard(h, over), of)),
        40,
      );
    // Over the narrower law the integrand is smooth. Two units that never fail tie, so then there is no choice.
    return family.neverFail || spread(other) <= spread(one)
      ? beyond(one, other)
      : 1 - beyond(other, one);
  };
  return functional((all) => Math.min(1, Math.max(0, chance(all))), { lower: 0, upper: 1 });
}

/** Life at use over life at a level. */
export function accelerationAt(level: ModelPart): Functional {
  return functional((all) => 1 / (level.stretch?.(all) ?? 1), { lower: 0 });
}
