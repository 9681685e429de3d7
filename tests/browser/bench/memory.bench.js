// Whether the page grows while its panel runs. The native half weighs the engine alone.

import { setTimeout as settle } from "node:timers/promises";
import { expectHertz, typeFrequency } from "../panel/support.js";
import { test } from "../support/index.js";

const HURRY = 100;

/** Runs in the page: makes its clock run fast, and keeps hold of the WebAssembly memory. */
function hurry(factor) {
  const [now, { instantiateStreaming }] = [performance.now.bind(performance), WebAssembly];
  performance.now = () => now() * factor;
  for (const name of ["setTimeout", "setInterval"]) {
    const wait = window[name];
    window[name] = (task, time) => wait(task, time / factor);
  }
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiateStreaming(...given);
    window.memory = made.instance.exports.memory;
    return made;
  };
}

test("a panel left running for 8 hours", async ({ page, demo }) => {
  await page.addInitScript(hurry, HURRY);
  await demo("ftx1");
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  for (let hour = 1; hour <= 8; hour++) {
    await typeFrequency(page, `14.0${hour}0`);
    await expectHertz(page, 14_000_000 + hour * 10_000);
    await settle(3_600_000 / HURRY);
    await session.send("HeapProfiler.collectGarbage");
    const { metrics } = await session.send("Performance.getMetrics");
    const [heap, nodes, listeners] = ["JSHeapUsedSize", "Nodes", "JSEventListeners"].map((wanted) => metrics.find(({ name }) => name === wanted).value);
    const wasm = await page.evaluate(() => window.memory.buffer.byteLength);
    console.log(`\nHour ${hour}: WebAssembly ${wasm} B, JavaScript ${heap} B, ${nodes} nodes, ${listeners} listeners`);
  }
});
