import type { Chart, Cloud, Density, Problem } from "@hazely/bayes";
import { exp } from "@hazely/numerics";

/** Nodes on each side of the peak, along each axis, for one, two and three dimensions. */
const REACHES = [2048, 256, 64];
export const MOST_DIMENSIONS = REACHES.length;
/** The lattice ends where every integrand has fallen below e^(−DEPTH) of the peak. */
const DEPTH = 15;
/** Beyond this many standard deviations, nodes thin out geometrically, to cross a heavy tail. */
const CORE = 5;
const EMPTY = 0;
const OUTSIDE = -1;

/** The nodes of one lattice, with the weights of the trapezoid rule. */
export interface Rule extends Cloud {
  readonly weights: Float64Array;
  /** Less the greatest. */
  readonly logWeights: Float64Array;
  /** The weight of nodes beside a cliff, where the density ends without falling. */
  readonly cutOff: number;
  /** Which of the lattices with twice the step each node lies on, from 0 to 2^dimension − 1. */
  readonly parities: readonly number[];
  /** The node one step along an axis, forward (1) or back (−1). It is negative if there is none. */
  neighbour(node: number, axis: number, direction: number): number;
}

/**
 * How much more than the density, as a logarithm, the integrands of the variances and of the loss
 * weigh a point against the peak. They reach further into a tail than the density does.
 */
function emphasisOf({ unknowns, loss }: Problem, peak: Float64Array): (at: Float64Array) => number {
  const units = unknowns.map(({ axis }, i) => axis.slope(peak[i + 1]));
  const exponents = unknowns.map((_, i) => loss.exponent(peak[i + 1]));
  return (at) => {
    let distance = 1;
    let ofLoss = 0;
    for (let i = 0; i < units.length; i++) {
      distance = Math.max(distance, Math.abs(at[i + 1] - peak[i + 1]) / units[i]);
      if (loss.form !== "squared")
        ofLoss = Math.max(ofLoss, loss.exponent(at[i + 1]) - exponents[i]);
    }
    return Math.max(2 * Math.log(distance), ofLoss);
  };
}

/**
 * The trapezoid rule in standard coordinates, whose error on a smooth density falls exponentially
 * with the step. Nodes spread outward from the peak, so they follow a ridge wherever it bends.
 */
export class Lattice {
  private readonly reach: number;
  private readonly strides: number[];
  /** For each cell of a box about the peak: its node plus 1, or EMPTY or OUTSIDE. */
  private readonly box: Int32Array;
  /** What follows is reused from one rule to the next, so only the start of each list counts. */
  private readonly visited: number[] = [];
  private visits = 0;
  private readonly cells: number[] = [];
  private readonly parities: number[] = [];
  /** For each node, its log weight and then its unknowns. */
  private readonly records: number[] = [];
  private memory = new Float64Array(0);
  /** For each step, the standard coordinate of each place along an axis, and its log Jacobian. */
  private readonly scales = new Map<number, { z: Float64Array; logSlope: Float64Array }>();

  constructor(dimension: number) {
    this.reach = REACHES[dimension - 1];
    const side = 2 * this.reach + 1;
    this.strides = Array.from({ length: dimension }, (_, axis) => side ** axis);
    this.box = new Int32Array(side ** dimension);
  }

  /** The least step at which the box still reaches far into the tails. */
  get leastStep(): number {
    return (2 * CORE) / this.reach;
  }

  private scaleOf(step: number) {
    let scale = this.scales.get(step);
    if (!scale) {
      const u = new Float64Array(2 * this.reach + 1).map(
        (_, i) => ((i - this.reach) * step) / CORE,
      );
      scale = {
        z: u.map((each) => CORE * Math.sinh(each)),
        logSlope: u.map((each) => Math.log(Math.cosh(each))),
      };
      this.scales.set(step, scale);
    }
    return scale;
  }

  /** The rule holds until the next is laid. `tick` is called now and then. */
  lay(
    problem: Problem,
    { mode, factor }: Chart,
    density: Density,
    step: number,
    tick?: () => void,
  ): Rule {
    const { box, strides, reach, visited, cells, parities, records } = this;
    const { z, logSlope } = this.scaleOf(step);
    const dimension = strides.length;
    const side = 2 * reach + 1;
    for (; this.visits > 0; this.visits--) box[visited[this.visits - 1]] = EMPTY;

    const x = Float64Array.from(mode);
    const out = new Float64Array(dimension + 1);
    density.evaluate(x, out);
    const emphasis = emphasisOf(problem, out.slice());
    const base = out[0];
    const frontier: number[] = [];
    let greatest = 0;
    let nodes = 0;

    const visit = (cell: number): void => {
      let logWeight = -base;
      let parity = 0;
      for (let i = 0; i < dimension; i++) x[i] = mode[i];
      for (let j = 0, rest = cell; j < dimension; j++, rest = (rest / side) | 0) {
        const place = rest % side;
        for (let i = j; i < dimension; i++) x[i] += factor[i][j] * z[place];
        logWeight += place === 0 || place === side - 1 ? Number.NaN : logSlope[place];
        parity |= (place & 1) << j;
      }
      density.evaluate(x, out);
      logWeight += out[0];
      visited[this.visits++] = cell;
      if (this.visits % 64 === 0) tick?.();
      box[cell] = OUTSIDE;
      if (!(logWeight > -Infinity)) return;
      const node = nodes++;
      box[cell] = node + 1;
      cells[node] = cell;
      parities[node] = parity;
      out[0] = logWeight;
      for (let i = 0; i <= dimension; i++) records[node * (dimension + 1) + i] = out[i];
      if (logWeight > greatest) greatest = logWeight;
      const depth = greatest - logWeight;
      if (depth < DEPTH || depth - emphasis(out) < DEPTH) frontier.push(node);
    };

    const besideCliffs: number[] = [];
    visit((box.length - 1) / 2);
    for (const node of frontier) {
      for (let i = 0; i < 2 * dimension; i++) {
        const cell = cells[node] + (i & 1 ? 1 : -1) * strides[i >> 1];
        if (box[cell] === EMPTY) visit(cell);
        if (box[cell] === OUTSIDE) besideCliffs.push(node);
      }
    }

    const [weights, logWeights, ...columns] = this.columnsOf(nodes, greatest);
    return {
      columns,
      weights,
      logWeights,
      parities,
      cutOff: besideCliffs.reduce((sum, node) => sum + weights[node], 0),
      neighbour: (node, axis, direction) => box[cells[node] + direction * strides[axis]] - 1,
    };
  }

  /** The records as columns: the weights, their logarithms against the greatest, and each unknown. */
  private columnsOf(nodes: number, greatest: number): Float64Array[] {
    const { records } = this;
    const width = this.strides.length + 1;
    if (this.memory.length < nodes * (width + 1)) this.memory = new Float64Array(2 * nodes * width);
    const columns: Float64Array[] = [];
    for (let j = 0; j <= width; j++) columns.push(this.memory.subarray(j * nodes, (j + 1) * nodes));
    const [weights, logWeights] = columns;
    let total = 0;
    for (let i = 0; i < nodes; i++) {
      for (let j = 0; j < width; j++) columns[j + 1][i] = records[i * width + j];
      logWeights[i] -= greatest;
      weights[i] = exp(logWeights[i]);
      total += weights[i];
    }
    for (let i = 0; i < nodes; i++) weights[i] /= total;
    return columns;
  }
}
