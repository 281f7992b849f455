import { parseStudy, type StudySpec } from "@hazely/core";

/** Reads a study in JSON or YAML. */
export async function readStudy(
  input: Uint8Array | string,
  _options: { file?: string } = {},
): Promise<StudySpec> {
  const text = typeof input === "string" ? input : new TextDecoder().decode(input);
  return parseStudy(text.startsWith("{") ? JSON.parse(text) : (await import("yaml")).parse(text));
}
