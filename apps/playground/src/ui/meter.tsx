import type { Progress } from "../worker/progress.js";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function taskText({ task, done, total }: Progress): string {
  if (!task) return `${done.toLocaleString("en")} of ${counted(total, "replication")}`;
  return done > 0 ? `${task}, ${Math.floor((100 * done) / total)}%` : `${task}…`;
}

export function Meter({ progress }: { progress: Progress | undefined }) {
  return (
    <div>
      <progress aria-label="Progress" max={progress?.total} value={progress?.done ?? 0} />
      <small>{progress ? taskText(progress) : "Starting…"}</small>
    </div>
  );
}
