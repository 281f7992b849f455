import { type Failure, type Params, type Plan, type Row, replay } from "@hazely/core";
import { printable } from "@hazely/report/tables";

function listed(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => `${name} ${value}`)
    .join(", ");
}

function failed({ reason, message }: Failure): string {
  return `failed (${reason}): ${message}`;
}

function observation({ a, b, c, d, count, entry }: Row): string {
  const kind = (): string => {
    if (a === d) return `failed at ${a}`;
    if (a === b && c === Infinity) return `running at ${a}`;
    if (a === b && c === d) return `failed between ${a} and ${d}`;
    return `fuzzy (${(b === c ? [a, b, d] : [a, b, c, d]).join(", ")})`;
  };
  return [kind(), count !== 1 && `${count} units`, entry > 0 && `first seen at ${entry}`]
    .filter(Boolean)
    .join(", ");
}

/** Prints one replication with every digit, so that its sample can be fitted again. */
export function printReplay(plan: Plan, [cell, replication]: [number, number], json = false): void {
  const { params, n, lifetimes, sample, fits } = replay(plan, cell, replication);
  const rows = "ok" in sample ? sample : [...sample.rows()];
  const conditions = [...(("ok" in sample ? plan.cells[cell - 1] : sample).conditions ?? [])];
  if (json) {
    const record = {
      ...{ format: 1, cell, replication, params, n, lifetimes: [...lifetimes], sample: rows },
      ...(conditions.length > 0 && { conditions: Object.fromEntries(conditions) }),
      fits: fits.map(({ method, result }) => ({ method, ...result })),
    };
    console.log(JSON.stringify(record, null, 2));
    return;
  }
  const arm = ({ condition = 0 }: Row): string =>
    conditions.map(([name, values]) => `${name} ${values[condition]}: `).join("");
  const lines = [
    `Cell ${cell}, replication ${replication}: ${plan.distribution.name}, ${listed(params)}, n = ${n}`,
    "",
    "Sample",
    ...("ok" in rows ? [failed(rows)] : rows.map((row) => arm(row) + observation(row))).map(
      (line) => `  ${line}`,
    ),
    "",
    "Fits",
    ...fits.map(
      ({ method, result }) => `  ${method}: ${result.ok ? listed(result.params) : failed(result)}`,
    ),
  ];
  console.log(lines.map(printable).join("\n"));
}
