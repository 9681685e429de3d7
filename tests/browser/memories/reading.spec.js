import { button, expect, screenshots, showTab, test } from "../support/index.js";
import { cell, downloaded, held, read, status, type, write } from "./list.js";

const storedReads = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("last-read")));

test("a first read asks twice, and after a reload an unchanged radio is asked once", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "fill" });
  async function bytesOfARead() {
    await showTab(page, "Memories");
    const start = (await radio.state()).bytes_from_radio;
    await read(page);
    return (await radio.state()).bytes_from_radio - start;
  }
  const first = await bytesOfARead();
  await button(page, "Disconnect").click();
  await button(page, "Connect").waitFor();
  await page.reload();
  await button(page, "Connect").click();
  await button(page, "Disconnect").waitFor();
  expect(first).toBeGreaterThan((await bytesOfARead()) * 1.5);
});

test("the demo's reads are kept apart", async ({ page, demo }) => {
  await demo("ts450");
  await read(page);
  expect(await storedReads(page)).toEqual(["rigtab.last-read.demo.ts450"]);
});

test("a busy spell and a changed digit do not reach the export", async ({ page, connect }) => {
  const radio = await connect("ftdx9000", { contents: "fill" });
  await radio.tell("digit 9 MR005");
  await showTab(page, "Memories");
  await radio.tell("busy 3000 30");
  await read(page);
  const disturbed = await downloaded(page, "Export CSV");
  await read(page);
  await expect(status(page)).toHaveText("Read 117 channels");
  expect(disturbed).toEqual(await downloaded(page, "Export CSV"));
});

test("the first pass shows at once, cannot be exported, and goes if it is not confirmed", async ({ page, connect }) => {
  await connect("ts450", { contents: "fill", baud: 4800 });
  await showTab(page, "Memories");
  await button(page, "Read from radio").click();
  await expect(cell(page, 2, 1)).toHaveText(/\d/);
  await expect(button(page, "Export CSV")).toBeDisabled();
  await expect(button(page, "Write to radio")).toBeDisabled();
  await type(page, 2, 1, "7.1");
  await expect(page.getByText("the read has yet to confirm").first()).toBeVisible();
  await screenshots(page, "first-pass");
  await button(page, "Cancel").click();
  await expect(status(page)).toContainText("The read was cancelled");
  await expect(page.locator(".tally")).toHaveText("0 channels");
  expect(await storedReads(page)).toEqual([]);
});

test("a radio that misses what follows a memory write is written", async ({ page, connect }) => {
  const radio = await connect("ts450", { contents: "demo" });
  await radio.tell("deaf 20");
  await read(page);
  await type(page, 2, 1, "7.123");
  await write(page, 1);
  expect((await held(radio)).join()).toContain("7123000");
});
