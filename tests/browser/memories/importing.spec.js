// Lists coming in and going out.

import { readFileSync } from "node:fs";

import { button, expect, expectAccessible, screenshots, showTab, test } from "../support/index.js";
import { cell, channels, choose, csv, dialog, downloaded, importFile, openWithoutRadio, paste, preview, row } from "./list.js";

const REPEATERS = `Name,Output,Input,Tone,Mode,Latitude,Longitude
Harbour Hill repeater,145.600,145.000,88.5,FM,35.68,139.77
Harbour Hill repeater,145.600,145.000,88.5,FM,35.68,139.77
Town,439.520,434.520,,DMR,35.70,139.70
Far away,439.100,434.100,88.5,FM,43.06,141.35
Broken,14x.5,,,FM,,
Valley,438.700,431.100,,FM,35.45,139.63
`;

test("the preview sums a list up, cuts it to a distance, and adds the ticked rows from a slot", async ({ page }) => {
  await openWithoutRadio(page, "ftx1");
  await preview(page, csv(REPEATERS, "repeaters.csv"));
  await expect(dialog(page)).toContainText("3 fit, 1 duplicate, 1 digital only, 1 unreadable");
  await expect(dialog(page)).toContainText("stored as a split");
  await page.getByLabel("Your grid locator").pressSequentially("PM95");
  await page.getByLabel("Within (km)").pressSequentially("200");
  await expect(dialog(page)).toContainText("1 too far away");
  await page.getByLabel("Line 2:").uncheck();
  await expect(page.getByLabel("Line 2:")).toBeFocused();
  await page.getByLabel("Where the rows go").selectOption("In order from a slot");
  await page.getByLabel("First slot").fill("5000");
  await expect(button(page, "Add to list")).toBeDisabled();
  await page.getByLabel("First slot").fill("5");
  await expectAccessible(page);
  await screenshots(page, "preview");
  await button(page, "Add to list").click();
  await expect(row(page, 4)).toHaveText(/^005.*Valley/);
  await expect(page.getByText("1 channel · 1 not written")).toBeVisible();
  await page.reload();
  await showTab(page, "Log");
  await expect(page.getByLabel("My locator")).toHaveValue("PM95");
});

test("an ambiguous sheet waits until its columns are assigned", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await preview(page, csv("Name,Freq A,Freq B\nHill,145.000,145.600\nTown,145.100,145.700\n"));
  await expect(button(page, "Add to list")).toBeDisabled();
  await expectAccessible(page);
  await screenshots(page, "ambiguous");
  await page.getByLabel("Meaning of column Freq B").selectOption("Receive frequency");
  await page.getByLabel("Meaning of column Freq A").selectOption("Transmit frequency");
  await button(page, "Add to list").click();
  await expect(row(page, 0)).toHaveText(/Hill145\.600-0\.600/);
});

test("a clear file's columns are folded away, and stay in sight while encodings are tried", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await preview(page, csv("Location,Name,Frequency,Mode\n1,Köln,145.600000,FM\n"));
  const encoding = page.getByLabel("Text encoding");
  await expect(dialog(page)).toContainText("Köln");
  await expect(encoding).toBeHidden();
  await dialog(page).getByText("Columns and units").click();
  await encoding.selectOption("Windows-1252");
  await expect(dialog(page)).toContainText("KÃ¶ln");
  await encoding.selectOption("UTF-8");
  await expect(dialog(page)).not.toContainText("KÃ¶ln");
});

test("several dropped files share one preview, and a bad one is named", async ({ page }) => {
  await openWithoutRadio(page, "ts450");
  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(["Location,Name,Frequency,Mode\n1,One,7.100000,LSB\n"], "one.csv"));
    dropped.items.add(new File(["Location,Name,Frequency,Mode\n1,Two,7.150000,LSB\n"], "two.csv"));
    dropped.items.add(new File(["nothing to see"], "notes.txt"));
    return dropped;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expect(dialog(page)).toContainText("notes.txt cannot be imported");
  await button(page, "Add to list").click();
  await expect(cell(page, 0, 0)).toHaveText("One");
  await expect(cell(page, 1, 0)).toHaveText("Two");
});

