// Uses the playground in Chromium, as a person would, and leaves screenshots in output/.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { ADDRESS, drawn, openBrowser } from "../playground/browser.js";

const browser = await openBrowser();
try {
  const page = await browser.newPage();
  const faults: unknown[] = [];
  page.on("pageerror", (error) => faults.push(error)).on("dialog", (dialog) => faults.push(dialog.message()));
  const text = (selector: string): Promise<string> => page.$eval(selector, (element) => element.textContent);
  const picture = (): Promise<string | null> => page.$eval("#field", (image) => image.getAttribute("src"));
  const remembered = async (): Promise<{ source: { depth: number }; ocean: { depth: number[][] }; title: string }> => {
    await drawn(page);
    await setTimeout(300);
    return JSON.parse(decodeURIComponent(await page.evaluate("location.hash.slice(1)") as string));
  };

  await page.setViewport({ width: 1000, height: 1100 });
  await page.goto(ADDRESS);
  await drawn(page);
  assert.match(await text("#status"), /Estimated error: 0\.0\d+ dB/);
  const first = await picture();

  const { x, y } = (await (await page.$$("[role=slider]"))[3].boundingBox())!;
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 20, y + 60, { steps: 10 });
  await page.mouse.up();
  assert.ok(Math.abs((await remembered()).ocean.depth[2][1] - 133) < 3, "a drag moves the floor");
  await page.focus("#source");
  await page.keyboard.press("PageUp");
  const scenario = await remembered();
  assert.equal(scenario.source.depth, 70);
  const moved = await picture();
  assert.notEqual(moved, first);
  await page.waitForFunction('document.getElementById("modes").naturalWidth > 0');
  await page.screenshot({ path: "output/playground-desktop.png" });
  await page.reload();
  await drawn(page);
  assert.equal(await picture(), moved, "the address restores the scenario");

  const downloadPath = mkdtempSync(`${process.cwd()}/output/download-`);
  await (await browser.target().createCDPSession()).send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await page.click("#save-scenario");
  for (let tries = 0; tries < 100 && !existsSync(`${downloadPath}/scenario.json`); tries++) await setTimeout(100);
  assert.deepEqual(JSON.parse(readFileSync(`${downloadPath}/scenario.json`, "utf8")), scenario);

  // A run of minutes is dropped for the one that overtakes it.
  await page.locator("#frequency").fill("20000");
  await page.keyboard.press("Enter");
  await page.select("#case", "Pekeris guide");
  await drawn(page);
  for (const method of await page.$$eval("#method option", (options) => options.map(({ value }) => value))) {
    await page.select("#method", method);
    await drawn(page);
    assert.match(await text("#status"), /Estimated error/, method);
  }

  const title = "<script>alert(1)</script><img src=x onerror=alert(2)>";
  await page.setViewport({ width: 360, height: 1000, deviceScaleFactor: 2 });
  await page.goto(`${ADDRESS}#${encodeURIComponent(JSON.stringify({ ...scenario, title, [title]: 1 }))}`);
  await page.waitForSelector("#status.failed");
  assert.match(await text("#status"), /unknown key "<script>alert/);
  await page.goto(`${ADDRESS}#${encodeURIComponent(JSON.stringify({ ...scenario, title: "<script>" }))}`);
  await page.waitForSelector("#status:not(.failed)");
  await setTimeout(500);
  assert.match(decodeURIComponent((await picture())!), /&#60;script&#62;/);
  assert.ok(await page.evaluate("document.documentElement.scrollWidth <= 360"), "nothing overflows a phone");
  await page.screenshot({ path: "output/playground-phone.png" });
  assert.deepEqual(faults, []);
  console.log("The playground works.");
} finally {
  await browser.close();
}
