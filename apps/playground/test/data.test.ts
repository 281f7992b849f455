import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workbook } from "../../../packages/io/test/support.js";
import { expectClose, root } from "../../../test/support/reference.js";
import { forThePage } from "../src/data/wording.js";
import {
  button,
  expectNoFlag,
  field,
  file,
  inBrowser,
  page,
  region,
  settled,
  unfold,
  upload,
} from "./browser.js";
import { choose, expectAsCommand, expectRate, shown } from "./fits.js";

const alert = () => page.getByRole("alert");
const roles = () => region("Table").locator("th option:checked").allInnerTexts();

async function paste(text) {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await page.keyboard.press("ControlOrMeta+v");
}

test.each([
  [
    "Name both with --lower and --upper",
    "Name both with the role “Lower end” and the role “Upper end”",
  ],
  ['If so, pass "--decimal ,".', "If so, set “Decimal mark” to “,”."],
  ["--as-of changes nothing", "“Records end on” changes nothing"],
  ["Some failed. Replay one, as in --replay 1:2.</p>", "Some failed.</p>"],
  ['The column "a--time" is --odd', 'The column "a--time" is --odd'],
])("words %s for the page", (message, words) => expect(forThePage(message)).toBe(words));

test("leaves no flag in any message of the packages that the page uses", () => {
  const folders = [
    ...["core", "io", "bayes", "advise", "diagnostics", "report"].map((name) => `packages/${name}`),
    ...readdirSync(join(root, "plugins")).map((name) => `plugins/${name}`),
  ].map((folder) => join(root, folder, "src"));
  const flag = /(?<![\w-])--[a-z]/;
  const messages = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith(".ts") && !path.endsWith("page-style.ts"))
    .flatMap((path) => readFileSync(path, "utf8").split("\n"))
    .filter((line) => /^\s*(?![\s/*]).*["'`]/.test(line))
    .filter((line) => flag.test(line));
  expect(messages.length).toBeGreaterThan(30);
  expect(messages.map(forThePage).filter((line) => flag.test(line))).toEqual([]);
});

inBrowser("the data of the Fit view", "", () => {
  test("come from a paste, into the editor or anywhere, and keep the user's model", async () => {
    await choose("exponential");
    await paste("Hours\tStatus\r\n100\tF\r\n250\tS\r\n400\tF\r\n");
    await region("Table").getByText("3 units").waitFor();
    expect(await roles()).toEqual(["Lifetime", "Status"]);
    expect(await region("Table").getByRole("cell").allInnerTexts()).toEqual([
      "100",
      "F",
      "250",
      "S",
      "400",
      "F",
    ]);
    await expectRate(2, 750);

    await button("Clear").click();
    expect(await region("Answer").count()).toBe(0);
    await page.locator("textarea:focus").waitFor();
    const cells = "120\n340+\n<80\n100..150\n210±20\n";
    await paste(cells);
    await expectAsCommand("- --dist exponential", cells);
  });

  test("come from a file that is opened or dropped", async () => {
    await upload(join(root, "data/fans.csv"));
    await expectRate(12, 344_440);

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["time;count\n1,5;2\n2,5;4\n"], "dropped.csv"));
      return transfer;
    });
    await page.dispatchEvent("h1", "drop", { dataTransfer });
    await region("Table").getByText("6 units").waitFor();
    await expectRate(6, 13);
  });

  test("are read by the roles that the user gives the columns", async () => {
    await upload(file("rig.csv", "hours,status,x\n10,1,15\n20,0,27.5\n40,1,61\n"));
    await expectRate(2, 70);
    await field("Role of x").selectOption("Lifetime");
    await expectRate(2, 103.5);
    await field("Role of status").selectOption("Ignored");
    await expectRate(3, 103.5);
    expect(await roles()).toEqual(["No role", "Ignored", "Lifetime"]);

    await field("Role of x").selectOption("Start date");
    await alert().getByText("the role “End date”").waitFor();
    await button("Reset").click();
    await expectRate(2, 70);
  });

  test("draw a warning whose button leads to the groups", async () => {
    await upload(join(root, "data/suppliers.csv"));
    const doubt = region("Answer").locator(".doubt");
    await doubt.getByText('"supplier" was left out').waitFor();
    await expectNoFlag();
    await doubt.getByRole("button", { name: /group/ }).click();
    await expectAsCommand("data/suppliers.csv --dist exponential --by supplier");
    expect(await roles()).toEqual(["Lifetime", "Status", "Group"]);
    expect(await doubt.count()).toBe(0);
  });

  test("draw questions that buttons or a typed value answer", async () => {
    const sheets = { "Rig A": [["time"], [1], [2], [4]], "Rig B": [["time"], [70], [80], [95]] };
    await upload(file("rigs.xlsx", workbook(sheets)));
    await alert().getByRole("button", { name: "Rig B" }).click();
    await expectRate(3, 245);

    await upload(file("coded.csv", "time,status\n10,1\n20,2\n40,2\n"));
    await alert().waitFor();
    expect(await alert().getByRole("button").count()).toBe(2);
    await expectNoFlag();
    await alert().getByRole("button", { name: "2 means a failure" }).click();
    await expectRate(2, 70);

    await upload(file("dates.csv", "installed,failed\n2021-01-01,2021-01-11\n2021-01-05,\n"));
    await alert().getByLabel("Records end on").fill("2021-01-25");
    await expectNoFlag();
    await button("Use this").click();
    await expectRate(1, 30);

    await upload(file("modes.csv", "time,status\n10,seal\n20,\n50,spare\n"));
    await unfold("Reading");
    await field("Means failed").fill('seal | ""');
    await expectRate(2, 80);
  });

  test("have a bad line pointed at, and no results", async () => {
    await upload(file("bad.csv", "time\r\n10\r\n20\r\n-30\r\n40\r\n"));
    expect(await alert().innerText()).toContain("bad.csv, line 4");
    expect(await page.locator("figure, .answer").count()).toBe(0);

    await button("Go to line 4").click();
    await page.keyboard.type("35");
    await expectRate(4, 105);

    await upload(file("photo.png", [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]));
    expect(await alert().innerText()).toContain("photo.png");
  });

  test("may be too large to edit, in a file or a paste", async () => {
    const n = 30_000;
    const lines = Array.from({ length: n }, (_, i) => i + 0.5).join("\n");
    await upload(file("large.csv", lines));
    await expectRate(n, n ** 2 / 2);
    expect(await field("Data").count()).toBe(0);

    await button("Clear").click();
    await field("Data").fill("7+\n");
    await paste(lines);
    await page.getByText("Pasted text").waitFor();
    await expectRate(n, 7 + n ** 2 / 2);
  });

  test("lead to a bound when nothing has failed", async () => {
    await upload(join(root, "data/hard/no-failures.csv"));
    await region("Answer").getByText("Nothing has failed yet").waitFor();
    await settled();
    await expectNoFlag();
    await field("Weibull shape").fill("3");
    await button("Assume this shape").click();
    // The scale at which 12 units outlast 500 and 30 outlast 800 with a chance of 0.05.
    const scale = Math.cbrt((12 * 500 ** 3 + 30 * 800 ** 3) / -Math.log(0.05));
    const { B10 } = (await shown()).answer.lives;
    expectClose(B10.interval[0], scale * Math.cbrt(-Math.log(0.9)), 1e-8);
  });
});
