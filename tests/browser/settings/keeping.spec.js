// What is stored stays, and a verdict says what it rests on.

import { button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";
import { cell, choose, downloaded, held, openWithoutRadio, read, startWriting, status, type, write } from "../memories/list.js";
import { backUp, dialog, fixture } from "./support.js";

async function startRestore(page) {
  await button(page, "Restore…").click();
  await button(dialog(page, "Review the restore"), "Write changes").click({ timeout: 90_000 });
}

test("the list that a blank radio replaces is offered after a reload, and stays in the history", async ({ page, connect }) => {
  const first = await connect("ts450", { contents: "demo" });
  const count = (await held(first)).length;
  await read(page);
  await button(page, "Disconnect").click();
  await connect("ts450");
  await read(page);
  await page.reload();
  await showTab(page, "Memories");
  await expect(page.getByText(`does not have ${count} channels`)).toBeVisible();
  await screenshots(page, "displaced-offer");
  await button(page, "No thanks").click();

  await page.reload();
  await showTab(page, "Memories");
  await choose(page, "More", "History of writes…");
  await expect(page.getByText("does not have")).toHaveCount(0);
  await expectAccessible(page);
  await screenshots(page, "displaced-history");
  await button(page, "Delete…").click();
  await button(page, "Cancel").click();
  await button(page.getByRole("dialog"), "Copy channels…").click();
  await button(page, "Add to list").click();
  await expect(page.getByText(`${count} channels · ${count} not written`)).toBeVisible();

  await choose(page, "More", "History of writes…");
  await button(page, "Delete…").click();
  await button(page, "Delete them").click();
  await expect(page.getByText("Channels that left the list")).toHaveCount(0);
});

test("a channel that the operator overwrites is not kept a second time", async ({ page, connect }) => {
  await connect("ts450", { contents: "demo" });
  await read(page);
  await type(page, 0, 1, "1.9");
  await write(page, 1);
  await page.reload();
  await showTab(page, "Memories");
  await expect(cell(page, 0, 1)).toHaveText("1.900");
  expect(await page.evaluate(() => localStorage.getItem("rigtab.list.ts450.displaced"))).toBeNull();
});

test("with the storage full, edits outlive a change of model, and are saved once there is room", async ({ page }) => {
  await openWithoutRadio(page, "ts450");
  await page.evaluate(() => {
    for (let size = 1 << 23, filler = ""; size > 0; size >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // Half as much may fit.
      }
    }
  });
  await type(page, 0, 1, "7.1");
  await expect(page.getByRole("alert")).toContainText("will not survive a reload");
  for (const model of ["ts690", "ftx1", "ts450"]) await pickModel(page, model);
  await expect(cell(page, 0, 1)).toHaveText("7.100");

  await pickModel(page, "ts690");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await page.reload();
  await openWithoutRadio(page, "ts450");
  await expect(cell(page, 0, 1)).toHaveText("7.100");
});

test("a restore that a reload cuts short is announced, and one backup undoes both tries", async ({ page, connect }) => {
  await page.addInitScript(() => {
    const send = WritableStreamDefaultWriter.prototype.write;
    let stores = 0;
    WritableStreamDefaultWriter.prototype.write = function (bytes) {
      if (!sessionStorage.isCut && new TextDecoder().decode(bytes).includes("MW") && ++stores === 5) sessionStorage.isCut = true;
      return stores === 5 ? Promise.resolve() : send.call(this, bytes);
    };
  });
  page.on("dialog", (question) => question.accept());
  const radio = await connect("ts450");
  const pitch = (await radio.state()).settings.PT;
  await showTab(page, "Settings");
  await page.getByLabel("Open a backup file").setInputFiles(fixture("ts450"));
  await startRestore(page);
  await expect.poll(() => page.evaluate(() => sessionStorage.isCut)).toBe("true");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("A restore of the TS-450S did not finish");
  expect(await held(radio)).not.toEqual([]);

  await button(page, "Connect").click();
  await expect(button(page, "Disconnect")).toBeVisible();
  await showTab(page, "Settings");
  await page.getByRole("radio", { name: "format-1-ts450" }).check();
  await screenshots(page, "settings-unfinished");
  await startRestore(page);
  await expect(status(page)).toContainText("Verified");
  await expect(page.getByRole("radio", { name: "Partway through a restore", includeHidden: true })).toHaveCount(1);
  const backup = JSON.parse(await downloaded(page, "Download the backup"));
  expect(backup.controls).toEqual({ "cw-pitch": pitch });
  expect(backup.slots.map((slot) => slot.raw.length)).toEqual(Array(100).fill(0));
  await button(page, "Close").click();
  await expect(page.getByRole("radio", { name: "Before a restore" })).toHaveCount(1);
  await expect(page.getByText("A restore did not finish")).toHaveCount(0);
});

test("the filter reads afresh, and it and the comparison say what they leave out", async ({ page, connect }) => {
  test.slow();
  const radio = await connect("ftx1");
  await showTab(page, "Settings");
  await backUp(page, "Today");
  await button(page, "Compare").click();
  await expect(dialog(page, "Comparison")).toContainText("0 differences in what could be compared", { timeout: 90_000 });
  await page.getByText("Not covered").click();
  await expect(dialog(page, "Comparison").getByText(/010315.*010322/)).toBeVisible();
  await screenshots(page, "settings-not-covered");
  await button(page, "Close").click();

  await radio.operate("KS013;");
  await page.getByRole("checkbox", { name: "Only what differs" }).check();
  await expect(page.getByText("1 item differs, as read at")).toBeVisible({ timeout: 90_000 });
  await expect(page.locator("#setting-key-speed")).toBeVisible();
  await expect(page.getByRole("group", { name: "Items" }).getByText("Not covered")).toBeVisible();
  await screenshots(page, "settings-differs-ftx1");
});

test("Cancel ends a write whose backup the database never takes", async ({ page, connect }) => {
  const radio = await connect("ts450");
  await read(page);
  await type(page, 0, 1, "7.1");
  await page.evaluate(() => (indexedDB.open = () => (window.isAsked = {})));
  await startWriting(page);
  await page.waitForFunction(() => window.isAsked);
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText("could not be stored, so nothing was written: cancelled");
  expect((await radio.state()).memory_writes).toBe(0);
});

for (const isPersistent of [false, true]) {
  test(`the download is urged only if the browser may evict the backup (persistent: ${isPersistent})`, async ({ page, connect }) => {
    await page.addInitScript((answer) => (navigator.storage.persist = async () => answer), isPersistent);
    await connect("ts450");
    await read(page);
    await type(page, 0, 1, "7.1");
    await write(page, 1);
    await expect(button(page, "Download the backup")).toBeVisible();
    await expect(page.getByText("has not promised to keep it")).toHaveCount(isPersistent ? 0 : 1);
  });
}
