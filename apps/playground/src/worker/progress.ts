/** How far long work has come. With no task, it counts a study's replications. */
export interface Progress {
  readonly task?: string;
  readonly done: number;
  readonly total: number;
}

export type Listener = (progress: Progress) => void;

/** Milliseconds between messages to the page. */
const PAUSE = 100;

export function throttled(listener: Listener): Listener {
  let last = performance.now();
  return (progress) => {
    if (performance.now() - last < PAUSE) return;
    last = performance.now();
    listener(progress);
  };
}
