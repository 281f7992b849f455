import { type Choice, moved, type Spot, toward } from "./box.js";

const STEPS = 8;
/** With up to this many rows, every corner of the box is tried. */
const FEW = 9;

/** The first `early` units in order at their lower ends, and the rest at their upper ends. */
function parted(centre: Choice, early: number): Choice {
  let left = early;
  return centre.flatMap((spot) => {
    const down = Math.min(left, spot.count);
    left -= down;
    const late = [toward(spot, Infinity)];
    return down > 0 ? moved(late, 0, spot.range.lower, down) : late;
  });
}

/** Every way to put each row at one of its ends. */
function corners([first, ...rest]: Choice): Choice[] {
  if (!first) return [[]];
  return corners(rest).flatMap((others) =>
    [0, Infinity].map((end) => [toward(first, end), ...others]),
  );
}

/**
 * Where extremes usually lie: every time early or late, as for a scale, and the times pushed apart
 * or drawn together, as for a shape.
 */
export function seedsOf(centre: Choice): Choice[] {
  const spots = centre.toSorted((x, y) => x.time - y.time);
  const units = spots.reduce((sum, { count }) => sum + count, 0);
  const evenly = (last: number): number[] => [
    ...new Set(Array.from({ length: STEPS + 1 }, (_, i) => Math.round((i * last) / STEPS))),
  ];
  const huddled = (time: number): Spot[] => spots.map((spot) => toward(spot, time));
  // If the cuts share any time, they share this one.
  const meeting = Math.min(...spots.map(({ range }) => range.upper));
  const times = new Set([meeting, ...evenly(spots.length - 1).map((i) => spots[i].time)]);
  return [
    spots,
    ...evenly(units).map((early) => parted(spots, early)),
    ...[...times].map(huddled),
    ...(spots.length <= FEW ? corners(spots) : []),
  ];
}
