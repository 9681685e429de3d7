import { MODELS, button, expect, expectAccessible, screenshots, test } from "../support/index.js";
import { enableTransmit, frequency } from "./support.js";

const overflow = (page) =>
  page.locator("#view").evaluate((view) => ({ down: view.scrollHeight - view.clientHeight, across: view.scrollWidth - view.clientWidth }));

async function expectEveryDrawerToFit(page) {
  for (const opener of await page.locator(".drawer-opener").all()) {
    await opener.click();
    expect(await overflow(page), await opener.textContent()).toEqual({ down: 0, across: 0 });
  }
}

for (const model of MODELS) {
  test(`${model}: the panel is accessible, and fits 1280×720 and 390 px`, async ({ page, demo }) => {
    await demo(model);
    await expect(page.getByRole("meter").first()).toHaveAttribute("aria-valuetext", /^S\d/);
    await expect(page.locator(".chart-received")).toHaveAttribute("d", /(L\d+ \d+){12}/);
    await screenshots(page, `panel-${model}`);
    await expectAccessible(page);
    await expectEveryDrawerToFit(page);
    await page.setViewportSize({ width: 390, height: 844 });
    expect((await overflow(page)).across).toBe(0);
  });
}

test("every drawer and dialog is accessible, and so is transmitting", async ({ page, demo }) => {
  await demo("ftdx5000");
  for (const name of ["Keyer", "Voice memories", "Rotator", "Memory"]) {
    await button(page, name).click();
    await expectAccessible(page);
  }
  for (const name of ["Keyboard shortcuts", "Recall a channel by name", "All controls"]) {
    await button(page, name).click();
    if (name === "All controls") await page.getByText(/^Keyer \(/).click();
    await expectAccessible(page);
    await screenshots(page, `panel-${name.split(" ")[0]}`);
    await button(page, "Close").click();
  }
  await enableTransmit(page);
  await button(page, "Keyer").click();
  await frequency(page).focus();
  await page.keyboard.down("Space");
  await expect(button(page, "Stop transmitting")).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, "panel-transmitting");
});

test.describe("in Japanese", () => {
  test.use({ locale: "ja-JP" });

  for (const model of ["ftx1", "ic7100"]) {
    test(`${model}: the panel still fits`, async ({ page, demo }) => {
      await demo(model);
      await expect(page.getByRole("spinbutton", { name: "周波数" })).toHaveAttribute("aria-valuenow", /\d/);
      await expectEveryDrawerToFit(page);
      await screenshots(page, `panel-ja-${model}`);
    });
  }
});
