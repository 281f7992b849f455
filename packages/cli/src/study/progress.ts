import type { Progress } from "@hazely/core";
import { printable } from "@hazely/report/tables";

/** Milliseconds between drawings, and before the first: a short study shows no bar. */
const REDRAW = 200;
export const CLEAR_LINE = "\r\x1b[K";

export function onTerminal(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== "dumb";
}

/** A line for the user. It takes the bar's place, and the bar comes back under it. */
export function notice(message: string): void {
  process.stderr.write(`${onTerminal() ? CLEAR_LINE : ""}${printable(message)}\n`);
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** At most `columns` wide. `rate` is in replications a second. */
export function progressLine({ done, total }: Progress, rate: number, columns: number): string {
  const share = total > 0 ? done / total : 1;
  const left = rate > 0 ? `, ${duration((total - done) / rate)} left` : "";
  const text = `${String(Math.floor(100 * share)).padStart(3)}% of ${total} replications${left}`;
  const width = Math.min(30, columns - 58);
  if (width < 5) return text.slice(0, columns);
  const filled = Math.floor(share * width);
  return `[${"#".repeat(filled)}${"-".repeat(width - filled)}] ${text}`;
}

/** Draws on standard error, if that is a terminal. */
export class ProgressBar {
  /** Where this run began, which after a resume is not 0. */
  private start: { done: number; time: number } | undefined;
  private drawn: number | undefined;

  readonly update = (progress: Progress): void => {
    const time = performance.now();
    this.start ??= { done: progress.done, time };
    if (!onTerminal() || time - (this.drawn ?? this.start.time) < REDRAW) return;
    this.drawn = time;
    const rate = (1000 * (progress.done - this.start.done)) / (time - this.start.time);
    const columns = (process.stderr.columns || 80) - 1;
    process.stderr.write(CLEAR_LINE + progressLine(progress, rate, columns));
  };

  clear(): void {
    if (this.drawn !== undefined) process.stderr.write(CLEAR_LINE);
  }
}
