import { setImmediate, setTimeout } from "node:timers/promises";
import type { Plan } from "@hazely/core";
import { runChunk, type Summary } from "@hazely/core/runner";
import { Board, type Claim } from "./board.js";
import type { EstimatesTarget, EstimateWriter } from "./estimates.js";
import { type Finished, keyOf, type Work } from "./work.js";

/** Milliseconds between reports. Each also lets the thread's event loop turn. */
const REPORT_EVERY = 20;
/** Milliseconds that a slice of a chunk should take. */
const SLICE = 4;

/** What the threads of one run share. */
export interface Shared {
  readonly board: Int32Array;
  readonly priors: Work["priors"];
  readonly estimates: EstimatesTarget | undefined;
}

/** What one thread has done since its last report. */
export interface Report {
  readonly finished: readonly Finished[];
  /** Replications done of the chunk in hand. */
  readonly underWay: number;
}

/** What the main thread uses to call off its own share of the work. */
export interface Leave {
  /** Drop the chunk in hand. */
  now: boolean;
  /** Claim no further chunk. */
  afterChunk: boolean;
}

/**
 * Runs chunks from the board until there are no more. It takes each in slices of a few milliseconds,
 * which changes no bit, so that progress and Ctrl-C never wait for a long chunk.
 */
export async function drain(
  plan: Plan,
  shared: Shared,
  send: (report: Report) => void,
  leave: Leave = { now: false, afterChunk: false },
): Promise<void> {
  const board = new Board(shared.board);
  const writer: EstimateWriter | undefined =
    shared.estimates && new (await import("./estimates.js")).EstimateWriter(plan, shared.estimates);
  let finished: Finished[] = [];
  let reported = performance.now();
  let step = { cell: -1, replications: 1 };

  function report(underWay: number): void {
    send({ finished, underWay });
    finished = [];
    reported = performance.now();
  }

  async function writeInTurn(writer: EstimateWriter, ticket: number): Promise<void> {
    while (board.turn !== ticket && !leave.now) await setTimeout(1);
    if (!leave.now) writer.flush();
  }

  async function run({ chunk, ticket }: Claim): Promise<void> {
    const { cell } = chunk;
    const prior = shared.priors.get(keyOf(chunk));
    let summary: Summary | undefined = prior?.summary;
    let from = prior?.chunk.to ?? chunk.from;
    if (step.cell !== cell) step = { cell, replications: 1 };
    do {
      const to = Math.min(from + step.replications, chunk.to);
      const started = performance.now();
      summary = runChunk(plan, { cell, from, to }, { prior: summary, onEstimate: writer?.add });
      const now = performance.now();
      const fitting = Math.ceil(((to - from) * SLICE) / Math.max(now - started, 1e-3));
      step.replications = Math.min(fitting, 4 * step.replications);
      from = to;
      const last = from === chunk.to;
      // A chunk is finished only once its estimates are written: the run ends with the last report.
      if (writer && (last || writer.full || board.turn === ticket))
        await writeInTurn(writer, ticket);
      if (leave.now) return;
      if (last && writer) board.passTurn();
      if (last) finished.push({ chunk, summary });
      if (now - reported >= REPORT_EVERY) {
        report(last ? 0 : from - chunk.from);
        await setImmediate();
      }
    } while (from < chunk.to && !leave.now);
  }

  while (!leave.now && !leave.afterChunk) {
    // Before claiming, or the last chunks could be posted in between and missed.
    const { closed } = board;
    const claim = board.claim();
    if (claim) await run(claim);
    else if (closed) break;
    else {
      report(0);
      await setTimeout(1);
    }
  }
  report(0);
}
