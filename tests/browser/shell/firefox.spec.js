// Firefox is shown no port, so its radio is the demo.

import { writeFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { test } from "../support/firefox.js";

const named = (page, role, name) => page.locator(`::-p-aria([role="${role}"][name="${name}"])`);
const press = (page, name) => named(page, "button", name).click();
const textOf = (page, role) => page.$eval(`[role=${role}]`, (element) => element.textContent);
const status = (page) => expect.poll(() => textOf(page, "status"), { timeout: 90_000 });

test("Firefox has Web Serial, and is offered Connect", async ({ firefox: page }) => {
  const connect = await named(page, "button", "Connect").waitHandle();
  expect(await page.evaluate(() => "serial" in navigator)).toBe(true);
  expect(await connect.evaluate((button) => button.matches(":disabled, [aria-disabled=true]"))).toBe(false);
});

test("in Firefox the demo is read, takes an imported list, and holds it when read again", async ({ firefox: page }) => {
  await named(page, "combobox", "Radio").fill("ic7100");
  await press(page, "Try a demo radio");
  await named(page, "button", "Disconnect").wait();
  await named(page, "tab", "Memories").click();
  await press(page, "Read from radio");
  await status(page).toMatch(/^Read [1-9]\d* channels$/);
  const held = Number((await textOf(page, "status")).split(" ")[1]);

  const file = test.info().outputPath("list.csv");
  await writeFile(file, "Location,Name,Frequency,Mode\n70,Club net,7.123000,LSB\n71,Beacon,28.234500,CW\n");
  await (await page.$("input[type=file]")).uploadFile(file);
  await press(page, "Add to list");
  await press(page, "Write to radio");
  await press(page, "Write changes");
  await status(page).toBe("Verified 2 changes");

  await press(page, "Read from radio");
  await status(page).toBe(`Read ${held + 2} channels`);
  expect(await textOf(page, "grid")).toContain("Club net");
});
