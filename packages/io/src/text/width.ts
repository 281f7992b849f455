import { InputError } from "@hazely/core";
import { isValue } from "../cells/notation.js";
import type { Head } from "../columns/header.js";
import type { Plan } from "../roles/plan.js";
import { type Row, widthOf } from "../table.js";

/** Refuses a row of text whose cells may have slipped out of their columns. */
export function widthCheck(
  head: Head,
  { roles, times }: Plan,
  separator: string,
): (row: Row) => void {
  const { columns } = roles;
  const { length: width } = columns;
  const read = columns.filter((column) => (roles.of(column) ?? "ignore") !== "ignore");
  const needed = read[read.length - 1].index + 1;
  const usual = Math.min(...head.body.map(({ cells }) => cells.length));
  const spaced = separator === " ";
  const endsInNumber = columns[width - 1].numeric;
  const endsInRemark = needed === read.length && needed < width && !endsInNumber;

  return ({ cells, line, continued }) => {
    // An unquoted 1,150 pushes its second half into the last column, even an empty one.
    const pushed =
      separator === "," &&
      cells.length > Math.max(width, usual) &&
      needed < width &&
      isValue(cells[width - 1]);
    const long =
      (widthOf(cells) > width || pushed) && !(spaced && endsInRemark && !isValue(cells[needed]));
    // Spaces do not show which cell is the empty one.
    const short = cells.length < (spaced && needed > read.length && endsInNumber ? width : needed);
    if (long || short) {
      const advice = short
        ? `Fill it in${spaced ? ", or separate the cells with commas" : ""}`
        : "Put quotes around a cell that holds the separator, and name every column";
      const count = `${cells.length} ${cells.length === 1 ? "cell" : "cells"}`;
      throw new InputError(
        `this row has ${count}, but the ${head.header ? "header" : "first row"} has ${width}. ${advice}`,
        { line },
      );
    }

    const isRow = (text: string): boolean => {
      const parts = text.split(separator);
      return parts.length >= Math.max(needed, 2) && isValue(parts[times[0].index].trim());
    };
    if (continued?.some(isRow)) {
      throw new InputError(
        `a quotation mark opens here and closes on line ${line + continued.length}, which makes the rows between into one cell. Remove both marks`,
        { line },
      );
    }
  };
}
