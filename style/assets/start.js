// Starts the page. It is a file because the content security policy allows no inline script.

const { bindings, wasm } = /** @type {HTMLElement} */ (document.getElementById("start")).dataset;

/**
 * After a panic the Rust side can do nothing more, not even unkey, and must not look alive.
 * @param {unknown} error
 */
function warnIfPanic(error) {
  if (error instanceof WebAssembly.RuntimeError) document.getElementById("stopped")?.removeAttribute("hidden");
}

addEventListener("error", (event) => warnIfPanic(event.error));
addEventListener("unhandledrejection", (event) => warnIfPanic(event.reason));

try {
  const { default: start } = await import(String(bindings));
  await start({ module_or_path: String(wasm) });
} catch (error) {
  document.getElementById("loading")?.classList.add("failed");
  throw error;
}
