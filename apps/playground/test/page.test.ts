import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import {
  address,
  button,
  complaints,
  field,
  file,
  inBrowser,
  page,
  region,
  settled,
  upload,
} from "./browser.js";

const fitted = () => page.getByRole("region", { name: "Answer" }).waitFor();
const studied = () => page.getByRole("region", { name: "Tables" }).waitFor();

inBrowser("the page", "", () => {
  test("is served on loopback only, and neither it nor its workers can send anything", async () => {
    expect(address().address).toBe("127.0.0.1");
    const received = [];
    const other = createServer((request, response) => {
      received.push(request.url);
      response.end();
    }).listen(0, "127.0.0.1");
    onTestFinished(() => other.close());
    await once(other, "listening");

    await fitted();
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
    await page.reload();
    const others = complaints.splice(0).filter((text) => !/Content Security Policy/.test(text));
    expect(others).toEqual([]);
  });

  test("keeps names, cells, titles and labels as text", async () => {
    const markup = "<img class=planted src=x>";
    const rows = [1, 2, 3, 5, 8, 13].map((time, i) => `${time},${i % 2 ? markup : "b"}`);
    await upload(file(markup, [`time,${markup}`, ...rows].join("\n")));
    await field(`Role of ${markup}`).selectOption("Group");
    await region("Answer").locator(".answer").getByText(markup).first().waitFor();
    expect(await page.locator(".planted").count()).toBe(0);
    await button("Reset").click();
    await button("Edit").click();
    await field("Data").fill(`time\n1\n${markup}\n`);
    await page.getByRole("alert").getByText("<img").waitFor();

    await page.getByRole("link", { name: "Compare estimators" }).click();
    const methods = ["mle", { label: markup, estimator: "mps" }];
    const design = {
      distribution: "exponential",
      params: { rate: 1 },
      sizes: [5, 9],
      replications: 20,
    };
    await field("Study").fill(JSON.stringify({ title: markup, ...design, methods }));
    await button("Run study").click();
    await page.getByRole("heading", { name: markup }).waitFor();
    expect(await page.locator("svg text", { hasText: "<img" }).count()).toBeGreaterThan(0);
    expect(await page.locator(".planted").count()).toBe(0);
  });

  test("works by keyboard alone", async () => {
    await page.goto(page.url().split("#")[0]);
    await fitted();
    const tabTo = async (target, key = "Tab") => {
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press(key);
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`the keyboard cannot reach ${target}`);
    };
    await tabTo(page.locator("summary", { hasText: "Distributions" }));
    await page.keyboard.press("Enter");
    await tabTo(page.getByRole("checkbox", { name: "weibull" }));
    await page.keyboard.press("Space");
    await tabTo(page.getByRole("radio", { name: "More plots" }));
    await page.keyboard.press("ArrowRight");
    await page.getByRole("heading", { name: "weibull by mle" }).waitFor();

    await tabTo(page.getByRole("link", { name: "Compare estimators" }), "Shift+Tab");
    await page.keyboard.press("Enter");
    await field("Study").fill(
      "{ distribution: exponential, params: { rate: 1 }, sizes: [5], methods: [mle], replications: 20 }",
    );
    await page.getByText("20 replications").waitFor();
    await tabTo(button("Run study"));
    await page.keyboard.press("Enter");
    await studied();
  });

  test("fits a phone's width, and follows a dark scheme", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByRole("link", { name: "Fit lifetimes" }).click();
    await field("Example").selectOption("stresses");
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.body.clientWidth);
    await fitted();
    await settled();
    expect(await overflow()).toBe(0);
    const top = async (name) => (await region(name).boundingBox()).y;
    expect(await top("Answer")).toBeLessThan(await top("Table"));
    const first = await region("Answer").locator(".answer li li").first().boundingBox();
    const plot = await region("Answer").locator(".picture").boundingBox();
    for (const { y, height } of [plot, first]) expect(y + height).toBeLessThan(740);

    const red = (selector, property) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => +getComputedStyle(element)[name].match(/\d+/)[0], property);
    expect(await red("figure.card", "backgroundColor")).toBeLessThan(64);
    expect(await red("figure text", "fill")).toBeGreaterThan(192);

    await page.getByRole("link", { name: "Compare estimators" }).click();
    await button("Run study").click();
    await studied();
    expect(await overflow()).toBe(0);
    const cutOff = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length;
    expect(await page.locator(".compare .table").evaluateAll(cutOff)).toBe(0);
  });
});
