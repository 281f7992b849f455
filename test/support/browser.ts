import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const NOTICE =
  "The browser tests need Chromium. Install it (on Debian: apt-get install chromium), or set HAZELY_CHROMIUM to its path.";

const executablePath =
  process.env.HAZELY_CHROMIUM ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  ).find(existsSync);

/** A suite that needs a browser. Only CI insists on one. */
export function describeWithBrowser(name, body) {
  const skipped = !executablePath && process.env.CI !== "true";
  if (skipped) process.stderr.write(`Skipped "${name}". ${NOTICE}\n`);
  describe.skipIf(skipped)(name, body);
}

/** A headless Chromium that makes no requests of its own. */
export function launchBrowser() {
  if (!executablePath) throw new Error(NOTICE);
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
    (name) => `--disable-${name}`,
  );
  return chromium.launch({ executablePath, args });
}
