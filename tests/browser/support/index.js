// The fixtures of every browser test. docs/dev/development.md shows how to use them.

import { test as base, expect } from "@playwright/test";
import { prepareChromium, standInForHardware } from "./chromium.js";
import { dist } from "./paths.js";
import { startSimulator } from "./simulator.js";
import { serveSite } from "./site.js";

export { expect };
export { expectAccessible, screenshots } from "./looks.js";
export { MODELS, evidence, within } from "./models.js";

/** The button with just this name: "Connect" alone would match "Disconnect" too. */
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export const showTab = (page, name) => page.getByRole("tab", { name }).click();

/** Opens the page unless it is open, and picks a model. */
export async function pickModel(page, model) {
  if (page.url() === "about:blank") await page.goto("./");
  await page.getByRole("combobox", { name: /^(Radio|無線機)$/ }).selectOption(model);
}

/** For what a contributor's machine may lack. CI must have it all, so there the test fails. */
export function skipOutsideCi(reason) {
  if (process.env.CI) throw new Error(`Cannot be skipped under CI: ${reason}`);
  console.log(`Skipped: ${reason}`);
  test.skip(true, reason);
}

async function startConnection(page, model, buttonName) {
  await pickModel(page, model);
  await button(page, buttonName).click();
  await expect(button(page, /^(Disconnect|切断)$/)).toBeVisible();
}

export const test = base.extend({
  siteFolder: [dist, { scope: "worker", option: true }],

  site: [
    async ({ siteFolder }, use) => {
      const site = await serveSite(siteFolder);
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],

  chromium: [
    async ({ site }, use) => {
      const chromium = prepareChromium(site.url);
      await use(chromium);
      chromium.remove();
    },
    { scope: "worker" },
  ],

  launchOptions: [({ chromium }, use) => use(chromium.launchOptions), { scope: "worker" }],

  baseURL: ({ site }, use) => use(site.url),

  /** Fails the test on a page error, or on anything that the content security policy has stopped. */
  pageErrors: [
    async ({ context }, use) => {
      const errors = [];
      await context.addInitScript(standInForHardware);
      context.on("weberror", (error) => errors.push(error.error().stack ?? error.error().message));
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await use(errors);
      expect(errors, "errors in the page").toEqual([]);
    },
    { auto: true },
  ],

  /** `simulator(model, options)` plugs a simulated radio into the port. Its complaints fail the test. */
  simulator: async ({ chromium }, use) => {
    if (chromium.noSerial) skipOutsideCi(chromium.noSerial);
    const radios = [];
    await use(async (model, options) => {
      const radio = await startSimulator(model, options);
      const { unplug } = radio;
      radio.unplug = () => {
        // The terminal's number may go to someone else next.
        if (radios.at(-1) === radio) chromium.plug(null);
        return unplug();
      };
      radios.push(radio);
      chromium.plug(radio.path);
      return radio;
    });
    for (const radio of radios) await radio.unplug();
    for (const radio of radios) expect((await radio.state()).complaints, "the simulator's complaints").toEqual([]);
  },

  /** `connect(model, options)` connects the page to a new simulator, and gives the simulator. */
  connect: ({ page, simulator }, use) =>
    use(async (model, options) => {
      const radio = await simulator(model, options);
      await startConnection(page, model, /^(Connect|接続)$/);
      return radio;
    }),

  /** `demo(model)` connects the page to its demo radio. */
  demo: ({ page }, use) => use((model) => startConnection(page, model, /^(Try a demo radio|デモの無線機を試す)$/)),
});
