// A log of 100,000 contacts.

import { expect, showTab, test } from "../support/index.js";
import { timed } from "./timing.js";

test("logging and searching among 100,000 contacts", async ({ page, demo }) => {
  await demo("ftx1");
  await showTab(page, "Log");
  const record = (_, n) => `<CALL:8>K${1_000_000 + n} <QSO_DATE:8>${2000 + (n % 25)}0615 <TIME_ON:4>1200 <FREQ:6>14.074 <BAND:3>20m <MODE:3>FT8 <NAME:6>Martin <GRIDSQUARE:4>FN31 <COMMENT:14>Thanks, and 73 <EOR>`;
  await page.getByLabel("Import ADIF").setInputFiles({ name: "big.adi", mimeType: "text/plain", buffer: Buffer.from(Array.from({ length: 100_000 }, record).join("\n")) });
  await expect(page.getByRole("status")).toContainText("Added 100000", { timeout: 120_000 });
  const search = await timed(page, "input", () => page.getByRole("searchbox").fill("K10777"), ".log-count", "100 of", true);
  await showTab(page, "Panel");
  const call = page.getByRole("textbox", { name: "Call sign" });
  await call.fill("W1AW");
  const logging = await timed(page, "submit", () => call.press("Enter"), "[role=status]", "Logged W1AW", true);
  console.log(`\nAmong 100,000 contacts: a search ${search.toFixed(0)} ms, logging ${logging.toFixed(0)} ms`);
});
