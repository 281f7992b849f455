import type { StudyTableName } from "@hazely/report/tables";
import { type Command, InvalidArgumentError, Option } from "commander";
import { listOf, pluginOption } from "../arguments.js";

/** The flags of every command that ends in a study's results. */
export interface ResultFlags {
  out?: string;
  table?: "text" | "markdown" | "latex" | "csv";
  show?: StudyTableName[];
  report?: string;
  plugin?: string[];
  json?: boolean;
}

const TABLES: readonly StudyTableName[] = ["mse", "means", "bias", "coverage", "width", "ranks"];

export function tableOption(description: string): Option {
  return new Option("--table <form>", description)
    .choices(["text", "markdown", "latex", "csv"])
    .conflicts("json");
}

/** A wrong name should show before hours of work, not after. */
function tableName(text: string): StudyTableName {
  const name = TABLES.find((each) => each === text);
  if (name) return name;
  throw new InvalidArgumentError(`Choose from ${TABLES.join(", ")}.`);
}

export function addResultFlags(command: Command): Command {
  return command
    .addOption(tableOption("the form of the tables (default: text)"))
    .addOption(
      new Option("--show <tables>", `which tables: any of ${TABLES.join(", ")}`)
        .argParser(listOf(tableName))
        .conflicts("json"),
    )
    .option("--report <file>", "write an HTML report")
    .addOption(pluginOption())
    .option("--json", "print JSON");
}
