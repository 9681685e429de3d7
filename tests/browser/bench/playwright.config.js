import { defineConfig } from "@playwright/test";
import tests from "../playwright.config.js";

export default defineConfig(tests, { testMatch: "*.bench.js", reporter: "dot", timeout: 400_000 });
