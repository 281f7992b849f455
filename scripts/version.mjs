// Turns the changesets into versions and changelogs. The command bundles the other packages, which
// changesets cannot see, so it is released whenever they are. The root follows the command, and a
// plugin that is released asks for the core that it was tested with.
import { execSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, packagesIn, root } from "./workspace.mjs";

const BUNDLED = '---\n"@hazely/cli": patch\n---\n\nBundle the latest packages.\n';

function amend(folder, changes) {
  const manifest = { ...manifestOf(folder), ...changes };
  writeFileSync(join(root, folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

const folder = join(root, ".changeset");
if (readdirSync(folder).some((name) => name.endsWith(".md") && name !== "README.md")) {
  writeFileSync(join(folder, "bundled-packages.md"), BUNDLED);
  const before = packagesIn("packages", "plugins").map((each) => [each, manifestOf(each).version]);
  execSync("changeset version", { cwd: root, stdio: "inherit" });
  amend(".", { version: manifestOf("packages/cli").version });
  const core = { "@hazely/core": `>=${manifestOf("packages/core").version} <1` };
  for (const [each, version] of before) {
    const { peerDependencies: peers, version: now } = manifestOf(each);
    if (peers?.["@hazely/core"] && now !== version)
      amend(each, { peerDependencies: { ...peers, ...core } });
  }
} else console.log("There are no changesets. Add one with `npx changeset`.");
