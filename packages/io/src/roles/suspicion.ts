import { choice } from "../advice.js";
import type { Column } from "../columns/column.js";
import type { Choice } from "../options.js";
import type { Plan, Roles } from "./plan.js";

/** One thing that a column could be. */
export interface Suspicion {
  readonly code: string;
  /** Completes "it may …". */
  readonly what: string;
  readonly choices: readonly Choice[];
  readonly grave?: boolean;
  /** Whether a flag has answered it. */
  readonly settled?: boolean;
}

export type Suspect = (column: Column, plan: Plan) => Suspicion | undefined;

export function ignoring({ key }: Column, { options }: Roles): Choice["options"] {
  return { ignore: [...(options.ignore ?? []), key] };
}

export function causeChoice({ subject, key }: Column): Choice {
  return choice(`${subject} gives each failure's cause`, { cause: key });
}
