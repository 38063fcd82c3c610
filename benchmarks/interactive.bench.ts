// What a person waits for: the command line's help, and the playground's picture after a drag. The latter needs Chromium.
import { existsSync } from "node:fs";
import { drawn, ADDRESS, openBrowser } from "../playground/browser.js";
import { bestTime, execute, figure, wavemarch } from "./harness.js";

const bare = bestTime(() => execute(process.execPath, ["-e", "0"], "."), 15);
figure("wavemarch --help, over a bare node", bestTime(() => wavemarch(["--help"], "."), 15) - bare, "ms", { most: 60 });

if (existsSync(process.env.CHROMIUM_BIN ?? "/usr/bin/chromium")) {
  const browser = await openBrowser();
  const page = await browser.newPage();
  await page.setViewport({ width: 1000, height: 1100 });
  await page.goto(ADDRESS);
  await drawn(page);
  await page.evaluate(`
    var times = [], moved;
    addEventListener("pointermove", (event) => (moved = event.timeStamp));
    document.getElementById("field").onload = () => requestAnimationFrame(() => times.push(performance.now() - moved));
  `);
  const { x, y } = (await (await page.$$("[role=slider]"))[3].boundingBox())!;
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  for (let step = 1; step <= 21; step++) {
    await page.mouse.move(x + 20, y + 20 + (step % 2 ? step : -step));
    await page.waitForFunction(`times.length >= ${step}`, { polling: 100 });
  }
  const times = (await page.evaluate("times")) as number[];
  figure("the wedge, from a drag to the new picture (median)", times.sort((a, b) => a - b)[10], "ms", { most: 100 });
  await browser.close();
} else console.log("  Chromium was not found (CHROMIUM_BIN), so the playground is left out.");
