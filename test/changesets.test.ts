import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { manifestOf, packagesIn, root } from "../scripts/workspace.mjs";

// A Markdown formatter takes their front matter for a heading, and nothing shows until a release.
test("every changeset names packages of ours, and says what changed", () => {
  const ours = packagesIn("packages", "plugins").map((folder) => manifestOf(folder).name);
  const form = new RegExp(`^---\\n("(${ours.join("|")})": (patch|minor|major)\\n)+---\\n\\n\\S`);
  const folder = join(root, ".changeset");
  const broken = readdirSync(folder).filter(
    (name) =>
      /(?<!^README)\.md$/.test(name) && !form.test(readFileSync(join(folder, name), "utf8")),
  );
  expect(broken).toEqual([]);
});
