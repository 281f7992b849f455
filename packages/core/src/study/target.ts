import type { Distribution } from "../distribution/distribution.js";
import type { Joint } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import { ofPart, outlasting } from "../joint/quantities.js";
import {
  type Estimand,
  type Functional,
  functional,
  plugInOf,
  type Quantity,
} from "../model/quantity.js";

/** The mean squared gap from a true curve. */
export interface CurveError {
  readonly kind: "curve";
  readonly curve: "cdf" | "density" | "reliability";
  /** The vagueness of a reliability. */
  readonly k?: number;
  /** Default: the drawn lifetimes. */
  readonly times?: readonly number[];
}

/** What each model has its own formula for, such as a hazard or one group's life. */
interface FamilyFunction {
  readonly kind: "function";
  /** `near` is where it will be looked at, which may settle the scale of its interval. */
  of(model: Distribution, near: Params): Functional;
}

/** What a study measures, in one cell. */
export interface Target {
  readonly name: string;
  readonly truth: number;
  readonly measures: Quantity | FamilyFunction | CurveError;
}

export function estimandOf(
  measures: Quantity | FamilyFunction,
  model: Distribution,
  near: Params,
): Estimand {
  return measures.kind === "function" ? measures.of(model, near) : measures;
}

const FORMS = [
  "mean",
  "median",
  "B10",
  "R(100)",
  "R(q0.5)",
  "R(q0.5; K=0.4)",
  "h(100)",
  "IMSE(10..100)",
  "cdf-error",
  "cdf-error(K=0.4)",
  "pdf-error",
];
const IMSE_TIMES = 10;

/** A target that names parts, such as `P(x>y)` or `B10[x]`. Every method's model has the truth's parts. */
function ofParts(
  name: string,
  { family, parts }: Joint,
  params: Params,
): FamilyFunction | undefined {
  const placeOf = (label: string): number => {
    const labels = parts.map((part) => part.name);
    if (labels.includes(label.trim())) return labels.indexOf(label.trim());
    throw unknownName("group or level", label.trim(), labels);
  };
  const pair = /^P\((.+?)([<>])(.+)\)$/.exec(name);
  if (pair) {
    const places = [pair[1], pair[3]].map(placeOf);
    const [first, second] = pair[2] === ">" ? places : places.reverse();
    const of = (joint: Joint) => outlasting(joint, joint.parts[first], joint.parts[second]);
    return { kind: "function", of: (model) => of(model.joint as Joint) };
  }
  const [, stem, label] = /^(.+)\[([^[]+)\]$/.exec(name) ?? [];
  if (label === undefined) return undefined;
  const place = placeOf(label);
  const own = measuresOf(stem, family, parts[place].params(params));
  if (own.kind === "curve" || own.kind === "parameter") {
    const what = own.kind === "curve" ? "a curve's error" : "this parameter";
    throw new InputError(
      `in the target ${name}, ${what} belongs to the whole model. Write ${stem}.`,
    );
  }
  return {
    kind: "function",
    of(model, near) {
      const joint = model.joint as Joint;
      const part = joint.parts[place];
      return ofPart(joint, part, estimandOf(own, joint.family, part.params(near)), near);
    },
  };
}

function measuresOf(name: string, truth: Distribution, params: Params): Target["measures"] {
  const names = [...truth.parameterNames, ...truth.derivedNames];
  if (names.includes(name)) return { kind: "parameter", name };
  const named = truth.joint && ofParts(name, truth.joint, params);
  if (named) return named;
  if (name === "mean") return { kind: "mean" };
  if (name === "median") return { kind: "quantile", p: 0.5 };
  if (name === "cdf-error") return { kind: "curve", curve: "cdf" };
  if (name === "pdf-error") return { kind: "curve", curve: "density" };

  /** The groups of `form`, in which # stands for a number. */
  const match = (form: string): string[] | undefined => {
    const pattern = form.replaceAll("#", String.raw`(?:\d+\.?\d*(?:e[+-]?\d+)?|\.\d+)`);
    return new RegExp(`^${pattern}$`).exec(name.replace(/\s/g, ""))?.slice(1);
  };
  const check = (valid: boolean, rule: string): void => {
    if (!valid) throw new InputError(`in the target ${name}, ${rule}`);
  };
  const vagueness = (text = "1"): number => {
    check(Number(text) > 0, "K must be positive");
    return Number(text);
  };
  const timeOf = (text: string): number => {
    if (!text.startsWith("q")) return Number(text);
    const p = Number(text.slice(1));
    check(p > 0 && p < 1, "q must lie between 0 and 1");
    const time = truth.quantile(p, params);
    check(time < Infinity, `that share of units never fails at ${JSON.stringify(params)}`);
    return time;
  };

  const life = match("B(#)");
  if (life) {
    const p = Number(life[0]) / 100;
    check(p > 0 && p < 1, "the percentage must lie between 0 and 100");
    return { kind: "quantile", p };
  }
  const reliability = match(String.raw`R\((q?#)(?:;K=(#))?\)`);
  if (reliability)
    return { kind: "reliability", time: timeOf(reliability[0]), k: vagueness(reliability[1]) };
  const hazard = match(String.raw`h\((q?#)\)`);
  if (hazard) {
    const time = timeOf(hazard[0]);
    return {
      kind: "function",
      of: (family) => functional((at) => family.hazard(time, at), { lower: 0 }),
    };
  }
  const span = match(String.raw`IMSE\((q?#)\.\.(q?#)(?:;K=(#))?\)`);
  if (span) {
    const [from, to] = span.slice(0, 2).map(timeOf);
    check(from < to && to < Infinity, "the first time must lie before the last");
    const step = (to - from) / (IMSE_TIMES - 1);
    const times = Array.from({ length: IMSE_TIMES }, (_, i) => from + i * step);
    return { kind: "curve", curve: "reliability", k: vagueness(span[2]), times };
  }
  const vague = match(String.raw`cdf-error\(K=(#)\)`);
  if (vague) return { kind: "curve", curve: "reliability", k: vagueness(vague[0]) };
  throw unknownName("target", name, [
    ...names,
    ...FORMS,
    ...(truth.joint ? ["P(x>y)", "B10[x]"] : []),
  ]);
}

export function targetOf(name: string, distribution: Distribution, params: Params): Target {
  const measures = measuresOf(name, distribution, params);
  if (measures.kind === "curve") {
    const { joint } = distribution;
    if (measures.times || !(joint?.use ?? joint?.family.joint?.use))
      return { name, truth: 0, measures };
    throw new InputError(
      `the target ${name} looks at the drawn lifetimes, which are not those in use. Use one such as IMSE(10..100).`,
    );
  }
  const truth = plugInOf(distribution, estimandOf(measures, distribution, params))(params);
  if (!Number.isFinite(truth)) {
    throw new InputError(
      `the true ${name} is infinite at ${JSON.stringify(params)}, so no error can be measured`,
    );
  }
  return { name, truth, measures };
}
