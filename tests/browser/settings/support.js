// What the tests of the Settings view share.

import { readFileSync } from "node:fs";
import { button, expect } from "../support/index.js";

export const fixture = (model) => new URL(`../../fixtures/backups/format-1-${model}.json`, import.meta.url).pathname;
export const dialog = (page, name) => page.getByRole("dialog", { name });

export async function backUp(page, name) {
  await page.getByRole("textbox", { name: "Name for a new backup" }).fill(name);
  await button(page, "Back up now").click();
  await expect(page.getByRole("radio", { name })).toBeChecked({ timeout: 90_000 });
}

export async function openEdited(page, model, edit) {
  const backup = JSON.parse(readFileSync(fixture(model), "utf8"));
  edit(backup);
  const file = { name: "edited.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(backup)) };
  await page.getByLabel("Open a backup file").setInputFiles(file);
}
