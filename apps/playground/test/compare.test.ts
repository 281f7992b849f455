import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { root, studyFile } from "../../../test/support/reference.js";
import { expectSame } from "./agreement.js";
import {
  button,
  download,
  expectNoFlag,
  field,
  inBrowser,
  page,
  settled,
  upload,
} from "./browser.js";

const tables = () => page.getByRole("region", { name: "Tables" });
const tour = readFileSync(join(root, "studies/tour.yaml"), "utf8");
const tourOf = (replications) => tour.replace("1000", replications);

async function run() {
  await button("Run study").click();
  await page.getByText("The study is done.").waitFor({ state: "attached" });
  await tables().waitFor();
  await settled();
}

inBrowser("the Compare view", "#compare", () => {
  test("runs a study, and the command makes the same of the downloaded file", async () => {
    await field("Study").fill(tourOf("50"));
    await run();
    const file = join(scratch(), "study.json");
    writeFileSync(file, await download("study.json"));
    const simulate = (...flags) => hazely(["simulate", file, ...flags]);

    const expected = simulate("--json");
    expect(expected.status).toBe(0);
    expectSame(JSON.parse(await download("JSON")), expected.json());
    const markdown = await download("Markdown");
    expect(markdown).toBe(simulate("--table", "markdown").stdout);
    expect(await download("LaTeX")).toBe(simulate("--table", "latex").stdout);
    const csv = await download("CSV");
    expect(csv.trim().split("\n")).toHaveLength(1 + expected.json().rows.length);
    expect(await download("Report")).toMatch(/^<!doctype html>.*<svg/s);

    const { method } = expected.json().rows.find((row) => row.target === "shape" && row.rank === 1);
    expect(await page.getByRole("region", { name: "Who wins" }).innerText()).toContain(
      `${method} is best`,
    );

    const measures = (text) => text.match(/-?[\d.]+\(\d+\)/g);
    const shown = async () =>
      measures(await tables().locator("table").allInnerTexts().then(String));
    const ofShape = await shown();
    await page.getByRole("radio", { name: "B10" }).check();
    await settled();
    const rows = markdown.split("\n").filter((line) => line.startsWith("|"));
    expect([...ofShape, ...(await shown())]).toEqual(measures(rows.join("\n")));
    expect(await page.locator('[data-figure="mse-b10"] svg path').count()).toBeGreaterThan(0);
  });

  test("accepts every example, and runs a paper's study from a file", async () => {
    const picker = field("Example");
    const examples = await picker.locator("optgroup option").count();
    expect(examples).toBeGreaterThanOrEqual(5);
    for (let index = 1; index <= examples; index++) {
      await picker.selectOption({ index });
      const { title } = JSON.parse(await download("study.json"));
      expect(await field("Study").inputValue()).toContain(title);
    }

    const file = join(scratch(), "mezaal.json");
    writeFileSync(file, JSON.stringify({ ...studyFile("mezaal.json"), replications: 10 }));
    await upload(file);
    await run();
    const { rows } = JSON.parse(await download("JSON"));
    expectSame(rows, hazely(["simulate", file, "--json"]).json().rows);
  });

  test("runs a study of two groups", async () => {
    await field("Example").selectOption("stress-strength");
    await field("Study").fill(
      (await field("Study").inputValue()).replace("replications: 200", "replications: 10"),
    );
    await run();
    const flags = ["--replications", "10", "--json"];
    const expected = hazely(["simulate", "studies/stress-strength.yaml", ...flags]).json();
    expectSame(JSON.parse(await download("JSON")).rows, expected.rows);
    expect(await tables().innerText()).toContain("P(strength>stress)");
    await expectNoFlag();
  });

  test("shows progress, stops every worker on cancel, and runs again", async () => {
    await field("Study").fill(tourOf("1000000000"));
    await page.getByText("1,000,000,000 replications").waitFor();
    const resting = page.workers();
    const started = () => page.workers().filter((worker) => !resting.includes(worker)).length;
    await button("Run study").click();
    await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
    expect(started()).toBeGreaterThan(1);

    await button("Cancel").click();
    expect(await page.getByText("The study was cancelled.").isVisible()).toBe(true);
    await expect.poll(started, { timeout: 60_000 }).toBe(0);
    expect(await page.locator(".compare :is(progress, table)").count()).toBe(0);

    await field("Study").fill(tourOf("50"));
    await run();
    expect(await tables().innerText()).toContain("50 replications");
  });

  test("sets results aside once the study has changed in meaning", async () => {
    await field("Study").fill(tourOf("50"));
    await run();
    const changed = page.getByText("The study has changed");

    await field("Study").fill(tourOf("60"));
    await page.getByText("60 replications").waitFor();
    expect(await changed.isVisible()).toBe(true);
    expect(await page.locator(":is(table, figure):not([inert] *)").count()).toBe(0);

    await field("Study").fill(`# As it was.\n${tourOf("50")}`);
    await changed.waitFor({ state: "detached" });
  });

  test("refuses a study with a mistake, or with plugins", async () => {
    const refusal = async (text, message) => {
      await field("Study").fill(text);
      await page.getByRole("alert").getByText(message).waitFor();
      expect(await button("Run study").isDisabled()).toBe(true);
      expect(await button("Download study.json").isDisabled()).toBe(true);
    };
    await refusal(tour.replace("seed", "sead"), 'Did you mean "seed"?');
    expect(await button("Go to line 9").isVisible()).toBe(true);
    await refusal(tour.replace("mps", "mls"), 'unknown estimator "mls"');
    await refusal(`${tour}plugins: [./mine.js]\n`, 'Remove the "plugins" key');
  });
});
