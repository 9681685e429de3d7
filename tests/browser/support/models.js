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
