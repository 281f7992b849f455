import { readFileSync, writeFileSync } from "node:fs";
import { InputError, messageOf } from "@hazely/core";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** A file's bytes, and its name for messages. `-` is standard input. */
export async function readInput(path: string): Promise<{ bytes: Uint8Array; file: string }> {
  if (path === "-") {
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk);
    return { bytes: Buffer.concat(chunks), file: "standard input" };
  }
  try {
    return { bytes: readFileSync(path), file: path };
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error)}`, { file: path });
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`cannot write it: ${causeOf(error)}`, { file: path });
  }
}
