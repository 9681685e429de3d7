import { MODELS, button, expect, showTab, test } from "../support/index.js";
import { enableTransmit, expectOnAir, toggle } from "./support.js";

async function holdPtt(page) {
  await button(page, /^PTT/).hover();
  await page.mouse.down();
}

/** Keys an FTX-1 by MOX, which stays on with no key held. */
async function latch(page, radio) {
  await enableTransmit(page);
  await button(page, "All controls").click();
  await page.getByRole("searchbox").fill("mox");
  await toggle(page, "MOX").click();
  await button(page, "Close").click();
  await expectOnAir(radio, true);
}

for (const model of MODELS) {
  test(`${model}: PTT keys only once enabled, and only while held`, async ({ page, connect }) => {
    const radio = await connect(model);
    await holdPtt(page);
    await expect(page.getByRole("status")).toContainText("transmit is not enabled");
    await page.mouse.up();
    expect((await radio.state()).times_keyed).toBe(0);

    await enableTransmit(page);
    await holdPtt(page);
    await expectOnAir(radio, true);
    await expect(page.getByRole("meter", { name: "Power output" })).toHaveAttribute("aria-valuenow", /^[1-9]/);
    await page.mouse.up();
    await expectOnAir(radio, false);
    expect((await radio.state()).times_keyed).toBe(1);
  });
}

const WAYS_OF_UNKEYING = {
  Escape: (page) => page.keyboard.press("Escape"),
  // Playwright keeps every page focused and visible, so these two events are sent by hand.
  "loss of focus": (page) => page.evaluate(() => window.dispatchEvent(new Event("blur"))),
  "hiding the page": (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange"))),
  "Stop transmitting": (page) => button(page, "Stop transmitting").click(),
  "disabling transmit": (page) => toggle(page, "Enable transmit").click(),
  Disconnect: (page) => button(page, "Disconnect").click(),
  "leaving the page": (page) => page.goto("about:blank"),
};

for (const [way, unkey] of Object.entries(WAYS_OF_UNKEYING)) {
  test(`${way} unkeys, from another tab too`, async ({ page, connect }) => {
    const radio = await connect("ftx1");
    await latch(page, radio);
    await showTab(page, "Memories");
    expect((await radio.state()).transmitting).toBe(true);
    await unkey(page);
    await expectOnAir(radio, false);
  });
}

test("the time limit unkeys a key that is still held, and it does not key again", async ({ page, connect }) => {
  const radio = await connect("ic7100");
  await page.getByRole("combobox", { name: "Time limit" }).selectOption("10");
  await enableTransmit(page);
  await button(page, /^PTT/).focus();
  await page.keyboard.down("Space");
  await expectOnAir(radio, true);
  await expect(page.getByRole("alert")).toContainText("time limit was reached");
  await page.keyboard.down("Space");
  await expect(button(page, "Stop transmitting")).toBeHidden();
  expect(await radio.state()).toMatchObject({ transmitting: false, times_keyed: 1 });
});

test("enabling warns first, and lasts for one connection", async ({ page, connect }) => {
  await connect("ftdx5000");
  await toggle(page, "Enable transmit").click();
  await expect(page.getByRole("dialog")).toContainText("time-out is off");
  await expect(page.getByRole("dialog")).toContainText("Keyer: this radio has no command that stops");
  await button(page, "Cancel").click();
  await expect(toggle(page, "Enable transmit")).not.toBeChecked();

  await enableTransmit(page);
  await button(page, "Disconnect").click();
  await button(page, "Connect").click();
  await expect(toggle(page, "Enable transmit")).not.toBeChecked();
});
