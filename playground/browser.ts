import { pathToFileURL } from "node:url";
import { type Browser, launch, type Page } from "puppeteer-core";
import "./build.js";

export const ADDRESS = pathToFileURL("output/playground.html").href;

/** Chromium, from CHROMIUM_BIN or where Debian puts it. It talks over a pipe, so nothing listens on a port. */
export const openBrowser = (): Promise<Browser> =>
  launch({ executablePath: process.env.CHROMIUM_BIN ?? "/usr/bin/chromium", pipe: true, args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND"] });

export const drawn = (page: Page): Promise<unknown> => page.waitForSelector('#stage[aria-busy="false"]');
