import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { describe, expect, test } from "vitest";
import { manifestOf, packagesIn, root } from "../../scripts/workspace.mjs";
import { outside, run, tarball } from "./project.js";

/** The packages are ES modules only. */
const UNSUPPORTED = ["node10", "node16-cjs"];

describe.each(packagesIn("packages", "plugins"))("%s", (folder) => {
  const name = folder.split("/")[1];
  const packed = (file) => run(outside(), "tar", "-xzOf", tarball(name), `package/${file}`);

  test("is ready to publish", () => {
    const manifest = JSON.parse(packed("package.json"));
    expect(manifest).toMatchObject({ type: "module", sideEffects: false, license: "MIT" });
    expect(JSON.stringify(manifest)).not.toContain("workspace:");
    expect(packed("LICENSE")).toBe(readFileSync(join(root, "LICENSE"), "utf8"));
    expect(packed("README.md")).toContain("```");
    if (!folder.startsWith("plugins/")) return;
    expect(manifest.peerDependencies).toHaveProperty(["@hazely/core"]);
    expect(manifest.dependencies ?? {}).not.toHaveProperty(["@hazely/core"]);
  });

  test("passes publint", async () => {
    const bytes = new Uint8Array(readFileSync(tarball(name)));
    const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("passes attw", async () => {
    const bytes = new Uint8Array(readFileSync(tarball(name)));
    const { types, problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
    expect(problems.filter(({ resolutionKind }) => !UNSUPPORTED.includes(resolutionKind))).toEqual(
      [],
    );
    // The command has nothing to import, and so no types.
    expect(!types).toBe(!manifestOf(folder).exports);
  });
});
