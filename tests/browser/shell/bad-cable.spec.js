import { button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";

const openings = (page) => page.evaluate(() => window.portCalls.filter((call) => call.open).length);

/** A pseudo-terminal cannot leave the browser's list or have a twin, so the list is stood in for. */
const listPorts = (page, count) =>
  page.evaluate(async (length) => {
    const [port] = await Serial.prototype.getPorts.call(navigator.serial);
    navigator.serial.getPorts = async () => Array.from({ length }, () => port);
    navigator.serial.dispatchEvent(new Event(length ? "connect" : "disconnect"));
  }, count);

test("after unplugging, the page offers to reconnect once the port is back, on the same tab", async ({ page, connect, simulator }) => {
  const radio = await connect("ic7100");
  await showTab(page, "Memories");
  await listPorts(page, 0);
  await radio.unplug();
  await expect(page.getByRole("status")).toHaveText("The connection was lost");
  await expect(page.getByRole("alert")).toContainText("Plug it in again");
  await expect(button(page, "Reconnect")).toBeHidden();

  await simulator("ic7100");
  await listPorts(page, 1);
  await expect(button(page, "Reconnect")).toBeVisible();
  await screenshots(page, "unplugged");
  await expectAccessible(page);
  expect(await openings(page)).toBe(1);
  await button(page, "Reconnect").click();
  await expect(button(page, "Disconnect")).toBeVisible();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Memories");
});

for (const [before, after] of [[1, 2], [2, 1]]) {
  test(`with ${before} such ports before unplugging and ${after} after, the page does not guess`, async ({ page, connect }) => {
    await pickModel(page, "ftx1");
    await listPorts(page, before);
    const radio = await connect("ftx1");
    await listPorts(page, after);
    await radio.unplug();
    await expect(page.getByRole("alert")).toContainText("Several ports look alike");
    await expect(button(page, "Reconnect")).toBeHidden();
    expect(await openings(page)).toBe(1);
  });
}

test("the connection goes on after framing errors", async ({ page, connect }) => {
  await pickModel(page, "ts450");
  // Only Windows reports them, so the first few streams are made to fail as they would there.
  await page.evaluate(() => {
    const { get } = Object.getOwnPropertyDescriptor(SerialPort.prototype, "readable");
    window.errorsLeft = ["FramingError", "BreakError", "BufferOverrunError"];
    Object.defineProperty(SerialPort.prototype, "readable", {
      get() {
        const name = window.errorsLeft.pop();
        return name ? new ReadableStream({ pull: (stream) => stream.error(new DOMException("", name)) }) : get.call(this);
      },
    });
  });
  await connect("ts450");
  expect(await page.evaluate(() => window.errorsLeft)).toEqual([]);
});

test("a line that takes no bytes is reported as silent, and is closed", async ({ page, simulator }) => {
  await simulator("ts450");
  await pickModel(page, "ts450");
  await page.evaluate(() => {
    const { write } = WritableStreamDefaultWriter.prototype;
    window.isStalled = true;
    WritableStreamDefaultWriter.prototype.write = function (bytes) {
      return window.isStalled ? new Promise(() => {}) : write.call(this, bytes);
    };
  });
  await button(page, "Connect").click();
  await expect(page.getByRole("alert")).toContainText("leave flow control off", { timeout: 60_000 });
  await page.evaluate(() => (window.isStalled = false));
  await button(page, "Try again").click();
  await expect(button(page, "Disconnect")).toBeVisible();
});

test("deadlines pass even when the page's own timers do not fire, as in a hidden tab", async ({ page, simulator }) => {
  await (await simulator("ftx1")).switchOff();
  await page.addInitScript(() => (window.setTimeout = () => 0));
  await pickModel(page, "ftx1");
  await button(page, "Connect").click();
  await expect(page.getByRole("alert")).toContainText("No answer");
});
