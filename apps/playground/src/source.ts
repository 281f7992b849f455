import { messageOf } from "@hazely/core/plugin";

/** Data or a study, as the user gave it. */
export interface Source {
  /** New with every change, so that a large file is never compared. */
  readonly id: number;
  /** The file's name, if it is still as it was opened. */
  readonly file?: string;
  /** The example that this is, if it is still as it was picked. */
  readonly example?: string;
  /** What the editor shows. A workbook or a large file has none. */
  readonly text?: string;
  /** What is read, where there is a file. */
  readonly bytes?: Blob;
  /** Why the file could not be opened. */
  readonly unreadable?: string;
}

/** A text area stalls the page on much more than this many characters. */
export const EDITABLE = 100_000;

let lastId = 0;

export function fromText(text: string, example?: string): Source {
  const id = ++lastId;
  return text.length <= EDITABLE ? { id, text, example } : { id, bytes: new Blob([text]) };
}

function editableText(bytes: ArrayBuffer): string | undefined {
  if (bytes.byteLength > EDITABLE) return undefined;
  const text = new TextDecoder().decode(bytes);
  const isPlain = !(text.includes("\0") || text.includes("\ufffd"));
  return isPlain ? text.replace(/\r\n?/g, "\n") : undefined;
}

export async function fromFile(file: File): Promise<Source> {
  const opened = { id: ++lastId, file: file.name };
  try {
    // A copy: the browser refuses to read a File again once it has changed on disk.
    const bytes = await file.arrayBuffer();
    return { ...opened, bytes: new Blob([bytes]), text: editableText(bytes) };
  } catch (error) {
    return { ...opened, unreadable: messageOf(error) };
  }
}

export function isBlank({ text }: Source): boolean {
  return text?.trim() === "";
}
