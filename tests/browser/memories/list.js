// What the tests of the Memories view do again and again.

import { readFile } from "node:fs/promises";
import { button, expect, pickModel, showTab } from "../support/index.js";

export const grid = (page) => page.getByRole("grid", { name: "Memory channels" });
export const status = (page) => page.getByRole("status");
export const dialog = (page) => page.getByRole("dialog");

/** Rows and columns count from 0. Name is column 0 and Frequency column 1. */
export const row = (page, index) => grid(page).locator(`[aria-rowindex="${index + 2}"]`);
export const cell = (page, index, column) => row(page, index).getByRole("gridcell").nth(column);

export async function openWithoutRadio(page, model) {
  await pickModel(page, model);
  await showTab(page, "Memories");
}

export async function read(page) {
  await showTab(page, "Memories");
  await button(page, "Read from radio").click();
  await expect(status(page)).toHaveText(/^Read \d+ channels?$/, { timeout: 90_000 });
}

export const csv = (text, name = "list.csv") => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

/** `count` simplex channels on 20 m, without slot numbers. */
export const channels = (count) =>
  csv(["Name,Frequency,Mode", ...Array.from({ length: count }, (_, n) => `Net ${n},14.${100 + n},USB`)].join("\n"));

export const preview = (page, files) => page.getByLabel("Import file").setInputFiles(files);

export async function importFile(page, files) {
  await preview(page, files);
  await button(page, "Add to list").click();
  await expect(grid(page).getByRole("textbox")).toBeFocused();
}

export async function type(page, index, column, text) {
  await cell(page, index, column).click({ position: { x: 8, y: 8 } });
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function startWriting(page) {
  await button(page, "Write to radio").click();
  await button(page, "Write changes").click({ timeout: 90_000 });
}

export async function write(page, changes) {
  await startWriting(page);
  await expect(status(page)).toHaveText(`Verified ${changes} ${changes === 1 ? "change" : "changes"}`, { timeout: 90_000 });
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page, item).click();
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await download.path(), "utf8");
}

/** Through the real clipboard, as from a spreadsheet. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}

/** The simulator's own words for each used slot. */
export const held = async (radio) => Object.values((await radio.state()).memories);
