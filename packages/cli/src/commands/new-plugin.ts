import { type Command, Option } from "commander";
import type { Kind } from "../scaffold/sources.js";

const KINDS: readonly Kind[] = ["estimator", "distribution", "defuzzifier", "combinator", "scheme"];

export function addNewPlugin(program: Command): void {
  program
    .command("new-plugin")
    .description("start a plugin package, with a conformance test")
    .argument("<dir>", "the folder to write, which also names the plugin")
    .addOption(new Option("--kind <kind>", "what it offers").choices(KINDS).makeOptionMandatory())
    .option("--json", "print JSON")
    .action(async (folder: string, { kind, json }: { kind: Kind; json?: boolean }) => {
      const { nextSteps, writeScaffold } = await import("../scaffold/write.js");
      const made = writeScaffold(folder, kind);
      console.log(json ? JSON.stringify({ format: 1, ...made }, null, 2) : nextSteps(made));
    });
}
