import { exp } from "./fast-math.js";

/** Names a family of streams. */
export type StreamKey = Int32Array;

function scramble(word: number): number {
  const x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const y = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return y ^ (y >>> 16);
}

/** Hashes any text to the key of a family of streams. */
export function streamKey(text: string): StreamKey {
  return Int32Array.from([1, 2, 3, 4], (lane) => {
    let hash = scramble(lane);
    for (let i = 0; i < text.length; i++) hash = scramble(hash + text.charCodeAt(i)) + lane;
    return hash;
  });
}

/** Right edges of equal-area layers under a falling density (Marsaglia and Tsang's ziggurat). */
function layers(count: number, edge: number, area: number, power: number): Float64Array {
  const density = (x: number): number => Math.exp(-(x ** power) / power);
  const edges = new Float64Array(count + 1);
  edges[0] = area / density(edge);
  edges[1] = edge;
  for (let i = 2; i < count; i++) {
    edges[i] = (-power * Math.log(area / edges[i - 1] + density(edges[i - 1]))) ** (1 / power);
  }
  return edges;
}

const EXPONENTIAL = /* @__PURE__ */ layers(256, 7.69711747013105, 3.949659822581572e-3, 1);
const EXPONENTIAL_HEIGHTS = /* @__PURE__ */ EXPONENTIAL.map((edge) => Math.exp(-edge));
const NORMAL = /* @__PURE__ */ layers(128, 3.442619855899, 9.91256303526217e-3, 2);
const ONE = /* @__PURE__ */ new Float64Array(1);
const TWO_TO_MINUS_24 = 1 / 16_777_216;

/** A seeded random stream (xoshiro128**). Equal seeds give equal draws on every machine. */
export class Random {
  private s0 = 0;
  private s1 = 0;
  private s2 = 0;
  private s3 = 0;

  constructor(seed: number | string = 1) {
    this.restart(streamKey(String(seed)), 0);
  }

  /** Jumps to the start of stream `index` of a family, without allocating. */
  restart(key: StreamKey, index: number): void {
    const offset = scramble(index | 0);
    this.s0 = scramble(key[0] ^ offset);
    this.s1 = scramble((key[1] + offset) | 0);
    this.s2 = scramble((key[2] - offset) | 0);
    this.s3 = scramble(key[3] ^ ~offset) | 1; // The state must not be all zero.
  }

  /** Goes on from where `other` stands, leaving `other` there. */
  copy(other: Random): void {
    this.s0 = other.s0;
    this.s1 = other.s1;
    this.s2 = other.s2;
    this.s3 = other.s3;
  }

  private word(): number {
    const { s0, s1 } = this;
    const times5 = Math.imul(s1, 5);
    const s2 = this.s2 ^ s0;
    const s3 = this.s3 ^ s1;
    this.s0 = s0 ^ s3;
    this.s1 = s1 ^ s2;
    this.s2 = s2 ^ (s1 << 9);
    this.s3 = (s3 << 11) | (s3 >>> 21);
    return Math.imul((times5 << 7) | (times5 >>> 25), 9);
  }

  /** Uniform on (0, 1), never either end. */
  uniform(): number {
    return ((this.word() >>> 6) * 67_108_864 + (this.word() >>> 6) + 0.5) / 4_503_599_627_370_496;
  }

  /** Uniform on 0, 1, …, count − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Exponential with mean 1. */
  exponential(): number {
    const word = this.word();
    const layer = word & 255;
    const x = ((word >>> 8) + 0.5) * TWO_TO_MINUS_24 * EXPONENTIAL[layer];
    // The plus tells the compiler that both branches are doubles, so that it allocates neither.
    return x < EXPONENTIAL[layer + 1] ? x : +this.#exponentialOverhang(layer, x);
  }

