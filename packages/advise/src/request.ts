import { type FitRequest, InputError, type Questions } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";

/** What to advise on. The keys that it shares with a request for fits mean the same. */
export interface AdviceRequest
  extends Partial<FitRequest>,
    Pick<Questions, "at" | "lives" | "vagueness"> {
  /** A study's targets, such as `shape` or `mean`, to judge in place of B10. */
  readonly targets?: readonly string[];
  /** Default: as many as the time allows, by a fixed rule. */
  readonly replications?: number;
}

const KEYS = `distributions methods options fixed start defuzzifier by shared cause covariates
  interval level bound resamples seed at lives vagueness targets replications onProgress signal`;

export function checkRequest(request: AdviceRequest): void {
  const known = KEYS.split(/\s+/);
  for (const [key, value] of Object.entries(request))
    if (value !== undefined && !known.includes(key)) throw unknownName("option", key, known);
  if (request.vagueness && !request.at?.length)
    throw new InputError("a vagueness needs times at which to judge the reliability");
}

/** The quantities asked for, as a study's targets. With `groups`, each is asked of every one. */
export function targetsOf(
  { at = [], lives = [], vagueness, targets }: AdviceRequest,
  groups: readonly string[],
): string[] {
  const ks = ["", ...(vagueness ?? []).flatMap((k) => (k === 1 ? [] : `; K=${k}`))];
  const asked = [
    ...[...(targets ? [] : [10]), ...lives].map((percent) => `B${percent}`),
    ...at.flatMap((t) => ks.map((k) => `R(${t}${k})`)),
  ];
  const ofEach = (name: string): string[] => groups.map((group) => `${name}[${group}]`);
  return [...new Set([...(targets ?? []), ...(groups.length > 0 ? asked.flatMap(ofEach) : asked)])];
}
