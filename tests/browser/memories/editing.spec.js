// The list as a spreadsheet, with no radio attached.

import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";
import { cell, channels, choose, dialog, downloaded, grid, importFile, openWithoutRadio, paste, read, row, status, type } from "./list.js";

const MODE = 4;
const fixture = (part) => readFileSync(new URL(`../../fixtures/storage/list-1-${part}.json`, import.meta.url), "utf8");

test("150 rows are pasted, edited in bulk, undone, reloaded, and moved from an IC-7100 to an FTX-1", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await cell(page, 0, 0).click();
  await paste(page, Array.from({ length: 150 }, (_, n) => `Hill repeater ${n}\t${(145_000 + n * 5) / 1000}\r\n`).join(""));
  await expect(status(page)).toHaveText("Pasted 150 rows.");

  await cell(page, 0, MODE).click();
  await page.keyboard.press("ControlOrMeta+Shift+ArrowDown");
  await page.keyboard.type("am\n");
  await expect(status(page)).toHaveText("Mode set in 150 rows.");
  await expect(cell(page, 148, MODE)).toHaveText("AM");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(cell(page, 148, MODE)).toHaveText("FM");

  await page.reload();
  await showTab(page, "Memories");
  await expect(page.getByText("150 channels · 150 not written")).toBeVisible();

  await pickModel(page, "ftx1");
  await screenshots(page, "offer");
  await button(page, "Copy channels…").click();
  await expect(dialog(page)).toContainText("150 fit");
  await expect(dialog(page)).toContainText("Hill repea-2 was Hill repeater 1");
  await button(page, "Add to list").click();
  const lines = (await downloaded(page, "Export CSV")).trim().split("\r\n");
  expect(lines).toHaveLength(151);
  expect(lines[150]).toMatch(/^150,Hill repeater 149,145\.745000,.*,FM,/);

  await pickModel(page, "ic7100");
  await expect(page.getByText("150 channels · 150 not written")).toBeVisible();
});

test("an input method composes in a cell, and its Enter does not leave the cell", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await type(page, 0, 1, "433.02");
  await type(page, 0, 0, "old");
  await cell(page, 0, 0).click();
  const session = await page.context().newCDPSession(page);
  const key = { type: "rawKeyDown", key: "Process", windowsVirtualKeyCode: 229 };
  await session.send("Input.dispatchKeyEvent", key);
  await session.send("Input.imeSetComposition", { text: "とうきょう", selectionStart: 5, selectionEnd: 5 });
  await session.send("Input.dispatchKeyEvent", { ...key, key: "ArrowDown" });
  await session.send("Input.dispatchKeyEvent", { ...key, key: "Enter" });
  await session.send("Input.insertText", { text: "東京" });
  await expect(page.getByRole("textbox", { name: "Name, slot A01" })).toHaveValue("東京");
  await page.keyboard.press("Enter");
  await expect(cell(page, 0, 0)).toHaveText("東京");
  await expect(page.getByRole("textbox", { name: "Name, slot A02" })).toBeFocused();
});

test("Tab fills a row in, Escape cancels, and a bad cell is marked with its reason", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await expect(page.getByText("Start your channel list")).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, "empty");
  await cell(page, 0, 0).click();
  for (const text of ["Hill", "145.6", "-"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.type("9");
  await page.keyboard.press("Escape");
  await expect(row(page, 0)).toHaveText(/Hill145\.600-0\.600FM/);

  await type(page, 0, 1, "abc");
  await page.keyboard.press("ArrowUp");
  await expect(cell(page, 0, 1)).toHaveAttribute("aria-invalid", "true");
  await expect(grid(page).getByRole("textbox")).toHaveAccessibleDescription(/Frequency cannot be “abc”/);
});

test("a cell's choices, a double click and a click elsewhere all edit", async ({ page }) => {
  await openWithoutRadio(page, "ts450");
  await type(page, 0, 1, "14.2");
  await cell(page, 0, MODE).click();
  await grid(page).getByLabel("Choices").selectOption("CW");
  await expect(cell(page, 0, MODE).locator("span")).toHaveText("CW");
  await page.keyboard.press("Alt+ArrowDown");
  await expect(grid(page).getByLabel("Choices")).toBeFocused();
  await page.keyboard.press("Escape");

  await cell(page, 0, 0).dblclick();
  await page.keyboard.type("Net");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("s");
  await page.getByLabel("Find").click();
  await expect(cell(page, 0, 0)).toHaveText("Nest");
});

test("a repeater's frequency suggests the region's shift", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await button(page, "More").click();
  await expectAccessible(page);
  await screenshots(page, "more-menu");
  await page.getByLabel("Region").selectOption("Japan");
  await page.keyboard.press("Escape");
  await type(page, 0, 1, "439.52");
  await expect(cell(page, 0, 2)).toHaveText("");
  await screenshots(page, "suggestion");
  await button(page, "Use this shift").click();
  await expect(row(page, 0)).toHaveText(/439\.520-5\.000/);
});

