import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MODELS, button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";
import { root } from "../support/paths.js";

const fillStorage = (page, entries) =>
  page.addInitScript((all) => Object.entries(all).forEach(([key, value]) => localStorage.setItem(key, value)), entries);

test("the first screen is accessible, and fits a narrow window", async ({ page }) => {
  await page.goto("./");
  await expect(page.getByRole("combobox", { name: "Radio" }).getByRole("option")).toHaveCount(MODELS.length);
  const makers = page.getByRole("combobox", { name: "Radio" }).locator("optgroup");
  expect(await makers.evaluateAll((all) => all.map((it) => it.label))).toEqual(["Yaesu", "Icom", "Kenwood"]);
  await expect(page.getByRole("status")).toHaveCount(1);
  await screenshots(page, "first-screen");
  await expectAccessible(page);
  await page.setViewportSize({ width: 320, height: 640 });
  for (const box of ["html", "#view"]) {
    expect(await page.locator(box).evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  }
});

test("the page asks only for its own files, and its policy stops anything else", async ({ page, site, demo, pageErrors }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await demo("ftx1");
  expect(requests.length).toBeGreaterThan(3);
  expect(requests.filter((url) => !url.startsWith(site.url))).toEqual([]);

  // The same server under another name is another origin.
  const elsewhere = site.url.replace("127.0.0.1", "localhost");
  await page.evaluate((url) => fetch(url, { mode: "no-cors" }).catch(() => {}), elsewhere);
  await expect.poll(() => pageErrors.join()).toContain("Content Security Policy");
  pageErrors.length = 0;
});

test("the arrow keys move between tabs, and Memories needs no radio", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("tab", { name: "Panel" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Memories", selected: true })).toBeFocused();
  await expect(page.getByRole("grid", { name: "Memory channels" })).toBeVisible();
  await expect(button(page, "Connect")).toHaveAccessibleDescription(/Enhanced/);
  await screenshots(page, "no-radio");
  await page.keyboard.press("Home");
  await expect(page.getByRole("tab", { name: "Panel", selected: true })).toBeFocused();
});

test("connecting shows the Panel, and the focus is never left behind", async ({ page }) => {
  await pickModel(page, "ts450");
  await showTab(page, "Memories");
  await button(page, "Try a demo radio").press("Enter");
  await expect(page.getByRole("tab", { name: "Panel", selected: true })).toBeFocused();
  await screenshots(page, "connected");
  await button(page, "Disconnect").press("Enter");
  await expect(button(page, "Connect")).toBeFocused();
});

test("the theme follows the system until one is chosen", async ({ page }) => {
  await page.goto("./");
  await button(page, "Light theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});

test("a change of language keeps the connection, and is remembered", async ({ page, demo }) => {
  await demo("ic7100");
  await button(page, "日本語").click();
  await expect(page.getByRole("status")).toContainText("デモの Icom IC-7100 に接続しました");
  await button(page, "切断").click();
  await expect(page.getByRole("status")).toHaveText("切断しました");
  await page.reload();
  await expect(button(page, "接続")).toBeVisible();
});

test("settings stored in format 1 are still read", async ({ page }) => {
  await fillStorage(page, JSON.parse(readFileSync(join(root, "tests/fixtures/browser/local-storage-1.json"))));
  await page.goto("./");
  await page.getByText("ポートの設定").click();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
  await expect(page.locator(".connect option:checked")).toHaveText(["Icom IC-7100", "9600", "2", "なし", "オン", "オフ", "70h"]);
});

test("damaged settings give way to the defaults", async ({ page }) => {
  await fillStorage(page, { "rigtab.radio": "ft101", "rigtab.language": "", "rigtab.line.ftx1": '{"format":1,"li' });
  await page.goto("./");
  await expect(page.getByText("Port settings")).toContainText("38400 baud");
});

test("the page works where storage is blocked", async ({ page, demo }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
    }
  });
  await demo("ts690");
});

test("a panic is not passed over in silence", async ({ page, pageErrors }) => {
  await pickModel(page, "ftx1");
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await expect(page.getByRole("alert")).toContainText("Check that the radio is not transmitting");
  await expect.poll(() => pageErrors.length).toBe(1);
  pageErrors.pop();
});

test.describe("in a Japanese browser", () => {
  test.use({ locale: "ja-JP" });

  test("the page and its errors are in Japanese", async ({ page, simulator }) => {
    await pickModel(page, "ts450");
    await expect(page.locator("html")).toHaveAttribute("lang", "ja");
    await screenshots(page, "japanese");
    await simulator("ts690");
    await button(page, "接続").click();
    await expect(page.getByRole("alert")).toContainText("機種が違います");
    await expectAccessible(page);
  });
});

test("at 200% zoom no view scrolls sideways, and the focus stays in sight", async ({ page, demo }) => {
  await page.setViewportSize({ width: 640, height: 360 });
  await demo("ftx1");
  for (const name of ["Panel", "Memories", "Settings", "Log", "Monitor"]) {
    await page.getByRole("tab", { name }).click();
    for (let press = 0; press < 12; press++) {
      await page.keyboard.press("Tab");
      // A file input is hidden, and its label shows the focus.
      const focused = page.locator(".button:focus-within, :focus").first();
      if (await focused.count()) await expect(focused).toBeInViewport();
    }
    const overflow = () => [document.documentElement, document.querySelector("main")].map((it) => it.scrollWidth - it.clientWidth);
    expect(await page.evaluate(overflow), name).toEqual([0, 0]);
  }
});
