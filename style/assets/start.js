// Starts the page. It is a file because the content security policy allows no inline script.

const { bindings, wasm } = /** @type {HTMLElement} */ (document.getElementById("start")).dataset;

try {
  const { default: start } = await import(String(bindings));
  await start({ module_or_path: wasm });
} catch (error) {
  document.getElementById("loading")?.classList.add("failed");
  throw error;
}
