import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { root, studyFile } from "../../../test/support/reference.js";
import { expectSame } from "./agreement.js";
import { button, download, field, inBrowser, open, settled, upload } from "./browser.js";

const tables = (page) => page.getByRole("region", { name: "Tables" });
const tour = readFileSync(join(root, "studies/tour.yaml"), "utf8");
const tourOf = (replications) => tour.replace("1000", replications);

async function run(page) {
  await button(page, "Run study").click();
  await tables(page).waitFor();
}

inBrowser("the Compare view", () => {
  test("runs a study, and the command makes the same of the downloaded file", async () => {
    const page = await open("#compare");
    await run(page);
    const file = join(scratch(), "study.json");
    writeFileSync(file, await download(page, "study.json"));
    const simulate = (...flags) => hazely(["simulate", file, ...flags]);

    const expected = simulate("--json");
    expect(expected.status).toBe(0);
    expectSame(JSON.parse(await download(page, "JSON")), expected.json());
    const markdown = await download(page, "Markdown");
    expect(markdown).toBe(simulate("--table", "markdown").stdout);
    expect(await download(page, "LaTeX")).toBe(simulate("--table", "latex").stdout);
    const csv = await download(page, "CSV");
    expect(csv.trim().split("\n")).toHaveLength(1 + expected.json().rows.length);
    expect(await download(page, "Report")).toMatch(/^<!doctype html>.*<svg/s);

    const measures = (text) => text.match(/-?[\d.]+\(\d+\)/g);
    const shown = async () =>
      measures(await tables(page).locator("table").allInnerTexts().then(String));
    const ofShape = await shown();
    await page.getByRole("radio", { name: "B10" }).check();
    await settled(page);
    const rows = markdown.split("\n").filter((line) => line.startsWith("|"));
    expect([...ofShape, ...(await shown())]).toEqual(measures(rows.join("\n")));
    expect(await page.locator('[data-figure="mse-b10"] svg path').count()).toBeGreaterThan(0);
  });

  test("accepts every example, and runs a paper's study from a file", async () => {
    const page = await open("#compare");
    const picker = field(page, "Example");
    const examples = (await picker.locator("option").count()) - 1;
    expect(examples).toBeGreaterThanOrEqual(5);
    for (let index = 0; index < examples; index++) {
      await picker.selectOption({ index });
      const { title } = JSON.parse(await download(page, "study.json"));
      expect(await field(page, "Study").inputValue()).toContain(title);
    }

    const file = join(scratch(), "mezaal.json");
    writeFileSync(file, JSON.stringify({ ...studyFile("mezaal.json"), replications: 40 }));
    await upload(page, file);
    await run(page);
    const { rows } = JSON.parse(await download(page, "JSON"));
    expectSame(rows, hazely(["simulate", file, "--json"]).json().rows);
  });

  test("shows progress, stops every worker on cancel, and runs again", async () => {
    const page = await open("#compare");
    await field(page, "Study").fill(tourOf("1000000000"));
    await page.getByText("1,000,000,000 replications").waitFor();
    const resting = page.workers().length;
    await button(page, "Run study").click();
    await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
    expect(page.workers().length).toBeGreaterThan(resting + 1);

    await button(page, "Cancel").click();
    expect(await page.getByText("The study was cancelled.").isVisible()).toBe(true);
    await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(resting);
    expect(await page.locator("progress, table").count()).toBe(0);

    await field(page, "Study").fill(tourOf("50"));
    await run(page);
    expect(await tables(page).innerText()).toContain("50 replications");
  });

  test("sets results aside once the study has changed in meaning", async () => {
    const page = await open("#compare");
    await field(page, "Study").fill(tourOf("50"));
    await run(page);
    const changed = page.getByText("The study has changed");

    await field(page, "Study").fill(tourOf("60"));
    await page.getByText("60 replications").waitFor();
    expect(await changed.isVisible()).toBe(true);
    expect(await page.locator(":is(table, figure):not([inert] *)").count()).toBe(0);

    await field(page, "Study").fill(`# As it was.\n${tourOf("50")}`);
    await changed.waitFor({ state: "detached" });
  });

  test("refuses a study with a mistake, or with plugins", async () => {
    const page = await open("#compare");
    const refusal = async (text, message) => {
      await field(page, "Study").fill(text);
      await page.getByRole("alert").getByText(message).waitFor();
      expect(await button(page, "Run study").isDisabled()).toBe(true);
      expect(await button(page, "Download study.json").isDisabled()).toBe(true);
    };
    await refusal(tour.replace("seed", "sead"), 'Did you mean "seed"?');
    expect(await button(page, "Go to line 9").isVisible()).toBe(true);
    await refusal(tour.replace("mps", "mls"), 'unknown estimator "mls"');
    await refusal(`${tour}plugins: [./mine.js]\n`, 'Remove the "plugins" key');
  });
});
