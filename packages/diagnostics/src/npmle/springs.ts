/** Spring i joins node `from[i]` to node `to[i]`. */
interface Springs {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly stiffness: Float64Array;
}

const MOST_STEPS = 200;

/**
 * How far each node moves under `forces`, with node 0 held. It is the linear system of a Newton step,
 * solved by conjugate gradients. An unfinished solution still points uphill.
 */
export function displacements(
  { from, to, stiffness }: Springs,
  forces: Float64Array,
): Float64Array {
  const size = forces.length;
  const [moves, direction, response, diagonal] = [0, 0, 0, 0].map(() => new Float64Array(size));
  for (let i = 0; i < from.length; i++) {
    if (from[i] === to[i]) continue;
    diagonal[from[i]] += stiffness[i];
    diagonal[to[i]] += stiffness[i];
  }
  const give = diagonal.map((total, k) => (k > 0 && total > 0 ? 1 / total : 0));
  const residual = forces.slice();

  for (let step = 0, initial = 0, previous = Infinity; step < MOST_STEPS; step++) {
    let error = 0;
    for (let k = 0; k < size; k++) error += give[k] * residual[k] * residual[k];
    initial ||= error;
    if (!(error > 1e-16 * initial)) break;
    for (let k = 0; k < size; k++) {
      direction[k] = give[k] * residual[k] + (error / previous) * direction[k];
    }
    previous = error;

    let energy = 0;
    response.fill(0);
    for (let i = 0; i < from.length; i++) {
      const stretch = direction[to[i]] - direction[from[i]];
      response[to[i]] += stiffness[i] * stretch;
      response[from[i]] -= stiffness[i] * stretch;
      energy += stiffness[i] * stretch * stretch;
    }
    if (!(energy > 0)) break;
    for (let k = 0; k < size; k++) {
      moves[k] += (error / energy) * direction[k];
      residual[k] -= (error / energy) * response[k];
    }
  }
  return moves;
}
