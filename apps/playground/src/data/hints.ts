import type { ColumnReading, ReadOptions, Role } from "@hazely/io";

/** How to read the data. A list of statuses that is one string is as typed, with `|` between them. */
export type Hints = Omit<ReadOptions, "file">;

/** The roles that a user can give. */
export type GivenRole = Exclude<Role & keyof Hints, "unit">;

export const GIVEN_ROLES: Readonly<Record<GivenRole, string>> = {
  time: "Lifetime",
  status: "Status",
  count: "Count",
  by: "Group",
  cause: "Cause",
  covariates: "Stress",
  factors: "Factor",
  lower: "Lower end",
  upper: "Upper end",
  from: "Start date",
  to: "End date",
  asOf: "Last seen",
  entry: "Entry age",
  truncatedAt: "Seen if failed by",
  ignore: "Ignored",
};

/** With those that only a table's layout gives. */
export const ROLES: Readonly<Record<Role, string>> = {
  ...GIVEN_ROLES,
  ...{ corner: "Fuzzy time", failures: "Failures", survivors: "Survivors" },
  ...{ returns: "Returns", unit: "Unit" },
};

/** The hints that name no column. */
export const SETTINGS = {
  failed: "Means failed",
  running: "Means running",
  before: "Means failed before",
  asOf: "Records end on",
  dates: "Order in dates",
  unit: "Unit of life",
  layout: "Layout",
  vague: "Spread of ~ times",
  decimal: "Decimal mark",
  sheet: "Sheet",
} as const;

export type Setting = keyof typeof SETTINGS;

/** The reader's questions that a typed value answers, by their codes. */
export const TYPED: Readonly<Partial<Record<string, Setting>>> = {
  "as-of": "asOf",
  vague: "vague",
};

const STATUSES = ["failed", "running", "before"] as const;

/** The ways to give the lifetimes. Choosing one gives up the others. */
const FORMS: readonly (readonly GivenRole[])[] = [["time"], ["lower", "upper"], ["from", "to"]];

function keysFor(hints: Hints, role: GivenRole): readonly string[] {
  return [hints[role] ?? []].flat();
}

const givenRoles = Object.keys(GIVEN_ROLES) as GivenRole[];

/** What the user said comes first, since a refusal may stop the reader before it gets that far. */
export function roleOf({ key, role }: ColumnReading, hints: Hints): Role | undefined {
  return givenRoles.findLast((each) => keysFor(hints, each).includes(key)) ?? role;
}

export function withRole(hints: Hints, column: ColumnReading, role: GivenRole): Hints {
  const replaced = FORMS.some((form) => form.includes(role))
    ? FORMS.filter((form) => !form.includes(role)).flat()
    : [];
  const roles = givenRoles.map((each) => {
    const others = keysFor(hints, each).filter((key) => key !== column.key);
    const keys = each === role ? [...others, column.key] : replaced.includes(each) ? [] : others;
    const isList = each === "covariates" || each === "factors" || each === "ignore";
    return [each, isList && keys.length > 0 ? keys : keys.at(-1)];
  });
  // What the values meant was said of the old status column.
  const recoded = role === "status" || roleOf(column, hints) === "status";
  const forgotten = recoded ? STATUSES.map((each) => [each, undefined]) : [];
  return { ...hints, ...Object.fromEntries([...roles, ...forgotten]) };
}

export function textOf(hint: Hints[Setting] = ""): string {
  return typeof hint === "string" ? hint : hint.map((value) => value || '""').join(" | ");
}

export function readOptionsOf(hints: Hints): ReadOptions {
  const given = Object.entries(hints).flatMap(([name, hint]) => {
    if (typeof hint !== "string" || !(name in SETTINGS)) return hint ? [[name, hint]] : [];
    if (hint.trim() === "") return [];
    const values = hint.split("|").map((value) => value.trim().replace(/^""$/, ""));
    return [[name, STATUSES.some((each) => each === name) ? values : hint.trim()]];
  });
  return Object.fromEntries(given);
}
