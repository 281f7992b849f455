import { readFileSync } from "node:fs";
import type { StudySpec } from "@hazely/core";
import { readStudy } from "@hazely/io";

/** From src/ and from dist/ alike. */
const ROOT = new URL("../../../", import.meta.url);

export function repositoryFile(path: string): string {
  return readFileSync(new URL(path, ROOT), "utf8");
}

export function version(): string {
  return JSON.parse(repositoryFile("package.json")).version;
}

export function studyNamed(name: string): Promise<StudySpec> {
  const file = `studies/${name}.json`;
  return readStudy(repositoryFile(file), { file });
}
