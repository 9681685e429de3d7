import { readFileSync } from "node:fs";
import { AdifParser } from "adif-parser-ts";
import { expectHertz, typeFrequency } from "../panel/support.js";
import { button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";

const call = (page) => page.getByRole("textbox", { name: "Call sign" });
const rows = (page) => page.getByRole("rowheader");

async function log(page, sign) {
  await call(page).fill(sign);
  await call(page).press("Enter");
  await expect(page.getByRole("status")).toHaveText(`Logged ${sign.toUpperCase()}`);
  await expect(call(page)).toHaveValue("");
}

/** The contacts of an export, as another project's reader sees them. */
async function exported(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export ADIF").click()]);
  return AdifParser.parseAdi(readFileSync(await download.path(), "utf8")).records;
}

const importFile = (page, text) => page.getByLabel("Import ADIF").setInputFiles({ name: "old.adi", mimeType: "text/plain", buffer: Buffer.from(text) });

test("an activation is logged from the panel, outlives a reload, and exports", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "demo" });
  await showTab(page, "Log");
  await page.getByLabel("My call").fill("w1aw");
  await page.getByLabel("My park or summit").fill("us-1234");
  await showTab(page, "Panel");
  await typeFrequency(page, "14.25");
  await expectHertz(page, 14_250_000);
  await radio.operate("MD02;");
  await radio.operate("PC2025;");
  await expect(page.locator(".display-mode")).toHaveText("USB");
  await expect(page.locator('[data-control="power"]')).toContainText("25");
  await page.getByLabel("Name", { exact: true }).fill("<b>Jörg</b>");
  await log(page, "dl1ab");
  await log(page, "k1jt");
  await call(page).fill("K1JT");
  await expect(page.locator(".log-worked")).toContainText("Duplicate");
  await screenshots(page, "log-line");

  await page.reload();
  await showTab(page, "Log");
  await expect(rows(page)).toHaveText(["K1JT", "DL1AB"]);
  await expect(page.getByText("2 contacts are only in this browser")).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, "log");
  const [first] = await exported(page);
  expect(first).toMatchObject({ call: "DL1AB", freq: "14.25", band: "20m", mode: "SSB", rst_sent: "59", tx_pwr: "25", name: "<b>Jörg</b>", station_callsign: "W1AW", my_sig_info: "US-1234" });
  expect(first.qso_date + first.time_on).toMatch(/^20\d{12}$/);
  await expect(page.getByText("only in this browser")).toBeHidden();
  expect((await radio.state()).times_keyed).toBe(0);
});

test("a log is imported once, searched, edited, and a deletion undone", async ({ page }) => {
  await pickModel(page, "ftx1");
  await showTab(page, "Log");
  const file = ["W1AW", "JA1RL"].map((sign, day) => `<call:${sign.length}>${sign}<qso_date:8>2020030${day + 1}<time_on:4>0034<app_x_y:1>z<eor>`).join("\n");
  await importFile(page, file);
  await expect(page.getByRole("status")).toContainText("Added 2 contacts");
  await importFile(page, file);
  await expect(page.getByRole("status")).toContainText("Added 0 contacts");

  await button(page, "Edit W1AW").click();
  await page.getByLabel("Time (UTC)").fill("25:00");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("its time is not hours and minutes");
  await page.getByLabel("Time (UTC)").fill("12:00");
  await screenshots(page, "log-edit");
  await button(page, "Save").click();
  await button(page, "Delete JA1RL").click();
  await expect(rows(page)).toHaveText(["W1AW"]);
  await button(page, "Undo").click();
  await expect(rows(page)).toHaveText(["JA1RL", "W1AW"]);
  await page.getByRole("searchbox").fill("w1");
  await expect(rows(page)).toHaveText(["W1AW"]);
  expect(await exported(page)).toEqual([{ call: "W1AW", qso_date: "20200301", time_on: "1200", app_x_y: "z" }]);
});

test("a contact that cannot be stored is not shown as logged, and stays typed", async ({ page, demo }) => {
  await demo("ts450");
  await log(page, "k1jt");
  await page.evaluate(() => {
    IDBObjectStore.prototype.add = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await call(page).fill("W1AW");
  await call(page).press("Enter");
  await expect(page.getByRole("alert")).toContainText("Not logged");
  await expect(call(page)).toHaveValue("W1AW");
  await showTab(page, "Log");
  await expect(rows(page)).toHaveText(["K1JT"]);
  // The demo's contacts are not the operator's.
  await button(page, "Disconnect").click();
  await expect(rows(page)).toHaveCount(0);
});
