import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hazely, scratch } from "../../../test/support/cli.js";
import { expectClose } from "../../../test/support/reference.js";
import { expectSame } from "./agreement.js";
import {
  button,
  download,
  expectNoFlag,
  field,
  inBrowser,
  page,
  region,
  settled,
  unfold,
} from "./browser.js";
import { choose, expectAsCommand, figure, shown, tab } from "./fits.js";

/** The command that an example stands for. */
const EXAMPLES = {
  cracks: "cracks.csv --unit days --at 1000",

  "b-lives": "bearings.csv --dist weibull --life 1,5 --bound lower",
  forecast: "fans.csv --dist weibull --forecast 2000",
  returns: "returns.csv --layout nevada --unit months --dist weibull --forecast 3",
  "no-failures": "hard/no-failures.csv --dist weibull --fix shape=2 --bound lower --at 500",
  calibrated: "hard/ten.csv --dist weibull --interval calibrated",
  groups: "suppliers.csv --dist weibull --by supplier",
  causes: "causes.csv --dist weibull --cause cause",
  stresses:
    "motorettes.csv --unit hours --dist lognormal --covariate celsius:arrhenius --use celsius=130",
  threshold: "threshold.csv --dist shifted(weibull)",
  mixture: "two-populations.csv --dist mixture(weibull,weibull)",
  limited: "weak-minority.csv --dist limited(weibull) --at 1000",
};

const numbers = (text) => text.match(/-?\d+\.\d+/g);

async function expectWords({ answer }) {
  const words = await region("Answer").innerText();
  for (const line of answer.text) expect(words).toContain(line.trim());
}

