// What someone who knows spreadsheets tries, where the page has a part in it.

import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, screenshots, showTab, test } from "../support/index.js";
import { cell, channels, choose, csv, dialog, grid, importFile, openWithoutRadio, paste, preview, read, row, status, type, write } from "./list.js";

const [FREQUENCY, DUPLEX, OFFSET, TONE] = [1, 2, 3, 6];
const REPEATERS = "Alpha\t147.12\t+\t0.6\tFM\tTSQL\t127.3\nGamma\t442.1\t+\t5\tFM\t\t123.0\n";

async function pasteRepeaters(page) {
  await openWithoutRadio(page, "ic7100");
  await cell(page, 0, 0).click();
  await paste(page, REPEATERS);
  await expect(status(page)).toHaveText("Pasted 2 rows.");
}

test("Backspace and Ctrl+X take only the selected cells", async ({ page }) => {
  await pasteRepeaters(page);
  await cell(page, 0, FREQUENCY).click();
  await page.keyboard.press("Backspace");
  await expect(page.getByText("The other cells are kept.")).toBeVisible();
  await screenshots(page, "cleared-frequency");
  await page.keyboard.type("147.15\n");
  await expect(row(page, 0)).toHaveText(/Alpha147\.150\+0\.600FMTSQL127\.3/);

  await cell(page, 1, 0).click();
  await cell(page, 1, DUPLEX).click({ modifiers: ["Shift"] });
  await page.keyboard.press("ControlOrMeta+X");
  await cell(page, 3, 0).click();
  await page.keyboard.press("ControlOrMeta+V");
  await expect(row(page, 3)).toHaveText(/Gamma442\.100\+/);
  await expect(row(page, 1)).toHaveText(/5\.000FMTone123\.0/);

  await cell(page, 0, 0).click();
  await page.keyboard.press("ControlOrMeta+X");
  await expect(status(page)).toHaveText("Cut.");
});

test("an odd tone and an odd shift wait for an answer", async ({ page }) => {
  await pasteRepeaters(page);
  await type(page, 1, TONE, "101");
  await expect(cell(page, 1, TONE)).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
  await screenshots(page, "odd-tone");
  await button(page, "Use 100.0").click();
  await expect(cell(page, 1, TONE).locator("span")).toHaveText("100.0");

  await type(page, 0, OFFSET, "6");
  await expect(button(page, "Keep 153.12 MHz as the transmit frequency")).toBeVisible();
  await expect(page.getByText("1 with an error")).toBeVisible();
  await screenshots(page, "odd-shift");
  await page.keyboard.press("Alt+Enter");
  await expect(cell(page, 0, OFFSET)).toHaveText("6.000");
  await expect(page.getByText("with an error")).toBeHidden();
});

test("Ctrl+Z works from the toolbar, and is left to a text box", async ({ page }) => {
  await pasteRepeaters(page);
  await type(page, 0, 0, "Beta");
  await page.getByLabel("Find").pressSequentially("a");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(cell(page, 0, 0)).toHaveText("Beta");
  await page.getByLabel("CHIRP columns only").click();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(cell(page, 0, 0)).toHaveText("Alpha");
  await page.keyboard.press("ControlOrMeta+Y");
  await expect(cell(page, 0, 0)).toHaveText("Beta");
});

test("the Slot heading restores slot order", async ({ page }) => {
  await pasteRepeaters(page);
  await grid(page).getByRole("columnheader", { name: "Name" }).dblclick();
  await expect(cell(page, 0, 0)).toHaveText("Gamma");
  await grid(page).getByRole("columnheader", { name: "Slot" }).click();
  await expect(cell(page, 0, 0)).toHaveText("Alpha");
});

test("an edit in a second tab leaves the first tab's undo", async ({ page, context }) => {
  await openWithoutRadio(page, "ts450");
  await type(page, 0, FREQUENCY, "7.1");
  const other = await context.newPage();
  await openWithoutRadio(other, "ts450");
  await expect(cell(other, 0, FREQUENCY)).toHaveText("7.100");
  await type(other, 1, FREQUENCY, "14.2");
  await expect(cell(page, 1, FREQUENCY)).toHaveText("14.200");
  await button(page, "Undo").click();
  await expect(cell(other, 0, FREQUENCY)).toHaveText("");
  await expect(cell(page, 1, FREQUENCY)).toHaveText("14.200");
});

