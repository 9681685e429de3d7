// The radios, and what their folders tell the browser tests.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rigtab, root } from "./paths.js";

export const MODELS = execFileSync(rigtab, ["radios"], { encoding: "utf8" })
  .trim()
  .split("\n")
  .map((line) => line.split("\t")[0]);

export const evidence = (model) => JSON.parse(readFileSync(join(root, "crates/engine/src/radios", model, "evidence/browser.json"), "utf8"));

/** The tests use HF. For a radio without it, this moves a frequency to another megahertz. */
export function within(model, hertz) {
  const { standInMegahertz } = evidence(model);
  return standInMegahertz ? standInMegahertz * 1e6 + (hertz % 1e6) : hertz;
}
