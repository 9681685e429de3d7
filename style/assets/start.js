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

/** A release's module only holds the page's own, packed: see pack/. */
async function loadModule() {
  const module = await WebAssembly.compileStreaming(fetch(String(wasm)));
  if (WebAssembly.Module.imports(module).length > 0) return module;
  const { exports } = await WebAssembly.instantiate(module);
  const { memory, unpack } = /** @type {{ memory: WebAssembly.Memory, unpack: () => number }} */ (exports);
  const place = unpack();
  const [address, length] = new Uint32Array(memory.buffer, place, 2);
  return new Uint8Array(memory.buffer, address, length);
}

try {
  const [{ default: start }, module] = await Promise.all([import(String(bindings)), loadModule()]);
  await start({ module_or_path: module });
} catch (error) {
  document.getElementById("loading")?.classList.add("failed");
  throw error;
}
