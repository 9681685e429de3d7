// From a radio to the list and back, through Chromium's own Web Serial.

import { join } from "node:path";
import { MODELS, button, expect, expectAccessible, screenshots, showTab, skipOutsideCi, test, within } from "../support/index.js";
import { cell, channels, choose, csv, dialog, downloaded, grid, held, importFile, preview, read, row, startWriting, status, type, write } from "./list.js";

for (const model of MODELS) {
  test(`${model}: reads, imports, edits a cell, writes, and the radio holds the result`, async ({ page, connect }) => {
    const radio = await connect(model, { contents: "demo" });
    const before = (await radio.state()).memories;
    await read(page);
    await expect(status(page)).toHaveText(`Read ${Object.keys(before).length} channels`);

    const [net, beacon, edited] = [7_123_000, 28_234_500, 7_124_500].map((hertz) => within(model, hertz));
    await importFile(page, csv(`Location,Name,Frequency,Mode\n70,Club net,${net / 1e6},LSB\n71,Beacon,${beacon / 1e6},CW\n`));
    await page.keyboard.press("ArrowRight");
    await page.keyboard.type(`${edited / 1e6}\n`);
    await write(page, 2);

    const after = await radio.state();
    expect(after.memories).toMatchObject(before);
    const added = Object.keys(after.memories).filter((slot) => !(slot in before));
    expect(added.map((slot) => Number.parseInt(after.memories[slot]))).toEqual([edited, beacon]);
    expect(after.times_keyed).toBe(0);
    await expect(grid(page)).toContainText("Club net");
    await expect(page.getByText("not written")).toBeHidden();
  });
}

test("a published CHIRP file reaches an IC-7100", async ({ page, connect }) => {
  const samples = process.env.RIGTAB_SAMPLES;
  if (!samples) skipOutsideCi("RIGTAB_SAMPLES is not set");
  const radio = await connect("ic7100");
  await read(page);
  await preview(page, join(samples, "chirp-18col-ic7100-resaved.csv"));
  await expect(dialog(page)).toContainText("97 rows will be added");
  await button(page, "Add to list").click();
  await write(page, 97);
  expect((await radio.state()).memories.A01).toMatch(/^146700000 Hz "CADY11"/);
});

test("the review shows old and new, losses, refusals and what cannot be erased", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "demo" });
  await read(page);
  await screenshots(page, "read");
  await type(page, 0, 0, "Top band");
  await cell(page, 1, 1).click();
  await page.keyboard.press("Alt+Delete");
  await expect(page.getByText("cannot erase 002")).toBeVisible();
  await expect(row(page, 1)).toContainText("clear on the radio");
  await type(page, 2, 1, "999");
  await type(page, 3, 0, "A name that is too long");
  await expectAccessible(page);
  await screenshots(page, "edited");
  await importFile(page, csv("Location,Name,Frequency,Duplex,Mode\n200,Weather,162.550000,off,FM\n"));

  await button(page, "Write to radio").click();
  for (const words of [
    "1 to add, 2 to change, 0 to erase",
    "Name: 160m FT8 → Top band",
    "200: the list forbids transmitting here",
    "003: the frequency 999 MHz is out of range",
    "Clear them on the radio: 002",
    "shortened",
    "simulator only",
    "hands off",
  ]) {
    await expect(dialog(page)).toContainText(words);
  }
  await expectAccessible(page);
  await screenshots(page, "review");
  expect((await radio.state()).memory_writes).toBe(0);

  await button(page, "Write changes").click();
  await expect(status(page)).toHaveText("Verified 3 changes");
  await screenshots(page, "written");
  await expectAccessible(page);
  expect(JSON.parse(await downloaded(page, "Download the backup"))).toMatchObject({ radio: "ftx1", about_to_write: [1, 4, 200] });
});

