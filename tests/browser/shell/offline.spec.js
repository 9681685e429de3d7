import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { button, expect, screenshots, test as base } from "../support/index.js";
import { dist } from "../support/paths.js";

const OLD_VERSION = readFileSync(join(dist, "offline.js"), "utf8").match(/VERSION = "(\w+)"/)[1];
const NEW_VERSION = "0123456789ab";

const test = base.extend({
  /** Visits once, and gives a function that puts a newer version on the host. */
  publish: [async ({ page, site }, use, { outputDir }) => {
    await page.goto("./");
    await expect(page.getByText("Works offline")).toBeVisible();
    await use(() => {
      site.folder = join(outputDir, "newer");
      cpSync(dist, site.folder, { recursive: true });
      for (const file of ["index.html", "offline.js"].map((name) => join(site.folder, name))) {
        writeFileSync(file, readFileSync(file, "utf8").replace(OLD_VERSION, NEW_VERSION));
      }
      return site.folder;
    });
    site.folder = dist;
  }, { auto: true }],
});

test.use({ serviceWorkers: "allow" });

const footer = (page) => page.getByRole("contentinfo");

/** Does what the browser does on a later visit, and says what became of the new worker. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    if (worker.state === "installing") await new Promise((done) => worker.addEventListener("statechange", done));
    return worker.state;
  });

test("after one visit the page works with no network and no host", async ({ page, context, site, demo }, { outputDir }) => {
  site.folder = outputDir;
  await context.setOffline(true);
  await page.goto("./index.html?from=club");
  await demo("ic7100");
  await expect(footer(page)).toContainText("Works offline");
});

test("the manifest lets the page be installed", async ({ page, context }) => {
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  expect(installabilityErrors.map((error) => error.errorId).filter((id) => id !== "in-incognito")).toEqual([]);
  expect(await devtools.send("Page.getAppManifest")).toMatchObject({ errors: [], url: `${page.url()}manifest.webmanifest` });
});

test("a new version is offered, and never cuts a connection", async ({ page, publish, demo }) => {
  await demo("ts450");
  publish();
  expect(await lookForUpdate(page)).toBe("installed");
  await button(page, "Reload").click();
  await expect(page.getByRole("status")).toHaveText("Disconnect first, then reload");
  await screenshots(page, "update");
  await expect(footer(page)).toContainText(OLD_VERSION);

  await button(page, "Disconnect").click();
  await expect(page.getByRole("status")).toHaveText("Disconnected");
  await button(page, "Reload").click();
  await expect(footer(page)).toContainText("Works offline");
  await expect(footer(page)).toContainText(NEW_VERSION);
  expect(await page.evaluate(() => caches.keys())).toEqual([expect.stringContaining(NEW_VERSION)]);
});

test("updating in one tab leaves the other connected", async ({ page, context, publish, demo }) => {
  await demo("ts450");
  const other = await context.newPage();
  await other.goto("./");
  publish();
  await lookForUpdate(other);
  await button(other, "Reload").click();
  await expect(footer(other)).toContainText(NEW_VERSION);
  await expect(footer(page)).toContainText(OLD_VERSION);
  await expect(button(page, "Disconnect")).toBeVisible();
  await expect(button(page, "Reload")).toBeVisible();
});

test("a half-uploaded version is not taken", async ({ page, publish, pageErrors }) => {
  appendFileSync(join(publish(), "clock.js"), "// of another version\n");
  expect(await lookForUpdate(page)).toBe("redundant");
  await page.reload();
  await expect(footer(page)).toContainText(OLD_VERSION);
  await expect(button(page, "Reload")).toBeHidden();
  expect(pageErrors.splice(0).filter((error) => !error.includes("clock.js is not of version"))).toEqual([]);
});
