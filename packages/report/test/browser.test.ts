import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { recordFits, sample } from "@hazely/core";
import {
  adviceFigures,
  adviceReport,
  fitFigures,
  fitReport,
  studyFigures,
  studyReport,
} from "@hazely/report";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeWithBrowser, launchBrowser } from "../../../test/support/browser.js";
import { scratch } from "../../../test/support/cli.js";
import { AWKWARD, advice, answered, awkward, batch, compare, large, run } from "./support.js";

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
function cutOff() {
  return [...document.querySelectorAll("html, .table, figure, pre")]
    .filter((each) => each.scrollWidth > each.clientWidth)
    .map((each) => each.textContent.slice(0, 60));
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
  const context = {
    file: AWKWARD[0],
    notes: AWKWARD,
    doubts: AWKWARD,
    command: AWKWARD,
    vagueness,
  };
  const [weibull, named] = [{ distributions: ["weibull"] }, AWKWARD[1]];
  const labelled = sample([
    ...AWKWARD.slice(0, 3).flatMap((name, i) => batch(i + 1, { [named]: name })),
    { running: 5, conditions: { [named]: AWKWARD[0] } },
  ]);
  const asked = { at: [2, 2.1, 30], forecast: [1], unit: AWKWARD[0] };
  const groups = answered(labelled, { ...weibull, by: named, interval: "wald" }, asked);
  const stressed = answered(
    labelled,
    { ...weibull, covariates: { [named]: {} }, interval: "wald" },
    asked,
  );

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

  test("a report opens on its answer and plot, and nothing in it is cut off", async () => {
    const { comparison, record } = answered("fans.csv", {}, { at: [8000], unit: "hours" });
    const pages = [
      fitReport(comparison, record, { file: "fans.csv" }),
      adviceReport(advice),
      studyReport(run({ ...large, params: { location: 1e-5, scale: 2e-5 }, targets: ["scale"] })),
    ];
    const page = await browser.newPage();
    for (const html of pages) {
      for (const [width, height] of [
        [390, 844],
        [1100, 700],
        [1366, 650],
      ]) {
        await page.setViewportSize({ width, height });
        await page.goto("about:blank");
        await page.setContent(html);
        for (const fold of await page.locator("summary").all()) await fold.click();
        await expect.poll(() => page.evaluate(cutOff)).toEqual([]);
        // A table that was split still holds every value once.
        expect(await page.locator("td").count()).toBe(html.match(/<td/g).length);
        if (html !== pages[0]) continue;
        for (const part of [".answer", ".warnings", "svg:visible"]) {
          const box = await page.locator(`.opening ${part}`).boundingBox();
          expect(box.y + box.height).toBeLessThan(height);
        }
      }
    }
  });

  test("on a phone, a long answer follows its plot and its warnings", async () => {
    const asked = { at: [8000, 10_000], given: 5000, forecast: [1000, 2000], unit: "hours" };
    const { comparison, record } = answered("fans.csv", { ...weibull, interval: "wald" }, asked);
    const page = await browser.newPage({ viewport: { width: 390, height: 700 } });
    await page.setContent(fitReport(comparison, record));
    for (const part of ["svg:visible", ".warnings", ".answer li"]) {
      const box = await page.locator(`.opening ${part}`).first().boundingBox();
      expect(box.y + box.height).toBeLessThan(700);
    }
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
        ...[groups, stressed].flatMap(({ comparison, record }) =>
          fitFigures(comparison, { width, record }),
        ),
        ...adviceFigures(advice, { width }),
        ...studies.flatMap((study) => studyFigures(run(study), { width })),
      ].map(({ svg }) => svg);
      const page = await browser.newPage();
      await page.setContent(svgs.join(""));
      expect(await page.evaluate(misplacedText)).toEqual([]);
      for (const svg of svgs) expect(await page.evaluate(isSvg, svg)).toBe(true);
    },
  );
});
