import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { describeWithBrowser, launchBrowser } from "../../../test/support/browser.js";

let server: PreviewServer;
let browser: Browser;

/** A suite that has the built page on a free port, and a browser. */
export function inBrowser(name, tests) {
  describeWithBrowser(name, () => {
    beforeAll(async () => {
      browser = await launchBrowser();
      const app = join(import.meta.dirname, "..");
      server = await preview({
        configFile: join(app, "vite.config.ts"),
        preview: { port: 0 },
        logLevel: "silent",
      });
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    tests();
  });
}

export function address() {
  return server.httpServer.address();
}

/** Opens the page. The test fails if it logs an error, or asks for anything but its own files. */
export async function open(view = "", options = {}) {
  const origin = `http://127.0.0.1:${address().port}`;
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const complaints = [];
  context.setDefaultTimeout(60_000);
  context.on("weberror", (event) => complaints.push(event.error().message));
  context.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(message.text());
  });
  context.on("request", (request) => {
    const own = new URL(request.url()).origin === origin && request.method() === "GET";
    if (!own) complaints.push(`${request.method()} ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(`${origin}/${view}`);
  return Object.assign(page, { complaints });
}

export function button(page, name) {
  return page.getByRole("button", { name, exact: true });
}

/** The visible field with this label. */
export function field(page, label) {
  return page.getByLabel(label, { exact: true }).filter({ visible: true });
}

/** Waits until nothing is being worked out. */
export async function settled(page) {
  await page.waitForFunction(
    () => !document.querySelector("main:not([hidden]) :is(.working, [aria-busy=true])"),
  );
}

export async function upload(page, file) {
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Open a file…").click();
  await (await choosing).setFiles(file);
  const name = file.name ?? file.split(/[/\\]/).at(-1);
  await field(page, "Example").getByText(name).waitFor({ state: "attached" });
}

export async function download(page, label, within = page) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    button(within, `Download ${label}`).click(),
  ]);
  return readFileSync(await saved.path(), "utf8");
}
