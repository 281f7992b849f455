import { constants } from "node:os";
import { messageOf } from "@hazely/core/plugin";
import { notice } from "./progress.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs `action` with a signal that Ctrl-C or a batch system's SIGTERM aborts, and returns the exit
 * status that shells give such an end, or 0. A second signal ends the process at once.
 */
export async function untilStopped(
  action: (signal: AbortSignal) => Promise<void>,
): Promise<number> {
  const controller = new AbortController();
  let status = 0;
  const unlisten = (): void => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  function stop(name: NodeJS.Signals): void {
    unlisten();
    status = 128 + constants.signals[name];
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, stop);
  try {
    await action(controller.signal);
    return 0;
  } catch (error) {
    if (status === 0 || error !== controller.signal.reason) throw error;
    return status;
  } finally {
    unlisten();
  }
}

/** A plugin on this thread can end the process, which must not pass for a finished study. */
export async function guardingAgainstPlugins<T>(action: () => Promise<T>): Promise<T> {
  let cause = "ended the process";
  const onExit = (): void => {
    notice(`error: a plugin ${cause} before the study was done.`);
    process.exitCode = 2;
  };
  const onCrash = (error: unknown): void => {
    cause = `crashed (${messageOf(error)})`;
    process.exit();
  };
  process.on("exit", onExit).on("uncaughtException", onCrash);
  try {
    return await action();
  } finally {
    process.off("exit", onExit).off("uncaughtException", onCrash);
  }
}
