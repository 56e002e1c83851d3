// A plot's limits as its reader sees them: coloured pixels, against the grid lines and the numbers printed at them.

/** Runs in the page before its own script. A canvas keeps no text, so the axes' numbers are noted as they are drawn. */
export function recordLabels() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...box) {
      this.canvas.labels = [];
      clearRect.apply(this, box);
    },
    fillText(text, x, y) {
      this.canvas.labels?.push({ value: Number(text), x, y, align: this.textAlign });
      fillText.call(this, text, x, y);
    },
  });
}

/** Runs in the page. */
function readCanvas(canvas) {
  const { width, height, labels } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  const pixel = (x, y) => data.subarray(4 * (y * width + x), 4 * (y * width + x + 1));
  const isColoured = (x, y) => {
    const [red, green, blue, alpha] = pixel(x, y);
    return alpha > 32 && Math.max(red, green, blue) - Math.min(red, green, blue) > 60;
  };

  const numbers = labels.filter(({ value }) => Number.isFinite(value));
  const [across, down] = ['center', 'right'].map((side) => numbers.filter(({ align }) => align === side));
  /** From a pixel's place to the axis's value, by the middle of the ink of the first and last ticks. */
  function axis(ticks, key, inkAt) {
    const [first, last] = [ticks[0], ticks.at(-1)].map((tick) => {
      const inked = [-3, -2, -1, 0, 1, 2, 3].map((step) => Math.round(tick[key]) + step).filter((at) => inkAt(at) > 0);
      return { value: tick.value, at: (inked[0] + inked.at(-1) + 1) / 2 };
    });
    const perPixel = (last.value - first.value) / (last.at - first.at);
    return { perPixel: Math.abs(perPixel), at: (place) => first.value + (place - first.at) * perPixel };
  }
  const ghz = axis(across, 'x', (x) => pixel(x, Math.round(across[0].y) - 8)[3]);
  const db = axis(down, 'y', (y) => pixel(Math.round(down[0].x) + 8, y)[3]);

  const seen = new Set();
  function patchAt(x, y) {
    const patch = [];
    for (const open = [[x, y]]; open.length > 0; ) {
      const [u, v] = open.pop();
      if (u < 0 || u >= width || v < 0 || v >= height || seen.has(v * width + u) || !isColoured(u, v)) continue;
      seen.add(v * width + u);
      patch.push([u, v]);
      open.push([u + 1, v], [u - 1, v], [u, v + 1], [u, v - 1]);
    }
    return patch;
  }
  const shapes = [];
  for (let x = 0; x < width; x++)
    for (let y = 0; y < height; y++) {
      const patch = patchAt(x, y);
      if (patch.length === 0) continue;
      const [xs, ys] = [0, 1].map((k) => patch.map((place) => place[k]));
      const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
      shapes.push({
        left: ghz.at(Math.min(...xs)),
        right: ghz.at(Math.max(...xs) + 1),
        top: db.at(top),
        bottom: db.at(bottom + 1),
        topPixels: ys.filter((row) => row === top + 1).length,
        bottomPixels: ys.filter((row) => row === bottom).length,
      });
    }
  return { shapes, ghzPerPixel: ghz.perPixel, dbPerPixel: db.perPixel };
}

/** The coloured shapes of the first plot, from the left, once its curves are switched off in the legend. */
export async function drawnLimits(page) {
  const plot = page.locator('figure', { hasText: 'S-parameters' }).first();
  for (const entry of (await plot.locator('.u-series th').all()).slice(1)) await entry.click();
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  return plot.locator('canvas').evaluate(readCanvas);
}
