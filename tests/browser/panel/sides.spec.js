import { button, expect, screenshots, showTab, test } from "../support/index.js";
import { enableTransmit, expectHertz, expectOnAir, expectOnRadio, expectSetting, frequency, group, toggle } from "./support.js";

const mark = (page, place) => page.locator(`${place} > .sender`);
const [FRONT, OTHER] = [".display-lamps", ".display-other"];

for (const model of ["ftx1", "ftdx5000", "ic7100", "ts450"]) {
  test(`${model}: TX marks the VFO that transmits, keyed or not, and no message covers it`, async ({ page, connect }) => {
    const radio = await connect(model);
    await expect(mark(page, FRONT)).toBeVisible();
    await toggle(page, "Split").click();
    await expect(mark(page, OTHER)).toBeVisible();
    await expect(mark(page, FRONT)).toBeHidden();

    await button(page, /^PTT/).click();
    await expect(page.locator(".display-notice")).toContainText("not enabled");
    const [notice, vfos] = await Promise.all([".display-notice", ".display-vfos"].map((part) => page.locator(part).boundingBox()));
    expect(notice.x).toBeGreaterThan(vfos.x + vfos.width);
    if (model === "ftx1") await screenshots(page, "split-with-message");

    const receive = await frequency(page).getAttribute("aria-valuenow");
    await enableTransmit(page);
    await button(page, /^PTT/).hover();
    await page.mouse.down();
    await expectOnAir(radio, true);
    await expect(mark(page, OTHER)).toHaveClass(/on-air/);
    await expect(mark(page, FRONT)).toBeHidden();
    await expect(page.locator(".display-notice")).not.toContainText("not enabled");
    await expectHertz(page, receive);
    if (model === "ts450") await screenshots(page, "keyed-in-split");
    await page.mouse.up();
    await expectOnAir(radio, false);
  });
}

const SPLIT_MEMORIES = {
  ftx1: ["MW00007014195000+000000310000", "MZ000071014200000", "MC000007"],
  ts450: ["MW0 0700014195000300   ;", "MW1 0700014200000300   ;", "MC 07", "FR2"],
};

for (const [model, frames] of Object.entries(SPLIT_MEMORIES)) {
  test(`${model}: a split memory shows its transmit frequency, and a band key leaves it`, async ({ page, connect }) => {
    const radio = await connect(model);
    for (const frame of frames) await radio.operate(frame);
    await expect(page.getByRole("img", { name: "Transmit frequency: 14.2 MHz" })).toBeVisible();
    await expect(mark(page, OTHER)).toBeVisible();
    if (model === "ts450") await expect(toggle(page, "Split")).toBeDisabled();
    await screenshots(page, `split-memory-${model}`);

    await button(group(page, "Band, in MHz"), "7").click();
    await expectOnRadio(radio, "tuning", "7100000");
    await expect(mark(page, FRONT)).toBeVisible();
    await expectHertz(page, 7_100_000);
  });
}

test("with B in front, an FTDX's band and clarifier keys leave A alone", async ({ page, connect }) => {
  const radio = await connect("ftdx5000");
  const before = (await radio.state()).tuning["VFO A"];
  await button(group(page, "VFO"), "B").click();
  await expectHertz(page, 7_050_000);
  await button(group(page, "Band, in MHz"), "21").click();
  await expectOnRadio(radio, "tuning", "21250000 Hz, mode 2");
  await expect(toggle(page, "RX clarifier")).toBeDisabled();
  await expect(button(page, "Clarifier up 10 Hz")).toBeDisabled();
  expect((await radio.state()).tuning["VFO A"]).toBe(before);

  await expect(mark(page, OTHER)).toBeVisible();
  await screenshots(page, "b-in-front");
  await toggle(page, "Split").click();
  await expectSetting(radio, "FT", "1");
  await expect(mark(page, FRONT)).toBeVisible();
});

test("a keyer memory is not sent while its box shows another text", async ({ page, connect }) => {
  const radio = await connect("ftx1");
  await enableTransmit(page);
  await button(page, "Keyer").click();
  const [box, play] = [page.getByRole("textbox", { name: "Keyer memory 1" }), button(page, "Send keyer memory 1")];
  await box.fill("new text");
  await play.click();
  await expect(page.getByRole("status")).toContainText("still has the old text");
  await box.press("Enter");
  await button(page, "Go ahead").click();
  await expectSetting(radio, "KM1", "NEW TEXT}");
  expect((await radio.state()).times_keyed).toBe(0);
  await play.click();
  await expectOnAir(radio, true);
});

test("closing the page while keyed asks, and unkeys before the answer", async ({ page, connect }) => {
  const radio = await connect("ftx1");
  await enableTransmit(page);
  await button(page, /^PTT/).hover();
  await page.mouse.down();
  await expectOnAir(radio, true);
  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  const question = await asked;
  await expectOnAir(radio, false);
  await question.dismiss();
});

test("a silent radio shows in the header of another tab, and its error clears when it answers", async ({ page, connect }) => {
  const radio = await connect("ftx1");
  await showTab(page, "Memories");
  await radio.switchOff();
  await button(page, "Read from radio").click();
  await expect(page.getByRole("alert")).toContainText("cable is in at both ends");
  const badge = page.getByRole("banner").getByText("No answer");
  await expect(badge).toBeVisible();
  await screenshots(page, "silent");
  await radio.switchOn();
  await expect(badge).toBeHidden();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
