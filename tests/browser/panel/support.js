// What the Panel's tests share.

import { button, expect } from "../support/index.js";

export const frequency = (page) => page.getByRole("spinbutton", { name: "Frequency" });
export const group = (scope, name) => scope.getByRole("group", { name, exact: true });
export const slider = (scope, name) => scope.getByRole("slider", { name });
export const toggle = (scope, name) => scope.getByRole("switch", { name });

export const expectHertz = (page, hertz) => expect(frequency(page)).toHaveAttribute("aria-valuenow", String(hertz));

/** Waits until some part of the simulated radio's state, as JSON, holds this text. */
export const expectOnRadio = (radio, part, text) =>
  expect.poll(async () => JSON.stringify((await radio.state())[part])).toContain(text);

export const expectSetting = (radio, name, code) => expect.poll(async () => (await radio.state()).settings[name]).toBe(code);

export const expectOnAir = (radio, isOnAir) => expect.poll(async () => (await radio.state()).transmitting).toBe(isOnAir);

export async function typeFrequency(page, typed) {
  await expect(frequency(page)).toHaveAttribute("aria-valuenow", /\d/);
  await frequency(page).press("Enter");
  await page.getByRole("textbox", { name: "Tune to" }).fill(typed);
  await page.keyboard.press("Enter");
}

/** Presses a key on a slider once the radio has given its value. */
export async function slide(scope, name, key) {
  await expect(slider(scope, name)).toBeEnabled();
  await slider(scope, name).press(key);
}

export async function enableTransmit(page) {
  await toggle(page, "Enable transmit").click();
  await button(page.getByRole("dialog"), "Enable").click();
  await expect(toggle(page, "Enable transmit")).toBeChecked();
}
