// Writing to a radio that is not as it was read, or that refuses a channel.

import { button, expect, expectAccessible, screenshots, test } from "../support/index.js";
import { choose, csv, dialog, held, importFile, read, startWriting, status, type, write } from "./list.js";

const store = (radio, slot, hertz) => radio.operate(`MW0 ${slot}${String(hertz).padStart(11, "0")}200   ;`);

async function reset(radio) {
  for (const slot of Object.keys((await radio.state()).memories)) await store(radio, slot, 0);
}

test("a radio reset before the review is read again, and the list is offered back", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "demo" });
  await read(page);
  await reset(radio);
  await button(page, "Write to radio").click();
  await expect(dialog(page)).toContainText("The radio does not have 25 channels");
  await screenshots(page, "reset");
  await button(dialog(page), "Cancel").click();
  await expect(button(page, "Copy channels…")).toBeVisible();
});

test("a radio reset during the review gets no write until it is reviewed again", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "demo" });
  await read(page);
  await type(page, 1, 1, "3.555");
  await button(page, "Write to radio").click();
  await expect(dialog(page)).toContainText("0 to add, 1 to change");
  await reset(radio);
  await button(page, "Write changes").click();
  await expect(dialog(page)).toContainText("1 to add, 0 to change");
  expect((await radio.state()).memory_writes).toBe(0);
  await button(page, "Write changes").click();
  await expect(status(page)).toHaveText("Verified 1 change");
  expect(await held(radio)).toHaveLength(1);
});

test("undoing a write leaves a channel that the operator stored before it", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "demo" });
  await read(page);
  await store(radio, "77", 21_222_000);
  const before = (await radio.state()).memories;
  await type(page, 1, 1, "3.555");
  await write(page, 1);
  await choose(page, "More", "History of writes…");
  await button(page, "Undo this write…").click();
  await expect(dialog(page)).toContainText("0 to add, 1 to change, 0 to erase");
  await button(page, "Write changes").click();
  await expect.poll(async () => (await radio.state()).memories).toEqual(before);
});

test("a refused channel is named with its cause, and the rest are written", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "demo" });
  await read(page);
  await importFile(page, csv("Location,Frequency,Duplex,Offset,Mode\n70,165.975,-,0.6,FM\n71,7.123,,,LSB\n"));
  await startWriting(page);
  const report = page.getByRole("alert").filter({ hasText: "The rest is written" });
  await expect(report).toContainText("070 was refused: 165.975 MHz is probably outside");
  await expect(report).not.toContainText("Write again to finish");
  await screenshots(page, "refused");
  await expectAccessible(page);
  expect((await radio.state()).memories["00071"]).toMatch(/^7123000 Hz/);
});
