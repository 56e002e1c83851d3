import { clamp } from '../../math/arrays.js';
import type { Sheet } from '../page-data.js';
import { middleOf, part } from './dom.js';
import { arrowKeys, type Keys, panStep, zoomKeys } from './input.js';
import type { Xy } from './snap.js';
import type { Stage, View } from './view.js';

const PIXELS_PER_RAD = 200;
const KEY_PIXELS = 30;
const LABEL_GAP_PIXELS = 8;

/**
 * The stack in parallel projection. The layers are flat and in order, so painting them from the ground up is
 * exact, and it needs no WebGL, which remote desktops often lack.
 */
export class Stack implements View {
  private readonly canvas: HTMLCanvasElement;
  private readonly paths = new WeakMap<Sheet, Path2D>();
  private turnRad = -0.45;
  private tiltRad = 1.05;
  private magnification = 1;
  private shiftPixels: Xy = [0, 0];
  /** Half of what is kept free on the right for the layers' names. */
  private insetPixels = 0;

  constructor(private readonly stage: Stage) {
    this.canvas = part<HTMLCanvasElement>(stage.root, 'stack');
  }

  drag([dx, dy]: Xy): void {
    this.turnRad -= dx / PIXELS_PER_RAD;
    this.tiltRad = clamp(this.tiltRad - dy / PIXELS_PER_RAD, 0, 1.55);
  }

  pan(by: Xy): void {
    this.shiftPixels = this.shiftPixels.map((shift, k) => shift + by[k]);
  }

  zoom(wished: number, about: Xy): void {
    const factor = clamp(this.magnification * wished, 0.5, 30) / this.magnification;
    const [x, y] = middleOf(this.canvas.getBoundingClientRect());
    const still = [about[0] - x + this.insetPixels, about[1] - y];
    this.magnification *= factor;
    this.shiftPixels = this.shiftPixels.map((shift, k) => still[k] + (shift - still[k]) * factor);
  }

  fit(): void {
    this.magnification = 1;
    this.shiftPixels = [0, 0];
  }

  keys(): Keys {
    return {
      ...arrowKeys((direction, pans) =>
        pans ? this.pan(panStep(direction, KEY_PIXELS)) : this.drag(direction.map((unit) => unit * KEY_PIXELS)),
      ),
      ...zoomKeys(
        (factor) => this.zoom(factor, middleOf(this.canvas.getBoundingClientRect())),
        () => this.fit(),
      ),
    };
  }

  draw(): void {
    const { canvas } = this;
    const { root, board, hidden } = this.stage;
    const pixel = devicePixelRatio;
    canvas.width = canvas.clientWidth * pixel;
    canvas.height = canvas.clientHeight * pixel;
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    Object.assign(context, { lineCap: 'round', font: `${12 * pixel}px sans-serif` });
    const widestLabel = Math.max(...board.sheets.map(({ name }) => context.measureText(name).width));
    this.insetPixels = (widestLabel / pixel + LABEL_GAP_PIXELS) / 2;

    const [width, depth] = board.size;
    const gap = (part<HTMLInputElement>(root, 'explode').valueAsNumber / 100) * 0.3 * Math.sqrt(width * depth);
    const base = (index: number): number => board.sheets[index].z + index * gap;
    const { scale, at } = this.projection(base(board.sheets.length - 1));
    const fill = (sheet: Sheet, z: number, alpha: number): void => {
      const path = this.paths.get(sheet) ?? new Path2D(sheet.path);
      this.paths.set(sheet, path);
      context.setTransform(at(z));
      Object.assign(context, { globalAlpha: alpha, fillStyle: sheet.colour });
      context.fill(path);
      Object.assign(context, { globalAlpha: 0.5, lineWidth: 0.7 / scale, strokeStyle: '#333' });
      if (alpha < 1) context.stroke(path);
    };

    board.sheets.forEach((sheet, index) => {
      if (sheet.thickness > 0) for (const z of [0, sheet.thickness]) fill(sheet, base(index) + z, 0.09);
      else if (!hidden.has(sheet.name)) fill(sheet, base(index), 1);
      context.resetTransform();
      Object.assign(context, { globalAlpha: 1, strokeStyle: '#444', fillStyle: '#333' });
      for (const [x, y, radius, low, high] of hidden.has('_holes') ? [] : board.posts) {
        if (index < low || index > high) continue;
        context.lineWidth = Math.max(1, 2 * radius * scale);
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
      if (gap * scale * Math.sin(this.tiltRad) > 11 * pixel)
        context.fillText(sheet.name, right.x + LABEL_GAP_PIXELS * pixel, right.y + 4 * pixel);
    });
  }

  /** The canvas's pixels for each mm, and the map to them from the plane at a height. */
  private projection(tallMm: number): { scale: number; at: (zMm: number) => DOMMatrix } {
    const { canvas, turnRad, tiltRad, insetPixels, shiftPixels } = this;
    const [width, depth] = this.stage.board.size;
    const cos = Math.cos(turnRad);
    const sin = Math.sin(turnRad);
    const flat = Math.cos(tiltRad);
    const up = Math.sin(tiltRad);
    const spanY = (Math.abs(width * sin) + Math.abs(depth * cos)) * flat + tallMm * up;
    const room = canvas.width - 2 * insetPixels * devicePixelRatio;
    const scale = 0.92 * this.magnification * Math.min(room / Math.hypot(width, depth), canvas.height / spanY);
    const x = canvas.width / 2 + (shiftPixels[0] - insetPixels) * devicePixelRatio;
    const y = canvas.height / 2 + shiftPixels[1] * devicePixelRatio;
    const at = (zMm: number): DOMMatrix =>
      new DOMMatrix([cos, sin * flat, -sin, cos * flat, 0, -up * (zMm - tallMm / 2)])
        .preMultiplySelf(new DOMMatrix([scale, 0, 0, scale, x, y]))
        .translate(-width / 2, -depth / 2);
    return { scale, at };
  }
}
