// What the tests of Listen and its benchmark share.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { button, expect, test as base } from "../support/index.js";

export const card = (page) => page.getByRole("region", { name: "The radio's sound" });
export const rows = (page) => page.getByRole("group", { name: "Decoded messages" }).locator("tbody tr");

const comparable = (text) => text.trim().replaceAll(/<[^>]*>/g, "<...>");
export const shownMessages = async (page) => (await rows(page).locator(".decode-text").allTextContents()).map(comparable);

/** The busiest slot in RIGTAB_RECORDINGS, with what jt9 finds in it. */
function busiestRecording(folder) {
  const slots = readdirSync(folder).filter((name) => name.endsWith(".tsv")).map((name) => ({
    file: join(folder, name.replace(/tsv$/, "wav")),
    messages: readFileSync(join(folder, name), "utf8").trim().split("\n").map((line) => comparable(line.split("\t")[3])),
  }));
  return slots.toSorted((a, b) => b.messages.length - a.messages.length)[0];
}

export const recording = process.env.RIGTAB_RECORDINGS && busiestRecording(process.env.RIGTAB_RECORDINGS);

/** Chromium with made-up sound inputs, which play the recording over and over. */
export const test = base.extend({
  launchOptions: [
    ({ chromium }, use) => {
      const file = recording ? [`--use-file-for-fake-audio-capture=${recording.file}`] : [];
      return use({ ...chromium.launchOptions, args: ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream", ...file] });
    },
    { scope: "worker" },
  ],
});

/** Runs in the page: keeps each stream, and sets the clock so that a slot began `lead` ms before the last one opened. */
export function watchInputs(lead) {
  const [open, now] = [navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices), Date.now];
  window.streams = [];
  navigator.mediaDevices.getUserMedia = async (wanted) => {
    const stream = await open(wanted);
    window.streams.push(stream);
    const shift = lead - (now() % 15_000);
    Date.now = () => now() + shift;
    return stream;
  };
}

export async function listenTo(page, label) {
  await button(page, "Listen").click();
  await page.getByRole("combobox", { name: "Sound input" }).selectOption({ label });
  await button(page, "Start").click();
  await expect(card(page).getByRole("heading")).toHaveText(label);
}
