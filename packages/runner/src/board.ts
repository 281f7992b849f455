import type { Chunk } from "@hazely/core/runner";

const [POSTED, CLAIMED, CLOSED, TURN, FIRST_SLOT] = [0, 1, 2, 3, 4];
const SLOTS = 4096;

/** A chunk, and its place in the order of posting. */
export interface Claim {
  readonly chunk: Chunk;
  readonly ticket: number;
}

/**
 * A ring of chunks in shared memory. One thread posts well ahead and all of them claim, so none waits
 * for a message, and none sits on a backlog while another is idle.
 */
export class Board {
  readonly memory: Int32Array;

  constructor(memory: Int32Array = Board.blank()) {
    this.memory = memory;
  }

  private static blank(): Int32Array {
    return new Int32Array(new SharedArrayBuffer(4 * (FIRST_SLOT + 3 * SLOTS)));
  }

  get posted(): number {
    return Atomics.load(this.memory, POSTED);
  }

  /** Whether nothing more will be posted. */
  get closed(): boolean {
    return Atomics.load(this.memory, CLOSED) === 1;
  }

  /** The ticket whose holder may write to a file that all share. */
  get turn(): number {
    return Atomics.load(this.memory, TURN);
  }

  passTurn(): void {
    Atomics.add(this.memory, TURN, 1);
  }

  /** Posts as many chunks as there is room for. */
  fill(chunks: Iterator<Chunk>): void {
    const { memory } = this;
    const end = Atomics.load(memory, CLAIMED) + SLOTS;
    for (let ticket = this.posted; ticket < end && !this.closed; ticket++) {
      const { done, value } = chunks.next();
      if (done) Atomics.store(memory, CLOSED, 1);
      else {
        memory.set([value.cell, value.from, value.to], FIRST_SLOT + 3 * (ticket % SLOTS));
        Atomics.store(memory, POSTED, ticket + 1);
      }
    }
  }

  claim(): Claim | undefined {
    const { memory } = this;
    for (;;) {
      const ticket = Atomics.load(memory, CLAIMED);
      if (ticket === this.posted) return undefined;
      // Read first: once it is claimed, the slot may be posted to again.
      const at = FIRST_SLOT + 3 * (ticket % SLOTS);
      const chunk = { cell: memory[at], from: memory[at + 1], to: memory[at + 2] };
      if (Atomics.compareExchange(memory, CLAIMED, ticket, ticket + 1) === ticket) {
        return { chunk, ticket };
      }
    }
  }
}
