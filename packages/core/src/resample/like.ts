import * as v from "valibot";
import { type Observation, sample as sampleOf } from "../data/observation.js";
import type { Row, Sample } from "../data/sample.js";
import { about, InputError } from "../errors.js";
import { jointModel, type Structure } from "../joint/model.js";
import { described } from "../scheme/options.js";
import { defineScheme, type SchemeFactory } from "../scheme/scheme.js";
import { designOf } from "./design.js";

type Roles = Omit<Structure, "shared">;

const columnsOf = ({ by, cause, covariates = {} }: Roles): string[] =>
  [by, cause, ...Object.keys(covariates)].filter((name) => name !== undefined);

function kindOf({ a, b, c, d }: Row): Exclude<Observation, number> {
  if (a === d) return { failed: a };
  if (a === b && c === d) return d < Infinity ? { between: [a, d] } : { running: a };
  // JSON has no Infinity, so an open set is written without its upper corners.
  return (d < Infinity ? { a, b, c, d } : { a, b }) as Row;
}

/** A sample as the `rows` of `like`: plain JSON, with the conditions that `roles` names. */
export function rowsLike(sample: Sample, roles: Roles = {}): Observation[] {
  const names = columnsOf(roles);
  const columns = [...(sample.conditions ?? [])].filter(([name]) => names.includes(name));
  // Groups and a factor's levels are ordered as they first appear, which must not change.
  const rows = [...sample.rows()].sort((x, y) => (x.condition ?? 0) - (y.condition ?? 0));
  return rows.map((row) => {
    const { count, entry, truncatedAt = Infinity, condition = 0 } = row;
    const conditions = Object.fromEntries(columns.map(([name, all]) => [name, all[condition]]));
    const details = {
      ...(count > 1 && { count }),
      ...(entry > 0 && { entry }),
      ...(truncatedAt < Infinity && { truncatedAt }),
      ...(columns.length > 0 && { conditions }),
    };
    const bare = row.a === row.d && Object.keys(details).length === 0;
    return bare ? row.a : { ...kindOf(row), ...details };
  });
}

function observed(rows: readonly Observation[], roles: Roles): Sample {
  const opened = (row: Observation): Observation =>
    typeof row === "object" && row !== null && "a" in row && !("c" in row || "d" in row)
      ? { ...(row as Row), c: Infinity, d: Infinity }
      : row;
  const sample = about("rows", () => sampleOf(rows.map(opened)));
  const idle = [...(sample.conditions?.keys() ?? [])].find((x) => !columnsOf(roles).includes(x));
  if (idle === undefined) return sample;
  throw new InputError(
    `the rows have the condition "${idle}". Name it in by, cause or covariates, or leave it out.`,
  );
}

const options = /* @__PURE__ */ (() => ({
  rows: described(
    v.custom<readonly Observation[]>(Array.isArray, "must be a list of observations"),
    'The observed sample, such as [450, {"running": 460, "count": 2}]',
  ),
  by: described(v.optional(v.string()), "The condition that names each unit's group"),
  cause: described(v.optional(v.string()), "The condition that names each failure's cause"),
  covariates: described(
    v.optional(
      v.record(
        v.string(),
        v.strictObject({
          law: v.optional(v.picklist(["linear", "log", "arrhenius", "factor"])),
          use: v.optional(v.union([v.number(), v.string()])),
        }),
      ),
    ),
    "The conditions that lengthen or shorten life, each with its law and its value in use",
  ),
}))();

/** Samples like an observed one: of its size, and censored and recorded as it seems to have been. */
export const like: SchemeFactory<typeof options> = /* @__PURE__ */ defineScheme({
  name: "like",
  description: "Whole samples with the design of an observed one",
  options,
  prepare(n, { rows, ...roles }) {
    const { units } = observed(rows, roles);
    if (n !== units) {
      throw new InputError(
        `like keeps the design of its ${units} units, so it cannot draw ${n}. Set sizes to [${units}].`,
      );
    }
    return () => {
      throw new InputError("like draws whole samples, and cannot record given lifetimes");
    };
  },
  samples({ rows, ...roles }) {
    const sample = observed(rows, roles);
    return {
      model(family, shared, held) {
        const model = jointModel(family, sample, { ...roles, shared }, held);
        if ("ok" in model) throw new InputError(model.message);
        return model;
      },
      sampler(model, params) {
        const design = designOf(sample, model);
        if (!design.ok) throw new InputError(design.message);
        return design.sampler(params);
      },
    };
  },
});