test("Ctrl+P and the browser's own Print give the card, with D-STAR calls", async ({ page }) => {
  await page.addInitScript(() => (window.print = () => (document.title = "printing")));
  await openWithoutRadio(page, "ic7100");
  await importFile(page, csv("Location,Name,Frequency,Duplex,Offset,Mode,URCALL,RPT1CALL,RPT2CALL\n0,Gateway,439.07,-,5,DV,CQCQCQ,JP1YIU A,JP1YIU G\n1,Calling,433.0,,0,FM,,,\n"));
  const card = page.locator(".channel-card");
  // The last listener sees what the printer will.
  await page.evaluate(() => addEventListener("beforeprint", () => (window.printed = document.querySelector(".channel-card")?.textContent)));
  await page.pdf();
  expect(await page.evaluate(() => window.printed)).toContain("Gateway");
  await expect(card).toHaveCount(0);

  await page.keyboard.press("ControlOrMeta+P");
  await expect(page).toHaveTitle("printing");
  await page.emulateMedia({ media: "print" });
  await expect(card.getByRole("row").nth(1)).toContainText("UR CQCQCQ · R1 JP1YIU A · R2 JP1YIU G");
  await screenshots(page, "card-dstar");
});

test("a share link names its radio and offers it", async ({ page }) => {
  const link = readFileSync(new URL("../../fixtures/links/version-2.txt", import.meta.url), "utf8").trim();
  await page.goto(`./#${link.split("#")[1]}`);
  await expect(dialog(page)).toContainText("made for the Icom IC-7100, and is shown fitted to the Yaesu FTX-1");
  await expectAccessible(page);
  await screenshots(page, "link-radio");
  await button(page, "Switch to the IC-7100").click();
  await expect(dialog(page)).not.toContainText("made for");
  await button(page, "Add to list").click();
  await expect(row(page, 0)).toContainText("A01");
  await choose(page, "More", "Share as a link…");
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/#list=2\.ic7100\./);
});

test("the preview says what a numbered row replaces", async ({ page }) => {
  await pasteRepeaters(page);
  await preview(page, csv("Location,Name,Frequency,Mode\n0,Alpha,146.520000,FM\n"));
  await expect(dialog(page)).toContainText("1 row will replace 147.120000 FM +0.600000 TSQL 127.3 Alpha.");
  await screenshots(page, "replaces");
});

test("a name that the radio cannot store is found by Recall at once", async ({ page, demo }) => {
  await demo("ts450");
  await read(page);
  await type(page, 0, 0, "Zulu");
  await showTab(page, "Panel");
  await button(page, "Recall a channel by name").click();
  await page.getByRole("searchbox").fill("zulu");
  await expect(page.locator(".panel-channels button")).toHaveText([/Zulu$/]);
});

test("undoing an old write leaves later work alone unless it is ticked", async ({ page, connect }) => {
  const radio = await connect("ic7100");
  await read(page);
  await importFile(page, channels(2));
  await write(page, 2);
  await type(page, 1, FREQUENCY, "14.3");
  await write(page, 1);

  await choose(page, "More", "History of writes…");
  await button(page, "Undo this write…").last().click();
  await expect(dialog(page)).toContainText("1 slot holds later work");
  const later = dialog(page).getByLabel("A02: 14.300000 USB Net 1");
  await expect(later).not.toBeChecked();
  await expectAccessible(page);
  await screenshots(page, "later-work");
  await later.check();
  await expect(dialog(page)).toContainText("2 to erase");
  await expect(later).toBeFocused();
  await later.uncheck();
  await expect(dialog(page)).toContainText("1 to erase");
  await button(page, "Write changes").click();
  await expect(cell(page, 0, FREQUENCY)).toHaveText("");
  await expect(cell(page, 1, FREQUENCY)).toHaveText("14.300");
  expect(Object.keys((await radio.state()).memories).filter((slot) => slot.startsWith("A"))).toEqual(["A02"]);
});