test("rows are dragged over, copied, cut, inserted, sorted and found", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await importFile(page, channels(4));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await cell(page, 0, 0).hover();
  await page.mouse.down();
  await cell(page, 1, 1).hover();
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+C");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("Net 0\t14.100000\nNet 1\t14.101000\n");

  await row(page, 0).getByRole("rowheader").click();
  await page.keyboard.press("ControlOrMeta+X");
  await cell(page, 4, 0).click();
  await page.keyboard.press("ControlOrMeta+V");
  await expect(cell(page, 4, 0)).toHaveText("Net 0");
  await button(page, "Rows").click();
  await screenshots(page, "rows-menu");
  await button(page, "Close gaps").click();
  await expect(cell(page, 3, 0)).toHaveText("Net 0");

  await grid(page).getByRole("columnheader", { name: "Frequency" }).click();
  await expect(row(page, 0)).toHaveText(/^A04.*Net 0/);
  await choose(page, "Rows", "Renumber in the sorted order");
  await expect(row(page, 0)).toHaveText(/^A01.*Net 0/);
  await choose(page, "Rows", "Insert empty rows");
  await expect(cell(page, 1, 0)).toHaveText("Net 0");

  await page.getByLabel("Find").pressSequentially("net 14.102");
  await expect(grid(page)).toHaveAttribute("aria-rowcount", "2");
  await page.getByLabel("Find").fill("nothing");
  await expect(page.getByText("No rows match.")).toBeVisible();
  await expectAccessible(page);
});

test("typing in the middle of the search box keeps the caret there", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await importFile(page, channels(3));
  const find = page.getByLabel("Find");
  await find.pressSequentially("N 2");
  await find.press("Home");
  await find.press("ArrowRight");
  await page.keyboard.type("et");
  await expect(find).toHaveValue("Net 2");
});

for (const model of ["ftx1", "ic7100", "ts690"]) {
  test(`no value of a full ${model} spills out of its cell`, async ({ page, connect }) => {
    await connect(model, { contents: "fill" });
    await read(page);
    await page.setViewportSize({ width: 1280, height: 3000 });
    await expect(row(page, 89)).toBeVisible();
    const spilt = await grid(page).evaluate((root) =>
      [...root.querySelectorAll("[role=gridcell]")]
        .filter((it) => getComputedStyle(it).overflow === "visible" && it.scrollWidth > it.clientWidth)
        .map((it) => it.textContent),
    );
    expect(spilt).toEqual([]);
  });
}

test("edits outlive a crash of the tab", async ({ page, context }) => {
  await openWithoutRadio(page, "ts450");
  await type(page, 0, 1, "7.1");
  await page.waitForFunction(() => localStorage.getItem("rigtab.list.ts450.edits"));
  const session = await context.newCDPSession(page);
  const crashed = page.waitForEvent("crash");
  session.send("Page.crash").catch(() => {});
  await crashed;

  const next = await context.newPage();
  await openWithoutRadio(next, "ts450");
  await expect(cell(next, 0, 1)).toHaveText("7.100");
});

test("two tabs share one list", async ({ page, context }) => {
  await openWithoutRadio(page, "ts450");
  const other = await context.newPage();
  await openWithoutRadio(other, "ts450");
  await type(other, 0, 1, "7.1");
  await expect(cell(page, 0, 1)).toHaveText("7.100");
});

test("a stored list of format 1 opens, and one that cannot be opened is set aside", async ({ page }) => {
  await page.goto("./");
  await page.evaluate(
    ([baseline, edits]) => {
      localStorage.setItem("rigtab.list.ts450.baseline", baseline);
      localStorage.setItem("rigtab.list.ts450.edits", edits);
      localStorage.setItem("rigtab.list.ts690.edits", '{"format":2}');
    },
    [fixture("baseline"), fixture("edits")],
  );
  await openWithoutRadio(page, "ts450");
  await expect(cell(page, 0, 0)).toHaveText("Evening net");
  await expect(row(page, 2)).toContainText("new");
  await pickModel(page, "ts690");
  await expect(page.getByRole("alert")).toContainText("set aside");
  expect(await page.evaluate(() => localStorage.getItem("rigtab.list.ts690.edits.unreadable"))).toBe('{"format":2}');
});

test("the demo's list is kept apart from the real radio's", async ({ page, demo }) => {
  await openWithoutRadio(page, "ts450");
  await type(page, 0, 1, "7.1");
  await demo("ts450");
  await read(page);
  await type(page, 0, 1, "21.2");
  await button(page, "Disconnect").click();
  await expect(cell(page, 0, 1)).toHaveText("7.100");
  await expect(page.getByText("1 channel · 1 not written")).toBeVisible();
});

test("the list outlives a change of tab and of language", async ({ page, demo }) => {
  await demo("ic7100");
  await read(page);
  await type(page, 0, 0, "<b>東京</b>");
  await page.getByRole("tab").first().click();
  await showTab(page, "Memories");
  await choose(page, "More", "Keyboard shortcuts…");
  await expectAccessible(page);
  await screenshots(page, "keys");
  await page.keyboard.press("Escape");
  await expect(page.locator(".memories :focus")).toBeVisible();
  await button(page, "日本語").click();
  await expect(page.getByRole("grid", { name: "メモリーチャンネル" })).toContainText("<b>東京</b>");
  await screenshots(page, "japanese");
  await button(page, "元に戻す").click();
  await expect(status(page)).toHaveText("元に戻しました: 入力");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  test("the first tap selects a cell, and the second asks for the keyboard", async ({ page }) => {
    await openWithoutRadio(page, "ic7100");
    const input = grid(page).getByRole("textbox");
    await cell(page, 0, 1).tap();
    await expect(input).toHaveAttribute("inputmode", "none");
    await cell(page, 0, 1).tap();
    await expect(input).not.toHaveAttribute("inputmode");
    await page.keyboard.insertText("145.5");
    await cell(page, 1, 0).tap();
    await expect(cell(page, 0, 1)).toHaveText("145.500");
    expect(await page.locator("#view").evaluate((view) => view.scrollWidth)).toBeLessThanOrEqual(390);
  });
});
