/** Resolves once the next frame is on screen. A tab in the background waits until it is shown. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
