import type { Times } from "../data/sample.js";

// A log density or a cumulative hazard is a smooth function of ln t. Its sum over many rows is then
// a weighted sum of its values at a few Chebyshev points, with weights that depend on the rows alone.

const NODES = 32;
/** With fewer rows, a polynomial saves too little. */
const LONG_COLUMN = 2 * NODES;
/** The first and last few rows are summed plainly: they stretch the range, and meet the support's ends. */
const OUTLIERS = 4;
/** More rows for one polynomial would magnify the rounding error of its few values. */
const MOST_ROWS = 2048;
/** Of the two highest Chebyshev coefficients together. */
const TOLERANCE = 1e-9;

type Summer = (f: (t: number) => number) => number;

/** Σ count · f(time) over rows `from` to `to`. Where no polynomial follows f, the halves are tried. */
function summer(rows: Times, from: number, to: number): Summer {
  const { time, count } = rows;
  if (to - from < LONG_COLUMN) {
    return (f) => {
      let sum = 0;
      for (let i = from; i < to; i++) sum += count[i] * f(time[i]);
      return sum;
    };
  }
  let halves: Summer[] | undefined;
  const byHalves: Summer = (f) => {
    halves ??= [summer(rows, from, (from + to) >> 1), summer(rows, (from + to) >> 1, to)];
    return halves[0](f) + halves[1](f);
  };
  if (to - from > MOST_ROWS) return byHalves;

  const half = Math.log(time[to - 1] / time[from]) / 2;
  const nodes = Array.from({ length: NODES }, (_, j) => {
    const angle = (Math.PI * (j + 0.5)) / NODES;
    const x = Math.cos(angle);
    return {
      x,
      time: time[from] * Math.exp(half * (x + 1)),
      barycentric: (j % 2 ? -1 : 1) * Math.sin(angle),
      weight: -0,
    };
  });
  for (let i = from; i < to; i++) {
    const x = Math.log(time[i] / time[from]) / half - 1;
    let total = 0;
    for (const node of nodes) total += node.barycentric / (x - node.x);
    for (const node of nodes) node.weight += (count[i] * node.barycentric) / ((x - node.x) * total);
  }
  return (f) => {
    let sum = 0;
    let even = 0;
    let odd = 0;
    for (const { x, time, barycentric, weight } of nodes) {
      const value = f(time);
      sum += weight * value;
      even += barycentric * value;
      odd += barycentric * x * value;
    }
    const followed = Math.abs(even) + 2 * Math.abs(odd) < (TOLERANCE * NODES) / 2;
    return followed && Number.isFinite(sum) ? sum : byHalves(f);
  };
}

/** Returns Σ count · f(time) for any f, from far fewer values of f than there are rows. */
export function columnSum(rows: Times): Summer {
  const { length } = rows.time;
  const ends = Math.min(OUTLIERS, length >> 1);
  const parts = [
    summer(rows, 0, ends),
    summer(rows, ends, length - ends),
    summer(rows, length - ends, length),
  ];
  return (f) => parts[0](f) + parts[1](f) + parts[2](f);
}
