import type { Override } from "../catalog/catalog.js";
import { type CellName, nameOf } from "./cell.js";
import type { Chunk } from "./chunk.js";
import { isFormatOne } from "./measures.js";
import type { Plan } from "./plan.js";
import { rowsOf, type StudyRow } from "./rows.js";
import type { StudySpec } from "./spec.js";
import { type FailureCount, mergeSummaries, type Summary } from "./summary.js";
import { FORMAT_ONE, type StudyWarning } from "./warnings.js";

/** Failures of one method for one reason, in one cell. */
export interface StudyFailure extends CellName {
  readonly method: string;
  readonly reason: FailureCount["reason"];
  readonly count: number;
  /** The first few, as CELL:REPLICATION counted from 1, ready to replay. */
  readonly first: readonly string[];
  /** Of the first. */
  readonly message: string;
}

/** What `hazely simulate --json` prints. */
export interface StudyResults {
  readonly format: 1;
  readonly study: StudySpec;
  readonly versions: Readonly<Record<string, string>>;
  /** Of the earlier runs of a stored study, if other versions made some of its replications. */
  readonly earlierVersions?: readonly Readonly<Record<string, string>>[];
  /** The first-party names that the study took from a loaded plugin instead, if any. */
  readonly overrides?: readonly Override[];
  readonly rows: readonly StudyRow[];
  readonly failures: readonly StudyFailure[];
  /** Absent from results that the first release stored. */
  readonly warnings?: readonly StudyWarning[];
}

/** In replications, over all cells. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

interface CellTally {
  total: Summary | undefined;
  /** The replication that `total` has reached. */
  next: number;
  /** Chunks that came before their turn, by `from`. */
  readonly early: Map<number, { to: number; summary: Summary }>;
}

/** Takes chunks' summaries in any order and adds them up in one, so that the bits never vary. */
export class Tally {
  private readonly plan: Plan;
  private readonly cells: CellTally[];
  private done = 0;

  constructor(plan: Plan) {
    this.plan = plan;
    this.cells = plan.cells.map(() => ({ total: undefined, next: 0, early: new Map() }));
  }

  get progress(): Progress {
    return { done: this.done, total: this.cells.length * this.plan.spec.replications };
  }

  has({ cell, from }: Chunk): boolean {
    return from < this.cells[cell].next || this.cells[cell].early.has(from);
  }

  /** `chunk` is one of `chunksOf(plan)`. A repeat, as a queue may deliver, is ignored. */
  add(chunk: Chunk, summary: Summary): void {
    if (this.has(chunk)) return;
    const cell = this.cells[chunk.cell];
    cell.early.set(chunk.from, { to: chunk.to, summary });
    this.done += chunk.to - chunk.from;
    for (let due = cell.early.get(cell.next); due; due = cell.early.get(cell.next)) {
      cell.early.delete(cell.next);
      cell.total = cell.total ? mergeSummaries(cell.total, due.summary) : due.summary;
      cell.next = due.to;
    }
  }

  /** Every chunk must have been added. */
  results(): StudyResults {
    const { plan } = this;
    const totals = this.cells.map(({ total, next }, i) => {
      if (total && next === plan.spec.replications) return total;
      throw new Error(
        `cell ${i + 1} has ${next} of ${plan.spec.replications} replications in order`,
      );
    });
    const failures = plan.cells.flatMap((cell, i) =>
      totals[i].failures
        .toSorted((a, b) => a.method - b.method)
        .map(({ method, reason, count, first, message }) => ({
          ...nameOf(cell),
          ...{ method: plan.methods[method].label, reason, count },
          first: first.map((replication) => `${i + 1}:${replication + 1}`),
          message,
        })),
    );
    const measured = plan.cells.flatMap((cell, i) => rowsOf(plan, cell, totals[i]));
    const rows = measured.map(({ row }) => row);
    const warnings = measured.flatMap((each) => each.warnings);
    if (totals.some(({ sums }) => isFormatOne(sums))) warnings.unshift(FORMAT_ONE);
    const { spec: study, versions, overrides } = plan;
    return {
      format: 1,
      study,
      versions,
      ...(overrides && { overrides }),
      rows,
      failures,
      warnings,
    };
  }
}
