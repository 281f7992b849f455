/** How far one piece of long work has come. */
export interface FitProgress {
  /** Such as `weibull: bootstrap`. Each counts from 0 again. */
  readonly task: string;
  readonly done: number;
  readonly total: number;
}

/** For work that may take long. */
export interface ProgressOptions {
  onProgress?(progress: FitProgress): void;
  /** Checked whenever there is progress to report; its reason is thrown. */
  readonly signal?: AbortSignal;
}

/** Hears of progress. It throws if the work is to stop. */
export type Monitor = (task: string, done: number, total: number) => void;

/** A monitor for the work on `subject`. */
export function monitorOf({ onProgress, signal }: ProgressOptions, subject: string): Monitor {
  return (task, done, total) => {
    onProgress?.({ task: `${subject}: ${task}`, done, total });
    signal?.throwIfAborted();
  };
}