test("pasted rows with a header go to the preview", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await paste(page, "QRG\tName\n145,500\tCalling\n");
  await button(page, "Add to list").click();
  await expect(row(page, 0)).toHaveText(/Calling145\.500/);
});

test("the plain export has CHIRP's columns alone, and says what that drops", async ({ page, demo }) => {
  await demo("ic7100");
  await page.getByRole("tab", { name: "Memories" }).click();
  await button(page, "Read from radio").click();
  await expect(page.getByRole("status")).toHaveText(/^Read /);
  expect(await downloaded(page, "Export CSV")).toContain(",DVCODE,Slot,");
  await page.getByLabel("CHIRP columns only").check();
  expect(await downloaded(page, "Export CSV")).toContain(",DVCODE\r\n");
  await expect(page.getByRole("alert").last()).toContainText("Filter: left out");
});

test("a share link only ever opens a preview", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await importFile(page, channels(3));
  await choose(page, "More", "Share as a link…");
  await expectAccessible(page);
  await screenshots(page, "share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.goto("./");
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");

  await page.goto(link);
  await expect(dialog(page)).toContainText("3 fit");
  await button(page, "Cancel").click();
  await expect(page.getByText("0 channels")).toBeVisible();
  expect(page.url()).not.toContain("#");

  await page.goto(link.slice(0, -9));
  await expect(dialog(page)).toContainText("the link is damaged");
  await page.keyboard.press("Escape");
  await page.goto(link);
  await page.getByLabel("Fit to").selectOption("Kenwood TS-450S");
  await button(page, "Add to list").click();
  await expect(row(page, 2)).toHaveText(/^02.*Net 2/);
});

test("the channel card is all that prints, with every channel", async ({ page }) => {
  await page.addInitScript(() => (window.print = () => (document.title = "printing")));
  await openWithoutRadio(page, "ic7100");
  await importFile(page, channels(60));
  await choose(page, "More", "Print a channel card…");
  await expect(page).toHaveTitle("printing");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row")).toHaveCount(61);
  await expect(page.getByRole("button")).toHaveCount(0);
  await screenshots(page, "card");
});

test("a list longer than the radio is scrolled through, and every row is accounted for", async ({ page }) => {
  await openWithoutRadio(page, "ts450");
  await preview(page, channels(120));
  await expect(dialog(page)).toContainText("90 fit, 30 cannot go");
  expect(await dialog(page).getByRole("row").count()).toBeLessThan(50);
  await expect(dialog(page)).toContainText("Note 1, on 30 rows: the radio has no free slot");
  await page.getByRole("group", { name: "Rows", exact: true }).press("End");
  await expect(dialog(page).getByRole("row", { name: "Net 119" })).toBeInViewport();
  await expect(dialog(page).getByRole("row", { name: "Net 119" })).toContainText("note 1");
});

const workbook = (name) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: readFileSync(new URL(`../../fixtures/workbooks/${name}`, import.meta.url)),
});

test("a workbook opens at the sheet that is the list, and its export is marked for Excel", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  for (const name of ["club.xls", "club.ods", "club.xlsx"]) {
    await preview(page, workbook(name));
    await expect(page.getByLabel(`Sheet of ${name}`)).toHaveValue("Repeaters");
    await expect(dialog(page)).toContainText("4 rows will be added");
    await button(page, name === "club.xlsx" ? "Add to list" : "Cancel").click();
  }
  await expect(row(page, 0)).toHaveText(/Calling146\.520/);
  expect(await downloaded(page, "Export CSV")).toMatch(/^\uFEFFLocation,[^]*,東京,439\.020000/);
});

test("a workbook with two lists waits until a sheet is chosen", async ({ page }) => {
  await openWithoutRadio(page, "ic7100");
  await preview(page, workbook("two-lists.xlsx"));
  await expect(button(page, "Add to list")).toBeDisabled();
  await expectAccessible(page);
  await screenshots(page, "sheets");
  await page.getByLabel("Sheet of two-lists.xlsx").selectOption("Notes");
  await expect(button(page, "Add to list")).toBeDisabled();
  await page.getByLabel("Sheet of two-lists.xlsx").selectOption("HF");
  await screenshots(page, "sheet-chosen");
  await button(page, "Add to list").click();
  await expect(row(page, 0)).toHaveText(/Net7\.100/);
});
