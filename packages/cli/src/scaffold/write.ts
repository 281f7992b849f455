import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { plugins } from "@hazely/all";
import { Catalog, InputError } from "@hazely/core";
import { printable } from "@hazely/report/tables";
import { causeOf } from "../files.js";
import { filesOf, usageOf } from "./package.js";
import type { Kind, Names } from "./sources.js";

interface Scaffold {
  readonly folder: string;
  readonly kind: Kind;
  readonly package: string;
  readonly name: string;
  readonly files: readonly string[];
}

function namesOf(folder: string, kind: Kind): Names {
  const plain = basename(resolve(folder)).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const words = plain.match(/[a-z\d]+/g) ?? [];
  const own = words[0] === "hazely" ? words.slice(1) : words;
  if (own.length === 0) {
    const problem = "the folder names the plugin, so it needs Latin letters, as in hazely-burr-x";
    throw new InputError(problem, { file: folder });
  }
  const name = own.join("-");
  if (new Catalog(plugins).list(`${kind}s`).some((offer) => offer.name === name)) {
    const problem = `Hazely already has the ${kind} "${name}". Give the folder another name.`;
    throw new InputError(problem, { file: folder });
  }
  // With its kind on the end, the identifier cannot be a reserved word.
  const camel = [...own, kind].join("-").replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const identifier = /^(\d|define[A-Z][a-z]+$)/.test(camel) ? `_${camel}` : camel;
  return { packageName: words.join("-"), name, identifier };
}

/** Writes a new package. If any of its files exists already, it writes none. */
export function writeScaffold(folder: string, kind: Kind): Scaffold {
  const names = namesOf(folder, kind);
  const texts = filesOf(kind, names);
  const files = Object.keys(texts);
  let taken: string[];
  try {
    taken = files.filter((file) => lstatSync(join(folder, file), { throwIfNoEntry: false }));
    if (taken.length === 0) {
      for (const file of files) mkdirSync(dirname(join(folder, file)), { recursive: true });
      for (const file of files) writeFileSync(join(folder, file), texts[file], { flag: "wx" });
    }
  } catch (error) {
    throw new InputError(`cannot write there: ${causeOf(error)}`, { file: folder });
  }
  if (taken.length > 0) {
    const problem = `it already holds ${taken.join(", ")}, so nothing was written. Choose a new folder.`;
    throw new InputError(problem, { file: folder });
  }
  return { folder, kind, package: names.packageName, name: names.name, files };
}

export function nextSteps({ folder, kind, name }: Scaffold): string {
  return [
    `Wrote the ${kind} "${name}" to ${printable(folder)}. In that folder, edit src/index.ts and run:`,
    "",
    "  npm install",
    "  npm test",
    "  npm run build",
    `  ${usageOf(kind, name)}`,
    "",
    "While the @hazely packages are not on npm, install their tarballs instead: `npm run tarballs -- DIR` in a clone of Hazely makes them.",
  ].join("\n");
}
