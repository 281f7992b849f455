import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { address, button, field, inBrowser, open, settled, upload } from "./browser.js";

const fitted = (page) => page.getByRole("region", { name: "Estimates" }).waitFor();
const studied = (page) => page.getByRole("region", { name: "Tables" }).waitFor();

inBrowser("the page", () => {
  test("is served on loopback only, and neither it nor its workers can send anything", async () => {
    expect(address().address).toBe("127.0.0.1");
    const received = [];
    const other = createServer((request, response) => {
      received.push(request.url);
      response.end();
    }).listen(0, "127.0.0.1");
    onTestFinished(() => other.close());
    await once(other, "listening");

    const page = await open();
    await fitted(page);
    const send = (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "refused",
      );
    for (const scope of [page, page.workers()[0]]) {
      expect(await scope.evaluate(send, `http://127.0.0.1:${other.address().port}/`)).toBe(
        "refused",
      );
    }
    expect(received).toEqual([]);
    await page.close();
    const others = page.complaints
      .splice(0)
      .filter((text) => !/Content Security Policy/.test(text));
    expect(others).toEqual([]);
  });

  test("keeps names, cells, titles and labels as text", async () => {
    const markup = "<img class=planted src=x>";
    const page = await open();
    const file = (text) => ({ name: markup, mimeType: "text/csv", buffer: Buffer.from(text) });
    await upload(page, file(`time,${markup}\n1,a\n2,b\n4,c\n`));
    await page.getByRole("region", { name: "Estimates" }).getByText(markup).waitFor();
    await field(page, "Data").fill(`time\n1\n${markup}\n`);
    await page.getByRole("alert").getByText("<img").waitFor();

    await page.getByRole("link", { name: "Compare estimators" }).click();
    const methods = ["mle", { label: markup, estimator: "mps" }];
    const design = { distribution: "exponential", params: { rate: 1 }, sizes: [5, 9] };
    await field(page, "Study").fill(JSON.stringify({ title: markup, ...design, methods }));
    await button(page, "Run study").click();
    await page.getByRole("heading", { name: markup }).waitFor();
    expect(await page.locator("svg text", { hasText: "<img" }).count()).toBeGreaterThan(0);
    expect(await page.locator(".planted").count()).toBe(0);
  });

  test("works by keyboard alone", async () => {
    const page = await open();
    await fitted(page);
    const tabTo = async (target, key = "Tab") => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press(key);
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`the keyboard cannot reach ${target}`);
    };
    await tabTo(page.getByRole("checkbox", { name: "weibull" }));
    await page.keyboard.press("Space");
    await page.getByRole("heading", { name: "weibull by mle" }).waitFor();
    await tabTo(field(page, "Least K"));
    await page.keyboard.press("ArrowLeft");
    await page.getByText("K = (0.65, 1, 1.3)").waitFor();

    await tabTo(page.getByRole("link", { name: "Compare estimators" }), "Shift+Tab");
    await page.keyboard.press("Enter");
    await page.getByText("1,000 replications").waitFor();
    await tabTo(button(page, "Run study"));
    await page.keyboard.press("Enter");
    await studied(page);
  });

  test("fits a phone's width, and follows a dark scheme", async () => {
    const page = await open("", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.body.clientWidth);
    await fitted(page);
    await settled(page);
    expect(await overflow()).toBe(0);

    const red = (selector, property) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => +getComputedStyle(element)[name].match(/\d+/)[0], property);
    expect(await red("figure", "backgroundColor")).toBeLessThan(64);
    expect(await red("figure text", "fill")).toBeGreaterThan(192);

    await page.getByRole("link", { name: "Compare estimators" }).click();
    await button(page, "Run study").click();
    await studied(page);
    expect(await overflow()).toBe(0);
  });
});