test("rows added before any read give way to the radio's channels", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "demo" });
  const before = (await radio.state()).memories;
  await showTab(page, "Memories");
  await importFile(page, channels(3));
  await type(page, 5, 1, "21.3");

  await button(page, "Write to radio").click();
  await expect(dialog(page)).toContainText("a channel in 05 that the list did not show");
  await button(page, "Keep them, and use free slots").click();
  await expect(dialog(page)).toContainText("4 to add, 0 to change");
  await button(page, "Write changes").click();
  await expect(status(page)).toHaveText("Verified 4 changes");
  expect((await radio.state()).memories).toMatchObject(before);
});

test("read, edit and write need only the keyboard", async ({ page, connect }) => {
  const radio = await connect("ts690", { contents: "demo" });
  async function tabTo(target, key = "Tab") {
    for (let presses = 0; presses < 40 && !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      await page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  }
  await tabTo(page.getByRole("tab", { selected: true }), "Shift+Tab");
  await tabTo(page.getByRole("tab", { name: "Memories" }), "ArrowRight");
  await tabTo(button(page, "Read from radio"));
  await page.keyboard.press("Enter");
  await expect(status(page)).toHaveText(/^Read \d+ channels$/);

  await tabTo(grid(page).getByRole("textbox"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("textbox", { name: "Frequency, slot 01" })).toBeFocused();
  await page.keyboard.type("3.555\n");

  await tabTo(button(page, "Write to radio"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(button(page, "Write changes"));
  await page.keyboard.press("Enter");
  await expect(status(page)).toHaveText("Verified 1 change");
  await expect(button(page, "Write to radio")).toBeFocused();
  expect((await radio.state()).memories["01"]).toMatch(/^3555000 Hz/);
});

test("rows show as they arrive, and a cancelled read leaves the rest unread", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "fill", baud: 38400 });
  const { tuning } = await radio.state();
  await showTab(page, "Memories");
  await button(page, "Read from radio").click();
  await expect(cell(page, 5, 1)).toHaveText(/\d/);
  await expect(page.getByText("Hands off the radio")).toBeVisible();
  await expect(page.getByText(/(s|min) left/)).toBeVisible();
  await screenshots(page, "reading");
  await button(page, "Cancel").click();
  await expect(status(page)).toContainText("cancelled");
  await expect(grid(page).getByRole("textbox")).toBeFocused();
  await cell(page, 0, 0).click();
  await page.keyboard.press("ControlOrMeta+End");
  await expect(row(page, 1098)).toContainText("not read");
  expect(await grid(page).getByRole("row").count()).toBeLessThan(40);
  expect((await radio.state()).tuning).toEqual(tuning);
});

test("a cancelled write says how far it got, and writing again finishes it", async ({ page, connect }) => {
  const radio = await connect("ts450", { baud: 9600 });
  await showTab(page, "Memories");
  await importFile(page, channels(30));
  await startWriting(page);
  await expect.poll(async () => (await held(radio)).length, { intervals: [50] }).toBeGreaterThan(1);
  await button(page, "Cancel").click();
  await expect(page.getByRole("alert")).toContainText("Untouched");
  const written = (await held(radio)).length;
  await expect(page.getByRole("alert")).toContainText(`Written and read back (${written})`);
  await write(page, 30 - written);
  expect(await held(radio)).toHaveLength(30);
});

test("a cable pulled in mid-write is reported, and the edits are kept", async ({ page, connect }) => {
  const radio = await connect("ts450", { baud: 9600 });
  await showTab(page, "Memories");
  await importFile(page, channels(30));
  await startWriting(page);
  await expect.poll(async () => (await held(radio)).length, { intervals: [50] }).toBeGreaterThan(1);
  await radio.unplug();
  const report = page.getByRole("alert").filter({ hasText: "The write stopped" });
  await expect(report).toContainText("Written and read back");
  await expect(report).toContainText("Untouched");
  await expect(status(page)).not.toContainText("Verified");
  await screenshots(page, "unplugged");
  await expectAccessible(page);

  await page.reload();
  await showTab(page, "Memories");
  await expect(page.getByText(/30 channels · \d+ not written/)).toBeVisible();
});

test("nothing is written when the backup cannot be stored", async ({ page, connect }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  const radio = await connect("ts450");
  await showTab(page, "Memories");
  await importFile(page, channels(2));
  await startWriting(page);
  await expect(page.getByRole("alert")).toContainText("the backup could not be stored, so nothing was written");
  expect((await radio.state()).memory_writes).toBe(0);
  await expect(page.getByText("2 not written")).toBeVisible();
});

test("History undoes a write through the review", async ({ page, connect }) => {
  const radio = await connect("ic7100", { contents: "demo" });
  const before = (await radio.state()).memories;
  await read(page);
  await type(page, 0, 0, "Renamed");
  await importFile(page, channels(1));
  await write(page, 2);
  expect((await radio.state()).memories).not.toEqual(before);

  await choose(page, "More", "History of writes…");
  await expect(dialog(page)).toContainText("2 slots: A01");
  await expectAccessible(page);
  await screenshots(page, "history");
  await button(page, "Undo this write…").click();
  await expect(dialog(page)).toContainText("0 to add, 1 to change, 1 to erase");
  await button(page, "Write changes").click();
  await expect.poll(async () => (await radio.state()).memories).toEqual(before);
  // The focus is on the imported row, and the first may have scrolled out of the grid.
  await grid(page).getByRole("textbox").press("ControlOrMeta+Home");
  await expect(cell(page, 0, 0)).not.toHaveText("Renamed");
});

for (const model of ["ftx1", "ic7100", "ts450"]) {
  test(`${model}: a row tunes the radio, whether it is written or not`, async ({ page, connect }) => {
    const radio = await connect(model, { contents: "demo" });
    await read(page);
    await type(page, 0, 1, "21.234");
    await row(page, 0).getByTitle("Tune to this channel").click();
    await expect(status(page)).toContainText("Tuned to 21.234 MHz");
    const onVfo = (await radio.state()).tuning;
    expect(JSON.stringify(onVfo)).toContain("21234000");

    await row(page, 3).getByTitle("Tune to this channel").click();
    await expect(status(page)).toContainText("The radio is on channel");
    expect((await radio.state()).tuning).not.toEqual(onVfo);
    expect((await radio.state()).memory_writes).toBe(0);
  });
}

test("a read of a reset radio offers the list's channels back", async ({ page, connect }) => {
  const first = await connect("ts450", { contents: "demo" });
  await read(page);
  const channelsOfFirst = await held(first);
  await button(page, "Disconnect").click();
  await expect(page.getByText("as last read")).toBeVisible();

  const second = await connect("ts450");
  await read(page);
  await expect(status(page)).toHaveText("Read 0 channels");
  await button(page, "Copy channels…").click();
  await button(page, "Add to list").click();
  await write(page, channelsOfFirst.length);
  expect(await held(second)).toEqual(channelsOfFirst);
});

test("a write that a bad cable sends to another slot is reported, and mended through the review", async ({ page, connect }) => {
  await page.addInitScript(() => {
    const send = WritableStreamDefaultWriter.prototype.write;
    WritableStreamDefaultWriter.prototype.write = function (bytes) {
      const frames = new TextDecoder().decode(bytes);
      if (window.hasGarbled || !frames.includes("MW001")) return send.call(this, bytes);
      window.hasGarbled = true;
      return send.call(this, new TextEncoder().encode(frames.replace("MW001", "MW003")));
    };
  });
  const radio = await connect("ftdx5000", { contents: "demo" });
  const before = (await radio.state()).memories;
  await read(page);
  await type(page, 0, 1, "1.9");
  await startWriting(page);
  await expect(page.getByRole("alert")).toContainText("03 was 3.750000 LSB, and is now 1.900000");
  await button(page, "Mend these slots…").click();
  await button(page, "Write changes").click();
  await expect(status(page)).toHaveText("Verified 1 change");
  expect((await radio.state()).memories).toEqual({ ...before, "001": expect.stringMatching(/^1900000 Hz/) });
});
