// Turns the changesets into versions and changelogs. The command bundles the other packages, which
// changesets cannot see, so it is released whenever they are. The root follows the command.
import { execSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, root } from "./workspace.mjs";

const BUNDLED = '---\n"@hazely/cli": patch\n---\n\nBundle the latest packages.\n';

const folder = join(root, ".changeset");
if (readdirSync(folder).some((name) => name.endsWith(".md") && name !== "README.md")) {
  writeFileSync(join(folder, "bundled-packages.md"), BUNDLED);
  execSync("changeset version", { cwd: root, stdio: "inherit" });
  const manifest = { ...manifestOf("."), version: manifestOf("packages/cli").version };
  writeFileSync(join(root, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
} else console.log("There are no changesets. Add one with `npx changeset`.");
