import { execFileSync } from "node:child_process";
import { MODELS, button, evidence, expect, expectAccessible, pickModel, screenshots, test } from "../support/index.js";

const portCalls = (page) => page.evaluate(() => window.portCalls);
const setting = (page, name) => page.getByRole("combobox", { name });
const trouble = (page) => page.getByRole("alert");

for (const model of MODELS) {
  test(`${model}: the port is opened once with the factory settings, and the radio is left as it was`, async ({ page, simulator }) => {
    const radio = await simulator(model, { contents: "demo" });
    const { memories, tuning, settings } = await radio.state();
    await pickModel(page, model);
    await button(page, "Connect").click();
    await expect(page.getByRole("status")).toContainText("Connected to the");
    await button(page, "Disconnect").click();
    await expect(page.getByRole("status")).toHaveText("Disconnected");

    const { requestToSend, ...line } = evidence(model).factoryPort;
    expect(await portCalls(page)).toMatchObject([
      { open: { ...line, flowControl: "none" } },
      { setSignals: { dataTerminalReady: false, requestToSend } },
    ]);
    expect(await radio.state()).toMatchObject({ memories, tuning, settings, times_keyed: 0 });
  });
}

test("every model has a demo, which opens no port", async ({ page, demo }) => {
  for (const model of MODELS) {
    await demo(model);
    await expect(page.getByRole("status")).toContainText("Connected to a demo");
    await button(page, "Disconnect").click();
  }
  expect(await portCalls(page)).toEqual([]);
});

test("a closed port can be opened again", async ({ page, connect }) => {
  await connect("ftx1");
  await button(page, "Disconnect").click();
  await expect(page.getByRole("status")).toHaveText("Disconnected");
  await button(page, "Connect").click();
  await expect(button(page, "Disconnect")).toBeVisible();
});

test("port settings reach the port, and are remembered for each model", async ({ page, simulator }) => {
  const radio = await simulator("ftdx5000");
  await pickModel(page, "ftdx5000");
  await expect(button(page, "Connect")).toHaveAccessibleDescription(/keys on RTS/);
  await page.getByText("Port settings").click();
  await setting(page, "Baud rate").selectOption("19200");
  await setting(page, "Stop bits").selectOption("1");
  await setting(page, "Flow control").selectOption("RTS/CTS");
  await setting(page, "DTR").selectOption("On");
  await screenshots(page, "port-settings");
  await expectAccessible(page);
  await pickModel(page, "ftdx9000");
  await expect(setting(page, "Baud rate")).toHaveValue("4800");
  await pickModel(page, "ftdx5000");

  await page.reload();
  await button(page, "Connect").click();
  await expect(button(page, "Disconnect")).toBeVisible();

  const line = execFileSync("stty", ["-a", "-F", radio.path], { encoding: "utf8" });
  for (const wanted of ["speed 19200 baud", " -cstopb", " crtscts"]) expect(line).toContain(wanted);
  expect((await portCalls(page))[1]).toEqual({ setSignals: { dataTerminalReady: true } });
});

test("the CI-V address is the one that is called", async ({ page, simulator }) => {
  await simulator("ic7100");
  await pickModel(page, "ic7100");
  await page.getByText("Port settings").click();
  await setting(page, "CI-V address").selectOption("70h");
  await button(page, "Connect").click();
  await expect(trouble(page)).toContainText("No answer from the IC-7100");
  await button(page, "Defaults").click();
  await button(page, "Try again").click();
  await expect(button(page, "Disconnect")).toBeVisible();
});

test("a silent radio gets its checklist, and other baud rates are tried only when asked", async ({ page, simulator }) => {
  const radio = await simulator("ftx1");
  await radio.switchOff();
  await pickModel(page, "ftx1");
  await button(page, "Connect").click();
  await expect(trouble(page)).toContainText("No answer from the FTX-1 at 38400 baud");
  await expect(trouble(page)).toContainText("CAT-1 RATE");
  await screenshots(page, "no-answer");
  await expectAccessible(page);
  const bauds = async () => (await portCalls(page)).flatMap((call) => call.open?.baudRate ?? []);
  expect(await bauds()).toEqual([38400]);

  // A pseudo-terminal ignores the speed, so the cable here carries nothing but at 9600 baud.
  await page.evaluate(() => {
    const { write } = WritableStreamDefaultWriter.prototype;
    WritableStreamDefaultWriter.prototype.write = async function (bytes) {
      if (window.portCalls.findLast((call) => call.open).open.baudRate === 9600) await write.call(this, bytes);
    };
  });
  await radio.switchOn();
  await button(page, "Search other baud rates").click();
  await expect(button(page, "Disconnect")).toBeVisible();
  expect(await bauds()).toEqual([38400, 4800, 9600]);
  await page.reload();
  await expect(page.getByText("Port settings")).toContainText("9600 baud");
});