  #exponentialOverhang(layer: number, x: number): number {
    if (layer === 0) return EXPONENTIAL[1] + this.exponential();
    const floor = EXPONENTIAL_HEIGHTS[layer];
    const height = floor + this.uniform() * (EXPONENTIAL_HEIGHTS[layer + 1] - floor);
    return height < exp(-x) ? x : this.exponential();
  }

  /** Fills `out` with an exponential sample in ascending order: Rényi's spacings need no sort. */
  sortedExponentials(out: Float64Array): void {
    // This is `exponential()` in a loop, written out so that the state stays in registers.
    const edges = EXPONENTIAL;
    const n = out.length;
    let total = 0;
    for (let i = 0; i < n; ) {
      let s0 = this.s0 | 0;
      let s1 = this.s1 | 0;
      let s2 = this.s2 | 0;
      let s3 = this.s3 | 0;
      let layer = 0;
      let x = 0;
      for (; i < n; i++) {
        const times5 = Math.imul(s1, 5);
        const word = Math.imul((times5 << 7) | (times5 >>> 25), 9);
        const shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
        layer = word & 255;
        x = ((word >>> 8) + 0.5) * TWO_TO_MINUS_24 * edges[layer];
        if (!(x < edges[layer + 1])) break;
        total += x / (n - i);
        out[i] = total;
      }
      this.s0 = s0;
      this.s1 = s1;
      this.s2 = s2;
      this.s3 = s3;
      if (i === n) return;
      total += this.#exponentialOverhang(layer, x) / (n - i);
      out[i++] = total;
    }
  }

  /** Standard normal. */
  normal(): number {
    const word = this.word();
    const layer = word & 127;
    const x = ((word >> 7) + 0.5) * TWO_TO_MINUS_24 * NORMAL[layer];
    return Math.abs(x) < NORMAL[layer + 1] ? x : +this.#normalOverhang(layer, x);
  }

  #normalOverhang(layer: number, x: number): number {
    if (layer === 0) {
      for (;;) {
        const beyond = this.exponential() / NORMAL[1];
        if (2 * this.exponential() > beyond * beyond) return Math.sign(x) * (NORMAL[1] + beyond);
      }
    }
    const floor = Math.exp(-(NORMAL[layer] ** 2) / 2);
    const height = floor + this.uniform() * (Math.exp(-(NORMAL[layer + 1] ** 2) / 2) - floor);
    return height < Math.exp((-x * x) / 2) ? x : this.normal();
  }

  /** Gamma with rate 1. */
  gamma(shape: number): number {
    ONE[0] = 1;
    this.gammas(shape, ONE);
    return ONE[0];
  }

  /** Replaces each of `scales` with a gamma draw of that scale, by Marsaglia and Tsang's squeeze. */
  gammas(shape: number, scales: Float64Array): void {
    if (!(shape > 0 && shape < Infinity)) {
      scales.fill(Number.NaN);
      return;
    }
    const d = (shape < 1 ? shape + 1 : shape) - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (let i = 0; i < scales.length; ) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      const x2 = x * x;
      if (u < 1 - 0.0331 * x2 * x2 || Math.log(u) < x2 / 2 + d * (1 - v + Math.log(v))) {
        scales[i++] *= shape < 1 ? d * v * Math.exp(-this.exponential() / shape) : d * v;
      }
    }
  }

  /** Binomial, in time that grows only with the logarithm of `trials`. */
  binomial(trials: number, p: number): number {
    if (p > 0.5) return trials - this.binomial(trials, 1 - p);
    if (trials * p > 16) {
      // The middle order statistic of the uniforms is beta, and settles half of the trials.
      const middle = Math.ceil(trials / 2);
      const below = this.gamma(middle);
      const x = below / (below + this.gamma(trials + 1 - middle));
      return x > p
        ? this.binomial(middle - 1, p / x)
        : middle + this.binomial(trials - middle, (p - x) / (1 - x));
    }
    if (p <= 0) return 0;
    const rate = -Math.log1p(-p);
    for (let successes = 0, used = 0; ; successes++) {
      used += Math.floor(this.exponential() / rate) + 1;
      if (used > trials) return successes;
    }
  }
}
