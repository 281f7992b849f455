import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@hazely/core";

/** Runs `action`, and turns a refusal by the file system into "PATH: cannot VERB it: CAUSE". */
export function onDisk<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const full = code === "ENOSPC" || code === "EDQUOT";
    const cause = full
      ? "the disk is full. Make room, and run the same command again"
      : (/^\w+: ([^,]+)/.exec(message)?.[1] ?? message);
    throw new InputError(`cannot ${verb} it: ${cause}`, { file: path });
  }
}

export function withFile<T>(path: string, flags: "r" | "r+", action: (fd: number) => T): T {
  return onDisk(flags === "r" ? "read" : "write", path, () => {
    const fd = openSync(path, flags);
    try {
      return action(fd);
    } finally {
      closeSync(fd);
    }
  });
}

/** A new name reaches the disk only when its folder is synced. */
export function renameDurably(from: string, to: string): void {
  onDisk("write", to, () => renameSync(from, to));
  try {
    withFile(dirname(to), "r", fsyncSync);
  } catch {
    // Windows and some network file systems cannot sync a folder. The file is in place all the same.
  }
}

/** Where a file is written until it is whole. */
export function draftOf(path: string): string {
  return `${path}.partial`;
}

/** A reader finds the old file or the new one, never a part. */
export function writeAtomically(path: string, text: string): void {
  const draft = draftOf(path);
  onDisk("write", path, () => {
    const fd = openSync(draft, "w");
    try {
      writeFileSync(fd, text);
      fsyncSync(fd);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    } finally {
      closeSync(fd);
    }
  });
  renameDurably(draft, path);
}
