// The installed Firefox. Playwright drives only its own patched build, so Puppeteer drives this one.

import { existsSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { skipOutsideCi } from "./index.js";
import { dist } from "./paths.js";
import { serveSite } from "./site.js";

const INSTALLED = ["/usr/bin/firefox-esr", "/usr/bin/firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"];

export const test = base.extend({
  /** A Puppeteer page with the site open. An error in it fails the test. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  firefox: async ({}, use) => {
    const executablePath = process.env.RIGTAB_FIREFOX ?? INSTALLED.find(existsSync);
    if (!executablePath) skipOutsideCi("Firefox is not installed");
    const site = await serveSite(dist);
    const browser = await launch({ browser: "firefox", executablePath, defaultViewport: { width: 1280, height: 720 } });
    const [page, errors] = [await browser.newPage(), []];
    page.on("pageerror", (error) => errors.push(String(error)));
    await page.goto(site.url);
    await use(page);
    await browser.close();
    site.close();
    expect(errors, "errors in the page").toEqual([]);
  },
});
