import { join } from "node:path";
import { expect, test } from "vitest";
import { workbook } from "../../../packages/io/test/support.js";
import { hazely } from "../../../test/support/cli.js";
import { expectClose, root } from "../../../test/support/reference.js";
import { expectSame } from "./agreement.js";
import { button, download, field, inBrowser, open, settled, upload } from "./browser.js";

const estimates = (page) => page.getByRole("region", { name: "Estimates" });
const figure = (page, id) => page.locator(`[data-figure="${id}"]`);
const choose = (page, name) => page.getByRole("checkbox", { name, exact: true }).check();
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

async function paste(page, text) {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function fits(page) {
  await settled(page);
  return JSON.parse(await download(page, "JSON")).fits;
}

const commandFits = (args, input) =>
  hazely(["fit", ...args, "--vagueness", "0.7,1.3", "--json"], { input }).json().fits;

/** The exponential estimate is the number of failures over the total time on test. */
async function expectRate(page, failures, total) {
  const exponential = (await fits(page)).find((fit) => fit.distribution === "exponential");
  expectClose(exponential.params.rate, failures / total, 1e-12);
}

inBrowser("the Fit view", () => {
  test("opens with an example fitted, and shows the numbers that the command prints", async () => {
    const page = await open();
    await figure(page, "reliability").waitFor();
    const printed = hazely(["fit", "data/bearings.csv", "--at", "50", "--vagueness", "0.7,1.3"]);
    const numbers = (text) => text.match(/-?\d+\.\d+/g);
    const shown = numbers(await estimates(page).innerText());
    expect(shown.length).toBeGreaterThan(80);
    expect(shown).toEqual(numbers(printed.stdout));

    expect(await download(page, "Report")).toMatch(/^<!doctype html>.*<svg/s);
    expect(await download(page, "SVG", figure(page, "probability"))).toMatch(/^<svg xmlns=/);
  });

  test("agrees with the command on every example", async () => {
    const page = await open();
    const options = await field(page, "Example").locator("option").all();
    const names = await Promise.all(options.map((option) => option.getAttribute("value")));
    expect(names).toEqual(expect.arrayContaining(["fans", "cracks", "bearings-fuzzy"]));
    for (const name of names.filter(Boolean)) {
      await field(page, "Example").selectOption(name);
      const shown = await fits(page);
      const at = await field(page, "Reliability at").inputValue();
      expectSame(shown, commandFits([`data/${name}.csv`, "--at", at]), name);
      expect(await figure(page, "probability").locator("svg path").count()).toBeGreaterThan(0);
    }
  });

  test("builds its forms from what the plugins declare", async () => {
    const page = await open();
    await field(page, "Example").selectOption("bearings-fuzzy");
    await choose(page, "rayleigh");
    await field(page, "Estimator").selectOption("bayes-conjugate");
    await field(page, "loss").selectOption("mlinex");
    await field(page, "c").fill("-2");
    await field(page, "Defuzzifier").selectOption("yager");
    await page.getByText("Known parameters").click();
    await field(page, "location").fill("0");
    const flags = "--dist rayleigh --method bayes-conjugate --defuzzify yager --fix location=0";
    const [expected] = commandFits([
      ...["data/bearings-fuzzy.csv", "--at", "50", ...flags.split(" ")],
      ...["--options", '{"loss": "mlinex", "c": -2}'],
    ]);
    expectSame(await fits(page), [expected]);

    // Of (0.95t, t, 1.07t), Yager's point is 1.005t by default and 1.035t at full optimism.
    await field(page, "optimism").fill("1");
    expectClose((await fits(page))[0].params.scale, (expected.params.scale * 1.035) / 1.005, 1e-9);

    await field(page, "c").fill("much");
    await page.getByRole("alert").getByText("bayes-conjugate").waitFor();
    expect(await estimates(page).count()).toBe(0);
  });

  test("fits cells pasted from a spreadsheet, into the editor or anywhere", async () => {
    const page = await open("", CLIPBOARD);
    await paste(page, "Hours\tStatus\r\n100\tF\r\n250\tS\r\n400\tF\r\n");
    await estimates(page).getByText("3 units").waitFor();
    await expectRate(page, 2, 750);

    await button(page, "Clear").click();
    expect(await estimates(page).count()).toBe(0);
    await page.locator("textarea:focus").waitFor();
    const cells = "120\n340+\n<80\n100..150\n210\n";
    await paste(page, cells);
    expectSame(await fits(page), commandFits(["-"], cells));
  });

  test("fits a CSV file that is opened or dropped", async () => {
    const page = await open();
    await upload(page, join(root, "data/fans.csv"));
    expectSame(await fits(page), commandFits(["data/fans.csv"]));

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["time;count\n1,5;2\n2,5;4\n"], "dropped.csv"));
      return transfer;
    });
    await page.dispatchEvent("h1", "drop", { dataTransfer });
    await estimates(page).getByText("dropped.csv").waitFor();
    await expectRate(page, 6, 13);
  });

  test("fits a workbook, and offers the hint that an error names", async () => {
    const page = await open();
    const sheets = { "Rig A": [["time"], [1], [2], [4]], "Rig B": [["time"], [70], [80], [95]] };
    await upload(page, file("rigs.xlsx", workbook(sheets)));
    await page.getByRole("alert").getByText("--sheet").waitFor();
    await field(page, "Sheet --sheet").fill("Rig B");
    await expectRate(page, 3, 245);

    // The hint belonged to that workbook.
    await upload(page, file("coded.csv", "time,status\n10,1\n20,2\n40,2\n"));
    await page.getByRole("alert").getByText("--failed").waitFor();
    await field(page, "Failed value --failed").fill("2");
    await expectRate(page, 2, 70);

    await upload(page, file("modes.csv", "time,status\n10,seal\n20,\n50,spare\n"));
    await page.getByRole("alert").getByText("--failed").waitFor();
    await field(page, "Failed value --failed").fill('seal | ""');
    await expectRate(page, 2, 80);
  });

  test("points at the line of a bad file, and shows no results for it", async () => {
    const page = await open();
    await estimates(page).waitFor();
    await upload(page, file("bad.csv", "time\r\n10\r\n20\r\n-30\r\n40\r\n"));
    expect(await page.getByRole("alert").innerText()).toContain("bad.csv, line 4");
    expect(await page.locator("figure, table").count()).toBe(0);

    await button(page, "Go to line 4").click();
    await page.keyboard.type("35");
    await expectRate(page, 4, 105);

    await upload(page, file("photo.png", [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]));
    expect(await page.getByRole("alert").innerText()).toContain("photo.png");
  });

  test("says why a sample has no estimate", async () => {
    const page = await open();
    await upload(page, join(root, "data/hard/no-failures.csv"));
    await estimates(page).getByText("Nothing has failed yet").waitFor();
  });

  test("redraws the bands and the α-cuts as the vagueness slider moves", async () => {
    const page = await open();
    await figure(page, "fuzzy-reliability").waitFor();
    const outermost = () =>
      figure(page, "fuzzy-reliability").locator("[aria-label=area] path").first().getAttribute("d");
    const before = await outermost();
    await field(page, "Greatest K").press("End");
    const [{ value, cuts }] = (await fits(page))[0].reliability;
    expectClose(cuts[0].upper, value ** (1 / 3), 1e-12);
    expect(await outermost()).not.toBe(before);
  });

  test("marks old results during a slow fit, and abandons that fit for a newer one", async () => {
    const page = await open();
    await field(page, "Example").selectOption("bearings-fuzzy");
    await settled(page);
    const [busy] = page.workers();
    const stopped = busy.waitForEvent("close");
    await page.getByText("Intervals and seed").click();
    await field(page, "Interval").selectOption("bootstrap");
    // Hours of work.
    await field(page, "Resamples").fill("1000000");

    await page.getByRole("status").getByText("Fitting…").waitFor();
    const current = page.locator(":is(table, .picture):not([aria-busy=true] *)");
    expect(await current.count()).toBe(0);
    expect(await button(page, "Download JSON").isDisabled()).toBe(true);

    await field(page, "Interval").selectOption("wald");
    await stopped;
    expect((await fits(page))[0].intervalKind).toBe("wald");
  });

  test("fits a file, and a paste, that are too large to edit", async () => {
    const page = await open("", CLIPBOARD);
    const n = 100_000;
    await choose(page, "exponential");
    const lines = Array.from({ length: n }, (_, i) => i + 1).join("\n");
    await upload(page, file("large.csv", lines));
    await expectRate(page, n, (n * (n + 1)) / 2);
    expect(await field(page, "Data").count()).toBe(0);

    await button(page, "Clear").click();
    await field(page, "Data").fill("7+\n");
    await paste(page, lines);
    await page.getByText("Pasted text").waitFor();
    await expectRate(page, n, 7 + (n * (n + 1)) / 2);
  });
});
