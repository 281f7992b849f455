import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/workspace.mjs";

/** Packs every package, and stands an empty registry in for the @hazely scope, which is not ours yet. */
export default async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "hazely-packaging-"));
  const script = join(root, "scripts/tarballs.mjs");
  execFileSync(process.execPath, [script, join(folder, "tarballs")], { stdio: "inherit" });

  // npm asks ahead about dependencies that a later tarball supplies. An install that needs the answer fails.
  const registry = createServer((_, response) => response.writeHead(404).end());
  await once(registry.listen(0, "127.0.0.1"), "listening");
  provide("folder", folder);
  provide("registry", `http://127.0.0.1:${registry.address().port}/`);

  return () => {
    registry.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
