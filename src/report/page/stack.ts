import type { BoardData } from '../page-data.js';
import { onDrag, onZoom, part } from './dom.js';
import type { View } from './plan.js';

/**
 * The stack in parallel projection. The layers are flat and in order, so painting them from the ground up is
 * exact, and it needs no WebGL, which remote desktops often lack.
 */
export function startStack(root: HTMLElement, hidden: ReadonlySet<string>): View {
  const view = { turnRad: -0.45, tiltRad: 1.05, zoom: 1, explode: 45 };
  const canvas = part<HTMLCanvasElement>(root, 'stack');
  const slider = part<HTMLInputElement>(root, 'explode');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  let board: BoardData;
  let paths: Path2D[];

  const draw = (): void => {
    const [width, depth] = board.size;
    [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, canvas.clientHeight * devicePixelRatio];
    const gap = (view.explode / 100) * 0.3 * Math.sqrt(width * depth);
    const base = (index: number): number => board.sheets[index].z + index * gap;
    const tall = base(board.sheets.length - 1);
    const [cos, sin, flat, up] = [
      Math.cos(view.turnRad),
      Math.sin(view.turnRad),
      Math.cos(view.tiltRad),
      Math.sin(view.tiltRad),
    ];
    const spanY = (Math.abs(width * sin) + Math.abs(depth * cos)) * flat + tall * up;
    const k = 0.92 * view.zoom * Math.min(canvas.width / (1.25 * Math.hypot(width, depth)), canvas.height / spanY);
    const at = (z: number): DOMMatrix =>
      new DOMMatrix([
        k * cos,
        k * sin * flat,
        -k * sin,
        k * cos * flat,
        canvas.width / 2,
        canvas.height / 2 - k * up * (z - tall / 2),
      ]).translate(-width / 2, -depth / 2);
    const fill = (index: number, z: number, alpha: number): void => {
      context.setTransform(at(z));
      context.globalAlpha = alpha;
      context.fillStyle = board.sheets[index].colour;
      context.fill(paths[index]);
      context.globalAlpha = 0.5;
      context.lineWidth = 0.7 / k;
      context.strokeStyle = '#333';
      if (alpha < 1) context.stroke(paths[index]);
    };

    board.sheets.forEach((sheet, index) => {
      if (sheet.thickness > 0) for (const z of [0, sheet.thickness]) fill(index, base(index) + z, 0.09);
      else if (!hidden.has(sheet.name)) fill(index, base(index), 1);
      context.resetTransform();
      Object.assign(context, {
        globalAlpha: 1,
        strokeStyle: '#444',
        fillStyle: '#333',
        lineCap: 'round',
        font: `${12 * devicePixelRatio}px sans-serif`,
      });
      for (const [x, y, radius, low, high] of hidden.has('_holes') ? [] : board.posts) {
        if (index < low || index > high) continue;
        context.lineWidth = Math.max(1, 2 * radius * k);
        context.beginPath();
        for (const level of [index, Math.min(high, index + 1)]) {
          const point = new DOMPoint(x, y).matrixTransform(at(base(level)));
          context.lineTo(point.x, point.y + (level === index ? 0.01 : 0));
        }
        context.stroke();
      }
      const corners = [0, width].flatMap((x) =>
        [0, depth].map((y) => new DOMPoint(x, y).matrixTransform(at(base(index) + sheet.thickness / 2))),
      );
      const right = corners.reduce((a, b) => (b.x > a.x ? b : a));
      if (gap * k * up > 11 * devicePixelRatio) context.fillText(sheet.name, right.x + 8, right.y + 4);
    });
  };

  slider.value = String(view.explode);
  slider.oninput = () => {
    view.explode = Number(slider.value);
    draw();
  };
  onDrag(canvas, (dx, dy) => {
    view.turnRad -= dx / 200;
    view.tiltRad = Math.max(0, Math.min(1.55, view.tiltRad - dy / 200));
    draw();
  });
  onZoom(canvas, (factor) => {
    view.zoom = Math.max(0.5, Math.min(30, view.zoom * factor));
    draw();
  });
  return {
    setBoard(next) {
      board = next;
      paths = board.sheets.map((sheet) => new Path2D(sheet.path));
    },
    draw,
    fit() {
      view.zoom = 1;
      draw();
    },
  };
}
