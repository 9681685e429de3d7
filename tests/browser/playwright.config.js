import { defineConfig } from "@playwright/test";
import { results } from "./support/paths.js";

export default defineConfig({
  testMatch: "*.spec.js",
  outputDir: results,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  // Most tests wait for a line much of the time.
  workers: 2,
  // Generous, because no test measures time and the page may be a debug build.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 720 },
    colorScheme: "dark",
    locale: "en-US",
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
});
