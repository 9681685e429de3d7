// The alarm of src/web/clock.rs. A worker's timers stay punctual while the tab is hidden.

/** @type {number | undefined} */
let timer;

addEventListener("message", (/** @type {MessageEvent<number>} */ { data: milliseconds }) => {
  clearTimeout(timer);
  timer = setTimeout(() => postMessage(null), milliseconds);
});
