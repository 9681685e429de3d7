// A Chromium whose own navigator.serial lists one made-up port, and no real one.
//
// Chromium lists the terminals that udev knows, so it runs in a private mount namespace with a
// made-up /sys/class/tty. The device there is a link that each test points at its simulator.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

const INSTALLED = [
  "/usr/bin/chromium",
  "/usr/bin/google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];
const PTY_MAJOR = 136;

export function findChromium() {
  return process.env.RIGTAB_CHROMIUM ?? [...INSTALLED, chromium.executablePath()].find(existsSync);
}

/** Gives `launchOptions`, and either `plug(path)` or the reason why there is `noSerial`. */
export function prepareChromium(siteUrl) {
  const executablePath = findChromium();
  const plain = (noSerial) => ({ launchOptions: { executablePath }, noSerial, remove() {} });
  if (process.platform !== "linux") return plain("the Web Serial tests need Linux");
  if (spawnSync("unshare", ["--mount", "--map-root-user", "true"]).status !== 0) {
    return plain("the Web Serial tests need user namespaces (unshare --mount --map-root-user)");
  }

  // udev takes only devices under /dev.
  const folder = mkdtempSync("/dev/shm/rigtab-");
  const port = join(folder, "port");
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  write("drivers", `pty /dev/pts ${PTY_MAJOR} 0-1048575 serial\n`);
  write(
    "tty/ttyUSB0/uevent",
    `MAJOR=${PTY_MAJOR}\nMINOR=0\nDEVNAME=${relative("/dev", port)}\nID_VENDOR_ID=10c4\nID_MODEL_ID=ea70\n`,
  );
  symlinkSync("../../tty", join(folder, "tty/ttyUSB0/subsystem"));
  const policy = JSON.stringify({ SerialAllowAllPortsForUrls: [new URL(siteUrl).origin] });
  for (const build of ["chromium", "opt/chrome", "opt/chrome_for_testing"]) {
    write(`etc/${build}/policies/managed/serial.json`, policy);
  }

  return {
    launchOptions: {
      executablePath: fileURLToPath(new URL("chromium-with-port", import.meta.url)),
      env: { ...process.env, RIGTAB_CHROMIUM: executablePath, RIGTAB_PORT_FOLDER: folder },
    },
    /** Points the port at a terminal, or at nothing. */
    plug(path) {
      rmSync(port, { force: true });
      if (path) symlinkSync(path, port);
    },
    remove: () => rmSync(folder, { recursive: true }),
  };
}

/** Runs in the page. Headless, the picker never answers, and a pseudo-terminal has no RTS or DTR. */
export function standInForHardware() {
  if (!navigator.serial) return;
  navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[0];
  window.portCalls = [];
  const { open } = SerialPort.prototype;
  SerialPort.prototype.open = function (options) {
    window.portCalls.push({ open: options });
    return open.call(this, options);
  };
  SerialPort.prototype.setSignals = async (signals) => void window.portCalls.push({ setSignals: signals });
}
