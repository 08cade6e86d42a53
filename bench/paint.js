/** From the event that `act` causes to the first frame after the page has changed within `selector`. */
export async function timeToPaint(page, event, selector, act) {
  await page.evaluate(
    ([type, watched]) => {
      window.painted = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`No change followed the ${type}`)), 20_000);
        const onEvent = () => {
          const start = performance.now();
          // A message comes right after the frame; a timer would wait for the page's own timers.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now() - start);
          const afterFrame = () => requestAnimationFrame(() => port2.postMessage(null));
          if (!watched) return afterFrame();
          const observer = new MutationObserver(() => (observer.disconnect(), afterFrame()));
          observer.observe(document.querySelector(watched), {
            subtree: true,
            childList: true,
            characterData: true,
          });
        };
        addEventListener(type, onEvent, { capture: true, once: true });
      });
    },
    [event, selector],
  );
  await act();
  const time = await page.evaluate(() => window.painted);
  // Lets saving and other follow-up work end, so that it is not charged to the next action.
  await page.waitForTimeout(400);
  return time;
}
