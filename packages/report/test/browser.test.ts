import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { recordFits } from "@hazely/core";
import { fitFigures, fitReport, studyFigures, studyReport } from "@hazely/report";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeWithBrowser, launchBrowser } from "../../../test/support/browser.js";
import { scratch } from "../../../test/support/cli.js";
import { AWKWARD, awkward, compare, large, run } from "./support.js";

/** Runs in the page. */
function misplacedText() {
  return [...document.querySelectorAll("svg")].flatMap((svg) => {
    const edge = svg.getBoundingClientRect();
    const texts = [...svg.querySelectorAll("text")].map((each) => ({
      text: each.textContent,
      box: each.getBoundingClientRect(),
    }));
    const outside = ({ left, right, top, bottom }) =>
      Math.max(edge.left - left, right - edge.right, edge.top - top, bottom - edge.bottom) > 0.5;
    // A line's box is a little taller than its letters.
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
    return texts
      .filter(
        ({ box }, i) => outside(box) || texts.slice(0, i).some((other) => overlap(box, other.box)),
      )
      .map(({ text }) => text);
  });
}

/** Runs in the page. */
function isSvg(text) {
  const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
  return (
    parsed.documentElement instanceof SVGSVGElement &&
    !parsed.querySelector("parsererror, script, img")
  );
}

describeWithBrowser("in a browser", () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  const vagueness = [0.4, 1.3];
  const fuzzy = compare("recollections.csv");
  const context = { file: AWKWARD[0], notes: AWKWARD, vagueness };

  test.each([
    ["fit", () => fitReport(fuzzy, recordFits(fuzzy), context)],
    ["study", () => studyReport(run(awkward))],
  ])("the %s report works alone, and each plot downloads as SVG", async (_, report) => {
    const file = join(scratch(), "report.html");
    writeFileSync(file, report());
    const page = await browser.newPage();
    const events = [];
    for (const event of ["console", "pageerror", "dialog"])
      page.on(event, () => events.push(event));
    page.on(
      "request",
      (request) => request.url().startsWith("file:") || events.push(request.url()),
    );
    await page.goto(pathToFileURL(file).href);

    expect(await page.title()).toContain(AWKWARD[0]);
    expect(await page.locator("script, img, a").count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(
      true,
    );
    const buttons = await page.getByRole("button", { name: "Download SVG" }).all();
    expect(buttons.length).toBeGreaterThanOrEqual(4);
    for (const button of buttons) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      expect(download.suggestedFilename()).toMatch(/^[\w-]+\.svg$/);
      expect(await page.evaluate(isSvg, readFileSync(await download.path(), "utf8"))).toBe(true);
    }
    expect(events).toEqual([]);
  });

  test.each([300, 860])(
    "at %d pixels every figure is valid, and no text is clipped or covered",
    async (width) => {
      const fits = [
        fuzzy,
        ...["fans.csv", "hard/narrow.csv", "hard/early-life.csv"].map((data) => compare(data)),
        compare("bearings.csv", { distributions: ["gie"], methods: ["bayes-mcmc", "fuzzy-rank"] }),
      ];
      const studies = [
        awkward,
        { ...large, params: { location: [1e-5, 2e-5], scale: 1.234567e-5 }, targets: ["scale"] },
      ];
      const svgs = [
        ...fits.flatMap((comparison) => fitFigures(comparison, { width, vagueness })),
        ...studies.flatMap((study) => studyFigures(run(study), { width })),
      ].map(({ svg }) => svg);
      const page = await browser.newPage();
      await page.setContent(svgs.join(""));
      expect(await page.evaluate(misplacedText)).toEqual([]);
      for (const svg of svgs) expect(await page.evaluate(isSvg, svg)).toBe(true);
    },
  );
});