inBrowser("the Fit view", "", () => {
  test("opens with the answer and its plot on the first screen, and no vagueness", async () => {
    await region("Answer").waitFor();
    await expectWords(await expectAsCommand("data/fans.csv --at 8000"));
    const { y, height } = await region("Answer").locator(".picture").boundingBox();
    expect(y + height).toBeLessThan(page.viewportSize().height);
    expect(await page.getByRole("slider").count()).toBe(0);
    expect(await download("Report")).toMatch(/^<!doctype html>.*<svg/s);
    expect(await download("SVG", figure("probability"))).toMatch(/^<svg xmlns=/);

    await tab("Estimates");
    await settled();
    const printed = hazely(["fit", "data/fans.csv", "--at", "8000", "--details"]).stdout;
    const tables = numbers(await region("Estimates").locator(".tables").innerText());
    expect(tables.length).toBeGreaterThan(80);
    expect(tables).toEqual(numbers(printed.slice(printed.indexOf("ranked by AIC"))));
    await expectNoFlag();
  });

  test.each(Object.entries(EXAMPLES))("agrees with the command on %s", async (name, words) => {
    await field("Example").selectOption(name);
    await expectWords(await expectAsCommand(`data/${words}`));
    expect(await region("Answer").locator("svg path").count()).toBeGreaterThan(0);
  });

  test("shares a parameter among groups", async () => {
    await field("Example").selectOption("groups");
    await region("Table").getByRole("checkbox", { name: "shape" }).check();

    await expectAsCommand("data/suppliers.csv --dist weibull --by supplier --shared shape");
  });

  test("gives the life left to a unit of some age", async () => {
    await field("Example").selectOption("b-lives");
    await unfold("More to ask");
    await field("B-lives").fill("B2");
    await field("Already lasted").fill("40");
    await expectWords(
      await expectAsCommand("data/bearings.csv --dist weibull --bound lower --life 2 --given 40"),
    );
  });

  test("builds its forms from what the plugins declare", async () => {
    await field("Example").selectOption("bearings-fuzzy");
    await choose("rayleigh");
    await unfold("Estimator");
    await field("Estimator").selectOption("bayes-conjugate");
    await field("loss").selectOption("mlinex");
    await field("c").fill("-2");
    await field("Defuzzifier").selectOption("yager");
    await unfold("Known parameters");
    await field("location").fill("0");
    const { fits } = await expectAsCommand(
      'data/bearings-fuzzy.csv --at 50 --dist rayleigh --method bayes-conjugate --defuzzify yager --fix location=0 --options {"loss":"mlinex","c":-2}',
    );

    // Of (0.95t, t, 1.07t), Yager's point is 1.005t by default and 1.035t at full optimism.
    await field("optimism").fill("1");
    expectClose((await shown()).fits[0].params.scale, (fits[0].params.scale * 1.035) / 1.005, 1e-9);

    await field("c").fill("much");
    await page.getByRole("alert").getByText("bayes-conjugate").waitFor();
    expect(await region("Answer").count()).toBe(0);
  });

  test("adds vagueness when asked, and redraws its α-cuts as a slider moves", async () => {
    await field("Example").selectOption("b-lives");
    await field("Reliability at").fill("50");
    await unfold("More to ask");
    await field("Vagueness").check();
    await settled();
    const outermost = () =>
      figure("fuzzy-reliability").locator("[aria-label=area] path").first().getAttribute("d");
    const before = await outermost();
    await field("Greatest K").press("End");
    const [{ value, cuts }] = (await shown()).fits[0].reliability;
    expectClose(cuts[0].upper, value ** (1 / 3), 1e-12);
    expect(await outermost()).not.toBe(before);
  });

  test("tests the fit, with p-values on request", async () => {
    await field("Example").selectOption("goodness");
    await choose("weibull");
    await choose("exponential");
    await settled();
    const printed = hazely([
      "fit",
      "data/aircon.csv",
      "--dist",
      "weibull,exponential",
      "--gof",
    ]).stdout;
    await expect
      .poll(async () => numbers(await region("Goodness of fit").locator("table").innerText()), {
        timeout: 30_000,
      })
      .toEqual(numbers(printed.slice(printed.indexOf("Goodness of fit"))));

    await field("Example").selectOption("forecast");
    await tab("Goodness of fit");
    await button("Simulate p-values").click();
    const { fits } = JSON.parse(await download("JSON with p-values"));
    const censored = "data/fans.csv --dist weibull --forecast 2000 --p-values --json".split(" ");
    expect(fits[0].goodnessOfFit.resamples).toBeGreaterThan(0);
    expectSame(fits, hazely(["fit", ...censored]).json().fits);
    await expectNoFlag();
  });

  test("finds the estimator that suits the data, as the command does", async () => {
    await field("Example").selectOption("advice");
    await settled();
    await field("Samples").fill("20");
    await button("Run the comparison").click();
    const { rows } = JSON.parse(await download("JSON of the advice"));
    const study = await download("Its study");
    const saved = join(scratch(), "study.json");
    hazely([
      "advise",
      "data/hard/ten.csv",
      "--dist",
      "weibull",
      "--replications",
      "2",
      "--save",
      saved,
    ]);
    const expected = { ...JSON.parse(readFileSync(saved, "utf8")), replications: 20 };
    for (const [key, value] of Object.entries(JSON.parse(study)))
      expectSame(value, expected[key], key);
    // The draws are seeded by the fitted parameters to their last bit, so only the page's own study repeats them.
    writeFileSync(saved, study);
    expectSame(rows, hazely(["simulate", saved, "--json"]).json().rows);
    expect(await region("Which estimator?").locator("table").count()).toBeGreaterThan(1);
    await expectNoFlag();

    await field("Reliability at").fill("30");
    await button("Run the comparison").waitFor();
  });

  test("shows a slow fit's progress over dimmed results, and abandons it for a newer one", async () => {
    await field("Example").selectOption("b-lives");
    await settled();
    const stopped = page.workers()[0].waitForEvent("close");
    await unfold("Intervals");
    await field("Interval").selectOption("calibrated");
    await field("Resamples").fill("1000000");

    await page
      .getByRole("status")
      .getByText(/weibull: calibrat/)
      .waitFor();
    const current = page.locator(":is(.answer, .picture):not([aria-busy=true] *)");
    expect(await current.count()).toBe(0);
    expect(await button("Download JSON").isDisabled()).toBe(true);

    await field("Interval").selectOption("wald");
    await stopped;
    expect((await shown()).fits[0].intervalKind).toBe("wald");
  });
});
