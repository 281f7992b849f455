import { isInputError } from "@hazely/core";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addAdvise } from "./commands/advise.js";
import { addCheckPlugin } from "./commands/check-plugin.js";
import { addFit } from "./commands/fit.js";
import { addMerge } from "./commands/merge.js";
import { addNewPlugin } from "./commands/new-plugin.js";
import { addPlugins } from "./commands/plugins.js";
import { addSimulate } from "./commands/simulate.js";
import { addWorker } from "./commands/worker.js";
import { escaped } from "./files.js";
import { hidePasswords } from "./passwords.js";
import { suggestFlags } from "./suggest.js";

const program = new Command("hazely")
  .description("Lifetimes and reliability from exact, censored and fuzzy data")
  .version(version)
  .exitOverride();

hidePasswords(program, process.argv);
suggestFlags(program, process.argv);
addFit(program);
addAdvise(program);
addSimulate(program);
addMerge(program);
addWorker(program);
addPlugins(program);
addNewPlugin(program);
addCheckPlugin(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (isInputError(error)) {
    console.error(`error: ${error.message.split("\n").map(escaped).join("\n")}`);
    process.exitCode = 2;
  } else throw error;
}
