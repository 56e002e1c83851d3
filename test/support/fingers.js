/** Real touches, which pass through the browser's own handling of scrolls and pinches. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, places) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
  const STEPS = 4;
  return {
    async tap(place) {
      await send('touchStart', [place]);
      await send('touchEnd', []);
    },
    /** Each finger goes straight from its place in `from` to that in `to`. */
    async slide(from, to) {
      await send('touchStart', from);
      for (let step = 1; step <= STEPS; step++)
        await send(
          'touchMove',
          from.map((place, n) => place.map((value, k) => value + ((to[n][k] - value) * step) / STEPS)),
        );
      // Fingers that leave while they move start a fling, and the next tap would only stop that.
      await page.waitForTimeout(80);
      await send('touchEnd', []);
    },
  };
}

/** Two fingers, side by side. */
export const spread = ([x, y], apart) => [
  [x - apart / 2, y],
  [x + apart / 2, y],
];
