import { MODELS, button, evidence, expect, showTab, test, within } from "../support/index.js";
import { expectHertz, expectOnRadio, frequency, group, toggle, typeFrequency } from "./support.js";

async function expectTunedTo(page, radio, hertz) {
  await expectHertz(page, hertz);
  await expectOnRadio(radio, "tuning", String(hertz));
}

for (const model of MODELS) {
  test(`${model}: tuning works from both ends of the cable`, async ({ page, connect }) => {
    const radio = await connect(model);
    const [first, second] = evidence(model).bandKeys ?? ["7", "21"];
    await typeFrequency(page, String(within(model, 14_074_000) / 1000));
    await expectTunedTo(page, radio, within(model, 14_074_000));
    await frequency(page).press("ArrowUp");
    await expectTunedTo(page, radio, within(model, 14_074_100));

    await radio.operate(evidence(model).tuneTo7074);
    await expectHertz(page, within(model, 7_074_000));
    await expect(button(group(page, "Band, in MHz"), first)).toHaveAttribute("aria-pressed", "true");

    await button(group(page, "Band, in MHz"), second).click();
    await expect(frequency(page)).toHaveAttribute("aria-valuenow", new RegExp(`^${second.slice(0, -1)}\\d{7}$`));
    await button(group(page, "Mode"), "CW").click();
    await expect(page.locator(".display-mode")).toHaveText("CW");
    expect((await radio.state()).times_keyed).toBe(0);
  });
}

test("any digit turns by keys, wheel and dragging, and so does the dial", async ({ page, connect }) => {
  const radio = await connect("ftx1");
  await expect(frequency(page)).toHaveAttribute("aria-valuenow", /\d/);
  await frequency(page).pressSequentially("7,1\n");
  await expectHertz(page, 7_100_000);
  await frequency(page).press("ArrowLeft");
  await frequency(page).press("ArrowDown");
  await expectTunedTo(page, radio, 7_099_000);

  const digit = frequency(page).locator('[data-power="4"]');
  await digit.hover();
  await page.mouse.wheel(0, -120);
  await expectTunedTo(page, radio, 7_109_000);

  const box = await digit.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2 - 40, { steps: 4 });
  await page.mouse.up();
  await expectTunedTo(page, radio, 7_129_000);

  // A quarter of a turn, clockwise, is 15 steps.
  await page.getByRole("combobox", { name: "Step" }).selectOption("100");
  const dial = await page.locator(".dial").boundingBox();
  await page.mouse.move(dial.x + dial.width / 2, dial.y + 15);
  await page.mouse.down();
  await page.mouse.move(dial.x + dial.width - 15, dial.y + dial.height / 2 + 2, { steps: 10 });
  await page.mouse.up();
  await expectTunedTo(page, radio, 7_130_500);
  await expect(page.locator("[data-spoken]")).toHaveText("");
});

test("a finger turns a digit", async ({ page, connect }) => {
  const radio = await connect("ts450");
  await typeFrequency(page, "14.2");
  await expectHertz(page, 14_200_000);
  const { x, y } = await frequency(page).locator('[data-power="3"]').boundingBox();
  const device = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", [{ x: x + 10, y: y + 10 }]);
  await touch("touchMove", [{ x: x + 10, y: y + 68 }]);
  await touch("touchEnd", []);
  await expectTunedTo(page, radio, 14_197_000);
});

test("a frequency outside the radio's range is refused with the range", async ({ page, connect }) => {
  await connect("ts450");
  await typeFrequency(page, "145.5");
  await expect(page.getByRole("textbox", { name: "Tune to" })).toHaveJSProperty("validity.valid", false);
  await page.keyboard.press("Escape");
  await expect(frequency(page)).toBeFocused();
  await expect(frequency(page)).not.toHaveAttribute("aria-valuenow", /^1455/);
});

test("swap, split, RIT and lock work, and B brings the second receiver forward", async ({ page, connect }) => {
  const radio = await connect("ftdx5000");
  const other = page.getByRole("spinbutton", { name: "Other VFO" });
  await typeFrequency(page, "28.5");
  await expectTunedTo(page, radio, 28_500_000);
  await button(page, /Swap/).click();
  await expect(other).toHaveAttribute("aria-valuenow", "28500000");

  await toggle(page, "Split").click();
  await toggle(page, "RIT").click();
  await button(page, "Clarifier up 10 Hz").click();
  await expect(page.locator(".display-lamp:visible")).toHaveText(["SPLIT", "RIT +10", "TX"]);

  await button(group(page, "VFO"), "B").click();
  await expectHertz(page, 28_500_000);
  await toggle(page, "Lock").click();
  await frequency(page).press("ArrowUp");
  await expect(page.getByRole("status")).toHaveText("The dial is locked.");
  await expectHertz(page, 28_500_000);
});

test("keys are listed on ?, and S speaks frequency, mode and signal", async ({ page, connect }) => {
  await connect("ic7100");
  await typeFrequency(page, "14.074");
  await expectHertz(page, 14_074_000);
  await button(group(page, "Mode"), "USB").click();
  await expect(page.getByRole("meter", { name: "S-meter" })).toHaveAttribute("aria-valuetext", /^S/);
  await page.keyboard.press("s");
  await expect(page.locator("[data-spoken]")).toHaveText(/^14\.074 megahertz, USB, S\d/);
  await page.keyboard.press("b");
  await expectHertz(page, 18_130_000);
  await page.keyboard.press("Shift+B");
  await expectHertz(page, 14_074_000);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Speak the frequency");
});

test("the VFO is stored in the list, and a channel is recalled by name", async ({ page, connect }) => {
  const radio = await connect("ic7100", { contents: "demo" });
  await showTab(page, "Memories");
  await button(page, "Read from radio").click();
  await expect(page.getByRole("status")).toHaveText(/Read \d+ channels/, { timeout: 90_000 });
  await showTab(page, "Panel");

  await typeFrequency(page, "14.321");
  await expectHertz(page, 14_321_000);
  await button(page, "Store the VFO in the channel list").click();
  await expect(page.getByRole("status")).toHaveText(/^Added 14\.321000 .* to the list as/);
  expect((await radio.state()).memory_writes).toBe(0);

  await button(page, "Recall a channel by name").click();
  const [, megahertz, name] = (await page.locator(".panel-channels button").nth(2).textContent()).match(/ (\d+\.\d{6}) .* (\S+)$/);
  await page.getByRole("searchbox").fill(`${name.toLowerCase()} ${megahertz}`);
  await page.keyboard.press("Enter");
  await expectHertz(page, Number(megahertz.replace(".", "")));
});
