// How soon a busy slot's messages are in the list, and whether the page stalls meanwhile.

import { setTimeout as settle } from "node:timers/promises";
import { listenTo, recording, test, watchInputs } from "../panel/sound.js";

/** Runs in the page: notes when each report comes, and the longest wait for a frame. */
function watchReports() {
  const Plain = Worker;
  Object.assign(window, { reports: [], longestFrame: 0 });
  window.Worker = class extends Plain {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => data && window.reports.push({ at: Date.now() / 1000, ...JSON.parse(data) }));
    }
  };
  const frame = (last) => requestAnimationFrame((now) => {
    window.longestFrame = Math.max(window.longestFrame, now - last);
    frame(now);
  });
  frame(0);
}

test("a busy FT8 slot in the page", async ({ page, connect }) => {
  test.skip(!recording, "RIGTAB_RECORDINGS is not set");
  await page.addInitScript(watchInputs, 0);
  await page.addInitScript(watchReports);
  await connect("ic7100");
  await listenTo(page, "Fake Audio Input 1");
  await page.evaluate(() => (window.longestFrame = 0));
  await settle(50_000);
  const { reports, longestFrame } = await page.evaluate(() => ({ reports: window.reports, longestFrame: window.longestFrame }));
  for (const slot of new Set(reports.map((report) => report.slot))) {
    const own = reports.filter((report) => report.slot === slot);
    const end = slot + 0.5 + 12.64 + own.at(-1).median_delay;
    const steps = own.map(({ at, decodes }) => `${decodes.length} at ${(at - end).toFixed(2)} s`);
    console.log(`\nMessages after most signals' end (jt9 finds ${recording.messages.length}): ${steps.join(", ")}`);
  }
  console.log(`Longest frame: ${longestFrame.toFixed(0)} ms`);
});
