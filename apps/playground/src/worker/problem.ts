import { InputError, isInputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import { forThePage } from "../data/wording.js";
import type { Source } from "../source.js";

/** An error as plain data: only its message would survive the way out of a worker. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
}

export function problemOf(error: unknown): Problem {
  if (!isInputError(error)) return { message: `Something went wrong: ${messageOf(error)}` };
  const { place } = error;
  const message = forThePage(error.message);
  return { message: place.file ? message : message.replace(/^line/, "Line"), line: place.line };
}

export async function contentOf(source: Source): Promise<Uint8Array | string> {
  const { file, bytes, text = "", unreadable } = source;
  if (unreadable) throw new InputError(`it cannot be opened. ${unreadable}`, { file });
  return bytes ? new Uint8Array(await bytes.arrayBuffer()) : text;
}
