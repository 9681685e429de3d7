// The worker of src/web/decoder.rs. Its name is the mode that it decodes.

const BINDINGS = "./rigtab-decoder.js";

async function start() {
  const { default: load, Listener } = await import(BINDINGS);
  await load();
  return new Listener(self.name);
}

const ready = start();

addEventListener("message", (/** @type {MessageEvent<[Float32Array, number, string]>} */ { data }) => {
  // Anything but a report tells the page that the decoder has failed.
  ready.then((listener) => listener.hear(...data, postMessage.bind(self))).catch(() => postMessage(null));
});