test("a cancelled search frees the port", async ({ page, simulator }) => {
  const radio = await simulator("ftx1");
  await radio.switchOff();
  await pickModel(page, "ftx1");
  await button(page, "Connect").click();
  await button(page, "Search other baud rates").click();
  await button(page, "Cancel").click();
  await expect(page.getByRole("status")).toHaveText("Not connected");
  await radio.switchOn();
  await button(page, "Connect").click();
  await expect(button(page, "Disconnect")).toBeVisible();
});

for (const [model, switchOff] of [["ftdx5000", "PS0;"], ["ic7100", "FE FE 88 E0 18 00 FD"]]) {
  test(`${model}: a radio on standby can be switched on`, async ({ page, simulator }) => {
    const radio = await simulator(model);
    await radio.operate(switchOff);
    await pickModel(page, model);
    await button(page, "Connect").click();
    await button(page, "Switch it on").click();
    await expect(button(page, "Disconnect")).toBeVisible();
  });
}

test("the wrong model is named, and the right one offered", async ({ page, simulator }) => {
  await simulator("ts690");
  await pickModel(page, "ts450");
  await button(page, "Connect").click();
  await expect(trouble(page)).toContainText("this radio is a Kenwood TS-690S, not a Kenwood TS-450S");
  await button(page, "Pick the TS-690S").click();
  await button(page, "Connect").click();
  await expect(page.getByRole("status")).toHaveText("Connected to the Kenwood TS-690S");
});

test("a dismissed picker leads to help with cables and drivers", async ({ page }) => {
  await pickModel(page, "ftx1");
  await page.evaluate(() => {
    navigator.serial.requestPort = () => Promise.reject(new DOMException("No port selected.", "NotFoundError"));
  });
  await button(page, "Connect").click();
  await expect(trouble(page)).toContainText(/No port was picked.*driver/);
});

// Busy, forbidden and gone are one error to a page, and a simulator's terminal is never busy.
test("a port that will not open is explained, and can be tried again", async ({ page, simulator }) => {
  await pickModel(page, "ftx1");
  await (await simulator("ftx1")).unplug();
  await button(page, "Connect").click();
  await expect(trouble(page)).toContainText(/Another program or tab may hold it.*dialout/);
  await simulator("ftx1");
  await button(page, "Try again").click();
  await expect(button(page, "Disconnect")).toBeVisible();
});

function refuseSignals() {
  SerialPort.prototype.setSignals = () => Promise.reject(new DOMException("Failed.", "NetworkError"));
}

test("a port that will not lower its lines is named even if no radio answers", async ({ page, simulator }) => {
  await pickModel(page, "ftx1");
  await page.evaluate(refuseSignals);
  await (await simulator("ftx1")).switchOff();
  await button(page, "Connect").click();
  await expect(page.getByText("would not lower RTS and DTR")).toBeVisible();
});

test("a port that will not lower its lines connects with a warning", async ({ page, connect }) => {
  await pickModel(page, "ftx1");
  await page.evaluate(refuseSignals);
  await connect("ftx1");
  await expect(trouble(page)).toContainText("would not lower RTS and DTR");
});

for (const [isSecure, explanation] of [[true, "has no Web Serial"], [false, "only from an https:// address"]]) {
  test(`without Web Serial, the page says that it "${explanation}", and the demo works`, async ({ page, demo }) => {
    await page.addInitScript((value) => {
      delete Navigator.prototype.serial;
      Object.defineProperty(window, "isSecureContext", { value });
    }, isSecure);
    await page.goto("./");
    await expect(page.getByText(explanation)).toBeVisible();
    await expect(button(page, "Connect")).toBeDisabled();
    await screenshots(page, "no-serial");
    await demo("ic7100");
  });
}
