/** Milliseconds, on the page's clock, from the event that `act` causes until an element's HTML matches. */
export async function timed(page, event, act, selector, text, andIsDrawn) {
  await page.evaluate(
    ([type, where, pattern, waitsForFrame]) => {
      window.timing = new Promise((resolve) => {
        let start;
        addEventListener(type, () => (start ??= performance.now()), { capture: true });
        new MutationObserver((_, observer) => {
          if (!start || !new RegExp(pattern).test(document.querySelector(where)?.outerHTML ?? "")) return;
          observer.disconnect();
          const stop = () => resolve(performance.now() - start);
          if (waitsForFrame) requestAnimationFrame(() => scheduler.postTask(stop, { priority: "user-blocking" }));
          else stop();
        }).observe(document.querySelector(where) ?? document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      });
    },
    [event, selector, text, andIsDrawn],
  );
  await act();
  return page.evaluate(() => window.timing);
}
