// Writes each entry point's public API to api/. With --check, fails if a report there is out of date.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { ensureBuilt } from "./ensure-built.mjs";
import { manifestOf, packagesIn, root } from "./workspace.mjs";

ensureBuilt(false);
const committed = join(root, "api");
const scratch = mkdtempSync(join(tmpdir(), "hazely-api-"));

const entries = packagesIn("packages", "plugins").flatMap((folder) =>
  Object.entries(manifestOf(folder).exports ?? {}).map(([subpath, { types }]) => ({
    folder: join(root, folder),
    types: join(root, folder, types),
    report: `${folder.split("/")[1]}${subpath.slice(1).replaceAll("/", ".")}.api.md`,
  })),
);

function configOf({ folder, types, report }) {
  const silent = { default: { logLevel: "none" } };
  const compilerOptions = { module: "Node16", target: "ES2023", types: [], skipLibCheck: true };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that an export mentions is part of the promise, whether or not it has a public name.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

// One compilation serves every entry point.
const additionalEntryPoints = entries.map(({ types }) => types);
const compilerState = CompilerState.create(configOf(entries[0]), { additionalEntryPoints });
const reports = new Map(
  entries.map((entry) => {
    const messageCallback = (message) => {
      message.handled = message.logLevel !== "error";
    };
    const options = { compilerState, localBuild: true, messageCallback };
    if (!Extractor.invoke(configOf(entry), options).succeeded) process.exit(1);
    const text = readFileSync(join(scratch, entry.report), "utf8");
    // Whether a member has a comment is no part of the API.
    return [entry.report, text.replace(/^ *\/\/ (@public|\(undocumented\)).*\n/gm, "")];
  }),
);
rmSync(scratch, { recursive: true });

const before = existsSync(committed) ? readdirSync(committed) : [];
const stale = [...new Set([...before, ...reports.keys()])].filter(
  (name) =>
    !before.includes(name) || readFileSync(join(committed, name), "utf8") !== reports.get(name),
);

if (!process.argv.includes("--check")) {
  mkdirSync(committed, { recursive: true });
  for (const name of stale) {
    if (reports.has(name)) await writeFile(join(committed, name), reports.get(name));
    else rmSync(join(committed, name));
  }
  console.log(`Updated ${stale.length} of ${reports.size} API reports.`);
} else if (stale.length > 0) {
  console.error(`The public API has changed: ${stale.join(", ")}`);
  console.error("If that is meant, run `npm run api`, read the diff and add a changeset.");
  process.exitCode = 1;
} else console.log(`All ${reports.size} API reports are up to date.`);
