import { cholesky, type Matrix, maximise, squareMatrix } from "@hazely/numerics";
import { logDensityOf, type Target } from "./target.js";

/** A normal approximation, for chains to start from and to size their first steps by. */
export interface Laplace {
  readonly mode: readonly number[];
  /** The Cholesky factor of the covariance, or a guess where the peak is not smooth. */
  readonly factor: Matrix;
}

/** Undefined if no point of positive density can be found. `width` guesses that of the peak. */
export function laplace(target: Target, width: number): Laplace | undefined {
  const { dimension } = target;
  const logDensity = logDensityOf(target);
  const at = (x: number, i: number) =>
    Array.from({ length: dimension }, (_, j) => (i === j ? x : 0));
  let start = at(0, 0);
  for (let tried = 0; !(logDensity(start) > -Infinity); tried++) {
    if (tried === 20 * dimension) return undefined;
    start = at(
      (tried % 2 ? -1 : 1) * 2 ** Math.floor(tried / 2 / dimension),
      (tried >> 1) % dimension,
    );
  }
  const found = maximise(logDensity, start, width);
  const exact = found.covariance && cholesky(found.covariance);
  const factor = exact ?? squareMatrix(dimension, (i, j) => (i === j ? width : 0));
  // Rounded, so that the last digits of a search, which vary with the unit of time, steer no chain.
  const round = (value: number, i: number): number => {
    const grain = 2 ** Math.floor(Math.log2(factor[i][i] / 30));
    return grain * Math.round(value / grain);
  };
  const mode = [found.x.map(round), found.x].find((x) => logDensity(x) > -Infinity);
  return {
    mode: mode ?? start,
    factor: factor.map((row, i) => row.map((entry) => round(entry, i))),
  };
}
