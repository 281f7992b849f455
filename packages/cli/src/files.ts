import { createReadStream, fstatSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { InputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import { FILE_LIMITS } from "@hazely/io";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

/** A name or a message with nothing in it that a terminal would act on. */
export function escaped(text: string): string {
  return text.replace(/[^ -~]/g, (character) =>
    /[\p{Cc}\p{Bidi_Control}]/u.test(character)
      ? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
      : character,
  );
}

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? escaped(messageOf(error));
}

async function readAtMost(
  stream: AsyncIterable<Buffer>,
  limit: number,
): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

/** Undefined if there are too many. A file's size is known beforehand; a pipe's only by reading. */
async function bytesOf(path: string, limit: number): Promise<Buffer | undefined> {
  const stats = path === "-" ? fstatSync(0) : statSync(path);
  if (stats.isDirectory()) throw new Error(CAUSES.EISDIR);
  if (stats.isFile() && stats.size > limit) return undefined;
  if (path === "-") return readAtMost(process.stdin, limit);
  return stats.isFile() ? readFileSync(path) : readAtMost(createReadStream(path), limit);
}

/** A file's bytes, and its name for messages. `-` is standard input. */
export async function readInput(
  path: string,
  limit: number = FILE_LIMITS.bytes,
): Promise<{ bytes: Uint8Array; file: string }> {
  const file = path === "-" ? "standard input" : escaped(path);
  const bytes = await bytesOf(path, limit).catch((error: unknown) => {
    throw new InputError(`cannot read it: ${causeOf(error)}`, { file });
  });
  if (bytes) return { bytes, file };
  throw new InputError(`it has more than ${limit.toLocaleString("en")} bytes, which is the limit`, {
    file,
  });
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`cannot write it: ${causeOf(error)}`, { file: escaped(path) });
  }
}
