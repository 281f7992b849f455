import type { Command } from "commander";
import { number, pluginOption, positiveInteger } from "../arguments.js";
import type { WorkerFlags } from "../study/serve.js";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("serve studies from a queue")
    .requiredOption("--redis <url>", "such as redis://HOST:6379")
    .option("--workers <n>", "threads (default: every core)", positiveInteger)
    .option(
      "--stall-seconds <seconds>",
      "silence after which this worker's chunks go to another (default: 15)",
      number,
    )
    .addOption(pluginOption())
    .action(async (flags: WorkerFlags) => {
      await (await import("../study/serve.js")).serve(flags);
    });
}
