import { readFileSync } from "node:fs";
import { enableTransmit } from "../panel/support.js";
import { button, expect, expectAccessible, pickModel, screenshots, showTab, test } from "../support/index.js";

const list = (page) => page.getByRole("listbox", { name: "Frames" });
const lines = (page, text = "") => list(page).getByRole("option").filter({ hasText: text });
const box = (page) => page.getByRole("textbox", { name: "Raw command" });
const routine = (page) => page.getByRole("checkbox", { name: "Hide routine polls" });
const counts = (page) => page.locator("#monitor-counts");

async function send(page, command) {
  await box(page).fill(command);
  await box(page).press("Enter");
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

test("with no radio, the view says what it is for", async ({ page }) => {
  await pickModel(page, "ic7100");
  await showTab(page, "Monitor");
  await expect(page.getByText("to see each command and answer here")).toBeVisible();
  await expect(box(page)).toBeDisabled();
  await expect(button(page, "Run the check")).toBeDisabled();
  await expectAccessible(page);
  await screenshots(page, "monitor-unconnected");
});

test("traffic shows in words, and can be filtered, cleared and exported", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "demo" });
  await showTab(page, "Monitor");
  await send(page, "KS033;KS;");
  await expect(page.getByRole("status")).toHaveText("Keyer speed: 33 WPM");
  await radio.operate("FA007074000;");
  await expect(lines(page, "FA007074000;").first()).toContainText("Frequency: 7074000 Hz");
  await expect(lines(page, "Read Frequency")).toHaveCount(0);
  await send(page, "MR00001");
  await expect(lines(page, "Memory 001: ")).toHaveCount(1);
  await send(page, "MR00900");
  await expect(lines(page, "Refused: Read Memory 900")).toHaveCount(1);
  await expectAccessible(page);
  await screenshots(page, "monitor-traffic");

  await routine(page).uncheck();
  await page.getByRole("searchbox", { name: "Filter" }).fill("read freq");
  await expect(lines(page, "FA;").first()).toBeVisible();
  await expect(lines(page, "KS033")).toHaveCount(0);

  await button(page, "Disconnect").click();
  await expect(box(page)).toBeDisabled();
  const log = await download(page, "Export log");
  expect(log.name).toMatch(/^rigtab-ftx1-log-[\dTZ-]+\.txt$/);
  expect(log.text).toMatch(/^Rigtab log\t1\tftx1\n#.*call signs.*\n#.*\n1\t[\d.]+\t>\tID;\tread\t/);
  expect(log.text).toContain("\t<\tKS033;\tanswer\tKeyer speed: 33 WPM\n");
  await button(page, "Clear").click();
  await expect(counts(page)).toHaveText("0 of 0 frames");
});

test("the box brings back earlier commands, and explains one that it cannot send", async ({ page, demo }) => {
  await demo("ic7100");
  await showTab(page, "Monitor");
  await send(page, "19 00");
  await expect(page.getByRole("status")).toContainText("IC-7100");
  await send(page, "1A 00 01 00 01");
  await expect(lines(page, "Memory A01: ")).toHaveCount(1);
  await box(page).fill("14 0");
  for (const [key, value] of [["Up", "1A 00 01 00 01"], ["Up", "19 00"], ["Up", "19 00"], ["Down", "1A 00 01 00 01"], ["Down", "14 0"]]) {
    await box(page).press(`Arrow${key}`);
    await expect(box(page)).toHaveValue(value);
  }
  await box(page).press("Enter");
  await expect(page.getByRole("alert")).toContainText("pairs of hexadecimal digits");
  await expect(box(page)).toHaveValue("14 0");
  await lines(page, "Memory A01: ").click();
  await expect(page.getByRole("group", { name: "The whole frame" })).toContainText(/FE FE E0 88 1A 00 01 00 01 .* FD/);
  await expect(lines(page, "Memory A01: ")).toBeInViewport();
  await expectAccessible(page);
  await screenshots(page, "monitor-icom");
});

test("a keying command needs the transmit switch, and a memory write asks first", async ({ page, connect }) => {
  const radio = await connect("ftx1", { contents: "demo" });
  const before = (await radio.state()).memories;
  await showTab(page, "Monitor");
  await send(page, "TX1;");
  await expect(page.getByRole("alert")).toContainText("transmit is not enabled");
  for (const command of ["VM;", "EX050201;", "MT00001MONITOR     ;"]) {
    await send(page, command);
    await expect(page.getByRole("dialog")).toContainText(command.trim());
    await button(page.getByRole("dialog"), "Cancel").click();
  }
  await send(page, "ID");
  await expect(page.getByRole("status")).toContainText("Model");
  expect(await radio.state()).toMatchObject({ memories: before, times_keyed: 0 });

  await send(page, "MT00001MONITOR     ;");
  await expect(page.getByRole("dialog")).toContainText("Write Memory 001, name: “MONITOR”");
  await expectAccessible(page);
  await screenshots(page, "monitor-question");
  await button(page, "Send anyway").click();
  await expect.poll(async () => JSON.stringify((await radio.state()).memories)).toContain("MONITOR");
});

