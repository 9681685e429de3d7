// What the frame does for any job. The Memories view supplies the jobs.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { channels, choose, dialog, importFile, read, startWriting, status, write } from "../memories/list.js";
import { button, expect, pickModel, screenshots, showTab, test } from "../support/index.js";
import { root } from "../support/paths.js";

const wouldWarnOfClosing = (page) =>
  page.evaluate(() => {
    const event = document.createEvent("BeforeUnloadEvent");
    event.initEvent("beforeunload", false, true);
    return !window.dispatchEvent(event);
  });

test("a running job holds a wake lock, the connection and the page", async ({ page, connect }) => {
  await page.addInitScript(() => {
    window.wakeLocks = 0;
    navigator.wakeLock.request = async () => {
      window.wakeLocks += 1;
      return { release: async () => (window.wakeLocks -= 1) };
    };
  });
  const wakeLocks = () => page.evaluate(() => window.wakeLocks);
  await connect("ftx1", { contents: "fill", baud: 4800 });
  await showTab(page, "Memories");
  expect(await wouldWarnOfClosing(page)).toBe(false);

  await button(page, "Read from radio").click();
  await expect.poll(wakeLocks).toBe(1);
  expect(await wouldWarnOfClosing(page)).toBe(true);
  await button(page, "Disconnect").press("Enter");
  await expect(status(page)).toContainText("Let the job finish");
  await expect(page.getByText(/\d+ \/ 1099 · \d+ (s|min) left/)).toBeVisible();
  await screenshots(page, "job");

  await button(page, "日本語").click();
  await button(page, "中止").click();
  await expect.poll(wakeLocks).toBe(0);
  expect(await wouldWarnOfClosing(page)).toBe(false);
});

test("what a write had borrowed when the page was closed is put back on connecting", async ({ page, connect }) => {
  const radio = await connect("ftdx5000", { baud: 9600 });
  const { tuning } = await radio.state();
  await read(page);
  await importFile(page, channels(90));
  await startWriting(page);
  await expect.poll(async () => (await radio.state()).memory_writes).toBeGreaterThan(0);
  page.once("dialog", (warning) => warning.accept());
  await page.reload();
  expect((await radio.state()).tuning).not.toEqual(tuning);

  await button(page, "Connect").click();
  await expect(page.getByRole("alert")).toContainText("It is now back where it was");
  expect((await radio.state()).tuning).toEqual(tuning);
});

async function showHistory(page) {
  await showTab(page, "Memories");
  await choose(page, "More", "History of writes…");
}

test("backups stored in version 1 of the database still open, the demo's apart", async ({ page, demo }) => {
  await page.addInitScript((stores) => {
    const opening = indexedDB.open("rigtab", 1);
    opening.addEventListener("upgradeneeded", () => {
      for (const [name, values] of Object.entries(stores)) {
        const store = opening.result.createObjectStore(name, { autoIncrement: name === "backups" });
        values.forEach((value, index) => store.add(value, index + 1));
      }
    });
    opening.addEventListener("success", () => opening.result.close());
  }, JSON.parse(readFileSync(join(root, "tests/fixtures/browser/indexed-db-1.json"))));
  await pickModel(page, "ts450");
  await showHistory(page);
  await expect(dialog(page).getByRole("cell", { name: /slots?:/ })).toHaveText([/^2 slots: 41.*42/]);
  await button(dialog(page), "Close").click();

  await demo("ts450");
  await read(page);
  await importFile(page, channels(3));
  await write(page, 3);
  await showHistory(page);
  await expect(dialog(page).getByRole("cell", { name: /slots?:/ })).toHaveText([/^3 slots/, /^1 slot: 77/]);
  const [download] = await Promise.all([page.waitForEvent("download"), button(dialog(page), "Download the backup").first().click()]);
  expect(JSON.parse(readFileSync(await download.path())).time).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
});
