import { supremum } from "@hazely/numerics";
import { type Choice, moved, type Spot, toward } from "./box.js";

const SWEEPS = 30;
/** A smaller relative gain is the noise of the base's own search. */
const NOISE = 1e-9;
/** How many of the cheapest changes of end are tried in every combination. */
const COMBINED = 4;

/** What it costs to move one unit of a spot to the other end of its range. */
interface Flip {
  readonly spot: Spot;
  readonly time: number;
  readonly value: number;
}

const isInside = ({ range, time }: Spot): boolean => time > range.lower && time < range.upper;

/** A search for the choice of times at which a function is greatest. */
class Climb {
  private readonly f: (choice: Choice) => number;
  private choice: Choice;
  private value: number;

  constructor(f: (choice: Choice) => number, start: Choice, value: number) {
    this.f = f;
    this.choice = start;
    this.value = value;
  }

  private try(choice: Choice): number {
    if (this.value === Infinity) return Infinity;
    const value = this.f(choice);
    if (value > this.value) [this.choice, this.value] = [choice, value];
    return value;
  }

  /** Moves a spot to the best time in its range. A line search runs only if that is not an end. */
  private place(i: number): void {
    const from = this.choice;
    const { range, time } = from[i];
    const { lower, upper } = range;
    const at = (t: number): number => this.try(moved(from, i, t));
    const between = (share: number): number => lower + share * (upper - lower);
    const probes = [lower, upper, between(0.5), time + 1e-3 * (between(0.5) - time)];
    let best = time;
    for (const probe of probes) {
      const before = this.choice;
      if (probe !== time) at(probe);
      if (this.choice !== before) best = probe;
    }
    if (best > lower && best < upper) supremum((share) => at(between(share)), 0, 1, 4);
  }

  /** Sends a half, a quarter and so on of a spot's units to an end. */
  private divide(i: number): void {
    const from = this.choice;
    const { range, time, count } = from[i];
    for (const end of [range.lower, range.upper]) {
      for (let some = count; some > 1 && end !== time; ) {
        some = Math.ceil(some / 2);
        this.try(moved(from, i, end, some));
      }
    }
  }

  /** Units that rest inside their ranges seek one time, and would creep there if they moved singly. */
  private gather(): void {
    const from = this.choice;
    const inside = from.filter(isInside);
    if (inside.length < 2) return;
    const lower = Math.min(...inside.map(({ range }) => range.lower));
    const upper = Math.max(...inside.map(({ range }) => range.upper));
    const at = (t: number): number =>
      this.try(from.map((spot) => (isInside(spot) ? toward(spot, t) : spot)));
    supremum((share) => at(lower + share * (upper - lower)), 0, 1, 4);
  }

  /** Two units may gain by changing ends together, though either alone would lose. */
  private exchange(): void {
    const from = this.choice;
    const flips: Flip[] = from.flatMap((spot, i) => {
      const { lower, upper } = spot.range;
      if (lower === upper || isInside(spot)) return [];
      const time = spot.time === lower ? upper : lower;
      return { spot, time, value: this.try(moved(from, i, time, 1)) };
    });
    const cheapest = flips.sort((x, y) => y.value - x.value).slice(0, COMBINED);
    const combine = (choice: Choice, next: number, depth: number): void => {
      if (depth > 1) this.try(choice);
      cheapest.slice(next).forEach(({ spot, time }, k) => {
        const i = choice.indexOf(spot);
        if (i >= 0) combine(moved(choice, i, time, 1), next + k + 1, depth + 1);
      });
    };
    combine(from, 0, 0);
  }

  run(): number {
    for (let sweep = 0; sweep < SWEEPS && this.value < Infinity; sweep++) {
      const before = this.value;
      const gained = (): boolean => this.value - before > NOISE * Math.abs(this.value);
      this.gather();
      for (let i = 0; i < this.choice.length; i++) this.place(i);
      for (let i = 0; i < this.choice.length; i++) this.divide(i);
      if (!gained()) this.exchange();
      if (!gained()) break;
    }
    return this.value;
  }
}

/** The greatest value of `f` that is reached by moving units from `start`, where it is `value`. */
export function climb(f: (choice: Choice) => number, start: Choice, value: number): number {
  return new Climb(f, start, value).run();
}
