import { expect } from "vitest";
import { hazely } from "../../../test/support/cli.js";
import { expectClose } from "../../../test/support/reference.js";
import { expectSame } from "./agreement.js";
import { download, expectNoFlag, page, settled, unfold } from "./browser.js";

export const figure = (id) => page.locator(`[data-figure="${id}"]`);
/** The tabs are drawn afresh when a fit ends, so a click that lands just then is tried again. */
export async function tab(name) {
  const checked = () =>
    page
      .getByRole("radio", { name })
      .check()
      .then(() => true);
  await expect.poll(checked, { timeout: 30_000 }).toBe(true);
}

export async function choose(name) {
  await unfold("Distributions");
  await page.getByRole("checkbox", { name, exact: true }).check();
}

export async function shown() {
  await settled();
  return JSON.parse(await download("JSON"));
}

/** The page has the answer and the fits of `hazely fit`, given these words. */
export async function expectAsCommand(words, input) {
  const expected = hazely(["fit", ...words.split(" "), "--json"], { input }).json();
  const { answer, fits } = await shown();
  expectSame({ answer, fits }, { answer: expected.answer, fits: expected.fits }, words);
  await expectNoFlag();
  return expected;
}

/** The exponential estimate is the number of failures over the total time on test. */
export async function expectRate(failures, total) {
  const exponential = (await shown()).fits.find((fit) => fit.distribution === "exponential");
  expectClose(exponential.params.rate, failures / total, 1e-12);
}
