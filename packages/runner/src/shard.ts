import { InputError, type Plan } from "@hazely/core";
import { type Chunk, chunkEnd, chunksOf } from "@hazely/core/runner";
import { sizeOf } from "./work.js";

/** One of `count` parts of a study. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const WHOLE: Shard = { index: 1, count: 1 };
const MOST_SHARDS = 100_000;

export function checkShard({ index, count }: Shard): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= MOST_SHARDS)) {
    throw new InputError(`a study can have from 1 to ${MOST_SHARDS} shards, not ${count}`);
  }
  if (!(Number.isInteger(index) && index >= 1 && index <= count)) {
    throw new InputError(`there is no shard ${index}/${count}; they run from 1 to ${count}`);
  }
}

export function shardName({ index, count }: Shard): string {
  return count === 1 ? "the whole study" : `shard ${index}/${count}`;
}

/** Numbers the chunks of a cell from 0, by where they start. */
function positionsOf({ spec }: Plan): Map<number, number> {
  const positions = new Map<number, number>();
  for (let from = 0; from < spec.replications; from = chunkEnd(from)) {
    positions.set(from, positions.size);
  }
  return positions;
}

/** The chunks of a plan that fall to one shard. */
export class Share {
  readonly plan: Plan;
  readonly shard: Shard;
  private readonly positions: ReadonlyMap<number, number>;
  private readonly slotsPerCell: number;

  constructor(plan: Plan, shard = WHOLE, positions: Share["positions"] = positionsOf(plan)) {
    this.plan = plan;
    this.shard = shard;
    this.positions = positions;
    this.slotsPerCell = Math.ceil(positions.size / shard.count);
  }

  get slots(): number {
    return this.plan.cells.length * this.slotsPerCell;
  }

  /** Another shard's share of the same plan. */
  of(shard: Shard): Share {
    return new Share(this.plan, shard, this.positions);
  }

  /**
   * The shard that runs a chunk. Each cell deals its chunks in turn, so every shard has some of the
   * slow cells, and more replications move no chunk. The golden ratio spreads the cells' first
   * shards evenly. Stored shards depend on this rule.
   */
  ownerOf({ cell, from }: Chunk): number {
    const { count } = this.shard;
    const first = Math.floor(((Math.imul(cell, 0x9e3779b9) >>> 0) * count) / 2 ** 32);
    return 1 + ((first + (this.positions.get(from) ?? Number.NaN)) % count);
  }

  includes(chunk: Chunk): boolean {
    return chunk.cell in this.plan.cells && this.ownerOf(chunk) === this.shard.index;
  }

  /** A number below `slots` that no other chunk of this share has. */
  slotOf({ cell, from }: Chunk): number {
    const position = this.positions.get(from) ?? Number.NaN;
    return cell * this.slotsPerCell + Math.floor(position / this.shard.count);
  }

  /** In order, those that pass `test` when their turn comes. */
  *chunks(test: (chunk: Chunk) => boolean = () => true): Generator<Chunk> {
    for (const chunk of chunksOf(this.plan)) if (this.includes(chunk) && test(chunk)) yield chunk;
  }

  /** The replications in `chunks(test)`. */
  size(test?: (chunk: Chunk) => boolean): number {
    let size = 0;
    for (const chunk of this.chunks(test)) size += sizeOf(chunk);
    return size;
  }
}
