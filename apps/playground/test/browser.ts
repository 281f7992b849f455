import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { type PreviewServer, preview } from "vite";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { describeWithBrowser, launchBrowser } from "../../../test/support/browser.js";

let server: PreviewServer;
let browser: Browser;

/** One for all of a suite's tests, since loading it costs more than most of them. */
export let page: Page;
/** Errors that the page has logged, and requests for anything but its own files. Any fails the test. */
export const complaints = [];

/** A suite that has the built page open at a view. */
export function inBrowser(name, view, tests) {
  describeWithBrowser(name, () => {
    beforeAll(async () => {
      browser = await launchBrowser();
      const app = join(import.meta.dirname, "..");
      server = await preview({
        configFile: join(app, "vite.config.ts"),
        preview: { port: 0 },
        logLevel: "silent",
      });
      page = await open(view);
    });
    afterEach(() => expect(complaints.splice(0)).toEqual([]));
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    tests();
  });
}

export function address() {
  return server.httpServer.address();
}

async function open(view) {
  const origin = `http://127.0.0.1:${address().port}`;
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(60_000);
  context.on("weberror", (event) => complaints.push(event.error().message));
  context.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) complaints.push(message.text());
  });
  context.on("request", (request) => {
    const own = new URL(request.url()).origin === origin && request.method() === "GET";
    if (!own) complaints.push(`${request.method()} ${request.url()}`);
  });
  const opened = await context.newPage();
  await opened.goto(`${origin}/${view}`);
  return opened;
}

export function button(name, within = page) {
  return within.getByRole("button", { name, exact: true });
}

/** The visible field with this label. */
export function field(label) {
  return page.getByLabel(label, { exact: true }).filter({ visible: true });
}

export function region(name) {
  return page.getByRole("region", { name, exact: true });
}

export async function unfold(title) {
  const closed = page.locator("details:not([open]) > summary strong", { hasText: title });
  if (await closed.count()) await closed.click();
}

export function file(name, content) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(content) };
}

export async function expectNoFlag() {
  expect(await page.locator("main:not([hidden])").innerText()).not.toMatch(/--[a-z]/);
}

/** Waits until nothing is being worked out. */
export async function settled() {
  await page.waitForFunction(
    () => !document.querySelector("main:not([hidden]) :is(.working, [aria-busy=true])"),
  );
}

export async function upload(file) {
  const choosing = page.waitForEvent("filechooser");
  await button("Open a file…").click();
  await (await choosing).setFiles(file);
  const name = file.name ?? file.split(/[/\\]/).at(-1);
  await field("Example").getByText(name).waitFor({ state: "attached" });
}

export async function download(label, within = page) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    button(`Download ${label}`, within).click(),
  ]);
  return readFileSync(await saved.path(), "utf8");
}
