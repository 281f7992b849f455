import { type Row, type Sample, SampleBuilder } from "@hazely/core";
import { countUpTo } from "@hazely/numerics";
import { steps } from "../plot/axis.js";

const GRID = 1200;

/** Where a row's membership is at least ½, which is what Turnbull's estimate takes, and its entry. */
function timesOf({ a, b, c, d, entry }: Row): number[] {
  return [a + (b - a) / 2, d === Infinity ? d : d - (d - c) / 2, entry];
}

/** Times at ranks that are even in log odds, so that the tails keep their detail. */
function gridOf(sample: Sample): number[] {
  const all: number[] = [];
  for (const row of sample.rows()) all.push(...timesOf(row).filter((t) => t > 0 && t < Infinity));
  const sorted = Float64Array.from(all).sort();
  const reach = Math.log(4 * sorted.length);
  const ranks = steps(-reach, reach, GRID).map((x) => (sorted.length - 1) / (1 + Math.exp(-x)));
  return [...new Set([0, ...ranks.map((rank) => sorted[Math.round(rank)]), Infinity])];
}

/** One rule for both ends, so that intervals which only touch never come to overlap. */
function nearest(grid: readonly number[], t: number): number {
  const below = countUpTo(grid, t) - 1;
  return grid[below + 1] - t < t - grid[below] ? below + 1 : below;
}

/** The sample with every time rounded to a grid about as fine as a plot's pixels, so that rows merge. */
export function coarsened(sample: Sample): Sample {
  const grid = gridOf(sample);
  const size = grid.length;
  const counts = new Map<number, number>();
  for (const row of sample.rows()) {
    const [lower, upper, entry] = timesOf(row).map((t) => nearest(grid, t));
    const key = (lower * size + upper) * size + entry;
    counts.set(key, (counts.get(key) ?? 0) + row.count);
  }
  const builder = new SampleBuilder();
  for (const [key, count] of counts) {
    const [lower, upper, entry] = [size * size, size, 1].map(
      (unit) => grid[Math.floor(key / unit) % size],
    );
    builder.add(lower, lower, upper, upper, count, entry);
  }
  return builder.build();
}
