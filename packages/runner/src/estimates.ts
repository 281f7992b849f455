import {
  closeSync,
  fsyncSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import type { EstimateRecord, Plan } from "@hazely/core";
import { csvCell } from "@hazely/core/runner";
import { draftOf, onDisk, renameDurably } from "./files.js";
import { Lock } from "./lock.js";
import type { Controls } from "./work.js";

/** Bytes that a thread may hold back while earlier chunks are being written. */
const MOST_HELD = 32 * 2 ** 20;

/** An open file, which all threads of a process can write to. */
export interface EstimatesTarget {
  readonly fd: number;
  readonly path: string;
}

/** An interval may have an infinite end, which must not read as a missing one. */
function endCell(end: number): string {
  return String(end).replace("Infinity", "Inf");
}

/** Opens the file for `action`. It takes its name only if `action` succeeds, so it is never a part. */
export async function withEstimates(
  path: string,
  plan: Plan,
  options: Controls,
  action: (target: EstimatesTarget) => Promise<void>,
): Promise<void> {
  async function writeTo(file: string, sync: boolean): Promise<void> {
    const fd = onDisk("write", path, () => openSync(file, "w"));
    try {
      const params = Object.keys(plan.cells[0].given).map((name) => csvCell(`params.${name}`));
      const header = `cell,replication,${params},n,method,target,truth,estimate,lower,upper,failure\n`;
      onDisk("write", path, () => writeFileSync(fd, header));
      await action({ fd, path });
      if (sync) onDisk("write", path, () => fsyncSync(fd));
    } finally {
      closeSync(fd);
    }
  }

  const existing = onDisk("write", path, () => statSync(path, { throwIfNoEntry: false }));
  // A pipe or a device cannot be replaced, and a link should stay a link.
  if (existing?.isFile() === false) return writeTo(path, false);
  const final = existing ? realpathSync(path) : path;
  const lock = await Lock.take(final, options, "file");
  try {
    await writeTo(draftOf(final), true).catch((error: unknown) => {
      rmSync(draftOf(final), { force: true });
      throw error;
    });
    lock.check();
    renameDurably(draftOf(final), final);
  } finally {
    lock.release();
  }
}

/** One thread's lines, held until it is that thread's turn to write. */
export class EstimateWriter {
  private readonly plan: Plan;
  private readonly target: EstimatesTarget;
  private cell = -1;
  /** The columns that do not change within a cell, by method and target. */
  private labels: string[][] = [];
  private text = "";
  private held = Buffer.allocUnsafe(MOST_HELD);
  private length = 0;

  constructor(plan: Plan, target: EstimatesTarget) {
    this.plan = plan;
    this.target = target;
  }

  get full(): boolean {
    return this.length > MOST_HELD * 0.9;
  }

  readonly add = (record: EstimateRecord): void => {
    const { cell, replication, method, target, value, interval, reason = "" } = record;
    if (cell !== this.cell) this.enter(cell);
    const numbers = `${csvCell(value)},${interval?.map(endCell) ?? ","}`;
    this.text += `${cell + 1},${replication + 1},${this.labels[method][target]},${numbers},${reason}\n`;
    if (this.text.length > 2 ** 15) this.pack();
  };

  flush(): void {
    const { fd, path } = this.target;
    this.pack();
    onDisk("write", path, () => writeFileSync(fd, this.held.subarray(0, this.length)));
    this.length = 0;
  }

  private pack(): void {
    const needed = this.length + Buffer.byteLength(this.text);
    if (needed > this.held.length) this.held = Buffer.concat([this.held], 2 * needed);
    this.length += this.held.write(this.text, this.length);
    this.text = "";
  }

  private enter(cell: number): void {
    const { methods, cells } = this.plan;
    const { given, n, targets } = cells[cell];
    const setting = Object.values(given);
    this.cell = cell;
    this.labels = methods.map(({ label }) =>
      targets.map(({ name, truth }) =>
        [...setting, n, csvCell(label), csvCell(name), csvCell(truth)].join(),
      ),
    );
  }
}