test("with transmit enabled a raw command keys the radio, and Escape in the box unkeys it", async ({ page, connect }) => {
  const radio = await connect("ts450");
  const isTransmitting = async () => (await radio.state()).transmitting;
  await showTab(page, "Monitor");
  await enableTransmit(page);
  await send(page, "TX;");
  await expect.poll(isTransmitting).toBe(true);
  await box(page).press("Escape");
  await expect.poll(isTransmitting).toBe(false);
});

test("the radio check sends only reads, and its report can be shown, copied and downloaded", async ({ page, context, connect }) => {
  test.slow();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const radio = await connect("ic7100", { contents: "demo" });
  await radio.operate("FE FE 88 E0 1F 00 4A 41 31 5A 5A 5A 20 20 20 20 20 20 FD");
  const { memories, tuning, settings } = await radio.state();
  await showTab(page, "Monitor");
  await button(page, "Run the check").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.getByRole("status")).toContainText(/^Radio check: \d+ as expected/, { timeout: 60_000 });
  await expect(page.getByText("No faults found.")).toBeVisible();
  expect(await radio.state()).toMatchObject({ memories, tuning, settings, times_keyed: 0 });
  await expectAccessible(page);
  await expect(page.getByText("Please send us this report")).toBeVisible();
  await screenshots(page, "monitor-check");

  const { text } = await download(page, "Download");
  expect(text).toContain("Radio: ic7100");
  expect(text).toContain("my-call\t(removed)");
  expect(text).not.toContain("JA1ZZZ");
  expect((await download(page, "Export log")).text).toContain("JA1ZZZ");
  await button(page, "Copy").click();
  await expect(page.getByRole("status")).toHaveText("Copied the report");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  await button(page, "Show report").click();
  await expect(page.getByRole("textbox", { name: "Report" })).toHaveValue(text);
  await expectAccessible(page);
  await screenshots(page, "monitor-report");
});

test("a long list draws only what is in sight, and stands still for the keyboard", async ({ page, demo }) => {
  await demo("ftx1");
  await showTab(page, "Monitor");
  await routine(page).uncheck();
  await button(page, "Run the check").click();
  await expect(counts(page)).toHaveText(/^(\d{4}|[3-9]\d\d) of/, { timeout: 30_000 });
  await button(page, "Cancel").click();
  await expect(page.getByText("The check did not finish.")).toBeVisible();
  await expect(button(page, "Run the check")).toBeFocused();
  expect(await lines(page).count()).toBeLessThan(60);

  const selected = list(page).getByRole("option", { selected: true });
  await list(page).press("Home");
  await list(page).press("ArrowDown");
  await expect(list(page)).toHaveAttribute("aria-activedescendant", "frame-2");
  await expect(counts(page)).toContainText(/paused, [1-9]\d* waiting/);
  await expect(selected).toBeInViewport();
  await list(page).press("End");
  await expect(selected).toBeInViewport();
  await expect(page.locator(".monitor [aria-live], .monitor [role=log]")).toHaveCount(0);

  await button(page, "Resume").click();
  await expect(counts(page)).not.toContainText("paused");
  await list(page).hover();
  await page.mouse.wheel(0, -3000);
  await expect(button(page, "Resume")).toBeVisible();
  await expect(lines(page).nth(12)).toBeInViewport();
  await button(page, "Resume").click();
  await button(page, "Pause").click();
  await expect(lines(page).last()).toBeInViewport();
});

test("the log outlives a change of tab and of language", async ({ page, demo }) => {
  await demo("ts450");
  await showTab(page, "Monitor");
  await send(page, "LK1;");
  await expect(lines(page, "Lock: on").first()).toBeVisible();
  await showTab(page, "Memories");
  await showTab(page, "Monitor");
  await button(page, "日本語").click();
  await expect(page.getByRole("option").filter({ hasText: "ロック：オン" }).first()).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, "monitor-japanese");
});

test("the exported log holds what came during a pause", async ({ page, demo }) => {
  await demo("ts450");
  await showTab(page, "Monitor");
  await button(page, "Pause").click();
  const frames = async () => (await download(page, "Export log")).text.split("\n").length;
  const atPause = await frames();
  await expect.poll(frames).toBeGreaterThan(atPause + 10);
  await expect(button(page, "Resume")).toBeVisible();
});
