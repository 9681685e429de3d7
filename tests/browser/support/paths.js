// What is under test. The defaults are what `trunk build` and `cargo build` leave.

import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const dist = resolve(process.env.RIGTAB_DIST ?? join(root, "dist"));
export const rigtab = resolve(process.env.RIGTAB_BIN ?? join(root, "target/debug/rigtab"));
export const results = join(dirname(rigtab), "browser-results");
export const screenshotFolder = join(dirname(rigtab), "screenshots");
