import type { FitProgress } from "@hazely/core";
import { printable } from "@hazely/report/tables";
import { CLEAR_LINE, onTerminal } from "../study/progress.js";

/** Milliseconds before the first line and between lines: on a terminal, and in a log. */
const REDRAW = 200;
const LOG_EVERY = 5000;

/** Says on standard error what a long fit is doing. A short one says nothing. */
export class TaskLine {
  private last = Date.now();
  private drawn = false;

  readonly update = ({ task, done, total }: FitProgress): void => {
    const now = Date.now();
    if (now - this.last < (onTerminal() ? REDRAW : LOG_EVERY)) return;
    this.last = now;
    const text = `${printable(task)}${done > 0 ? `, ${Math.floor((100 * done) / total)}%` : "…"}`;
    this.drawn = onTerminal();
    process.stderr.write(
      this.drawn ? CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1) : `${text}\n`,
    );
  };

  clear(): void {
    if (this.drawn) process.stderr.write(CLEAR_LINE);
  }
}
