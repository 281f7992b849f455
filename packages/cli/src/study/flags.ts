import { type Command, Option } from "commander";
import { pluginOption } from "../arguments.js";

/** The flags of every command that ends in a study's results. */
export interface ResultFlags {
  out?: string;
  table?: "text" | "markdown" | "latex" | "csv";
  report?: string;
  plugin?: string[];
  json?: boolean;
}

export function addResultFlags(command: Command): Command {
  return command
    .addOption(
      new Option("--table <form>", "the form of the tables (default: text)")
        .choices(["text", "markdown", "latex", "csv"])
        .conflicts("json"),
    )
    .option("--report <file>", "write an HTML report")
    .addOption(pluginOption())
    .option("--json", "print JSON");
}
