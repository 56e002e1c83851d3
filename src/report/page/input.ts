// The mouse, fingers and keys, as the few things that a picture can be asked to do. Places are in the window's pixels.
import { clamp } from '../../math/arrays.js';
import { apart, type Xy } from './snap.js';

export interface Gestures {
  /** One finger, or the mouse with its main button. */
  drag(by: Xy, at: Xy): void;
  /** Two fingers, or the mouse with Shift or another button. */
  pan(by: Xy): void;
  zoom(factor: number, about: Xy): void;
  tap?(at: Xy, byMouse: boolean): void;
  /** With no place when the mouse leaves, or starts a drag. */
  hover?(at?: Xy): void;
}

export interface GestureOptions {
  readonly signal: AbortSignal;
  /** For a plot among text: the wheel scrolls the page unless Ctrl is held, and the mouse's drags are left alone. */
  readonly inText?: boolean;
}

/** A press that strays less than this is a tap. */
const SLOP_PIXELS = { mouse: 4, finger: 10 };

const placeOf = ({ clientX, clientY }: MouseEvent): Xy => [clientX, clientY];
const between = (a: Xy, b: Xy): Xy => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const stepTo = (to: Xy, from: Xy): Xy => [to[0] - from[0], to[1] - from[1]];
const isMouse = (event: PointerEvent): boolean => event.pointerType === 'mouse';

export function onGestures(target: HTMLElement, gestures: Gestures, { signal, inText }: GestureOptions): void {
  const held = new Map<number, Xy>();
  let isTap = false;
  let hasPinched = false;

  const press = (event: PointerEvent): void => {
    if (held.size === 2 || (inText && isMouse(event))) return;
    held.set(event.pointerId, placeOf(event));
    hasPinched = held.size === 2;
    isTap = !hasPinched && event.button === 0;
    target.setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent): void => {
    const from = held.get(event.pointerId);
    const to = placeOf(event);
    if (!from && isMouse(event)) gestures.hover?.(to);
    if (!from) return;
    if (isTap && apart(from, to) < SLOP_PIXELS[isMouse(event) ? 'mouse' : 'finger']) return;
    if (isTap) gestures.hover?.();
    isTap = false;
    held.set(event.pointerId, to);
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      gestures.zoom(Math.max(1, apart(to, other)) / Math.max(1, apart(from, other)), between(from, other));
      gestures.pan(stepTo(between(to, other), between(from, other)));
    } else if (hasPinched || event.shiftKey || event.buttons > 1) gestures.pan(stepTo(to, from));
    else gestures.drag(stepTo(to, from), to);
  };
  const release = (event: PointerEvent): void => {
    const at = held.get(event.pointerId);
    held.delete(event.pointerId);
    if (at && isTap && event.type === 'pointerup') gestures.tap?.(at, isMouse(event));
  };
  const wheel = (event: WheelEvent): void => {
    if (inText && !event.ctrlKey) return;
    event.preventDefault();
    // A touchpad's pinch comes as small turns of the wheel with Ctrl.
    const turn = event.ctrlKey ? clamp(4 * event.deltaY, -120, 120) : clamp(event.deltaY, -300, 300);
    gestures.zoom(Math.exp(-turn / 400), placeOf(event));
  };

  target.addEventListener('pointerdown', press, { signal });
  target.addEventListener('pointermove', move, { signal });
  target.addEventListener('pointerup', release, { signal });
  target.addEventListener('pointercancel', release, { signal });
  target.addEventListener('pointerleave', (event) => isMouse(event) && gestures.hover?.(), { signal });
  target.addEventListener('wheel', wheel, { signal, passive: false });
}

/** Actions by the key's name, with letters in lower case. */
export type Keys = Readonly<Record<string, (withShift: boolean) => void>>;

/** Keys with Ctrl, Alt or Meta stay the browser's. */
export function onKeys(target: HTMLElement, keys: () => Keys, signal: AbortSignal): void {
  const press = (event: KeyboardEvent): void => {
    const action = keys()[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.target !== target || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    action(event.shiftKey);
  };
  target.addEventListener('keydown', press, { signal });
}

/** `direction` is a unit step on the screen. */
export const arrowKeys = (action: (direction: Xy, withShift: boolean) => void): Keys => ({
  ArrowLeft: (withShift) => action([-1, 0], withShift),
  ArrowRight: (withShift) => action([1, 0], withShift),
  ArrowUp: (withShift) => action([0, -1], withShift),
  ArrowDown: (withShift) => action([0, 1], withShift),
});

const KEY_ZOOM = Math.SQRT2;

export const zoomKeys = (zoom: (factor: number) => void, fit: () => void): Keys => ({
  '+': () => zoom(KEY_ZOOM),
  '=': () => zoom(KEY_ZOOM),
  '-': () => zoom(1 / KEY_ZOOM),
  f: fit,
  0: fit,
});

/** An arrow moves the view that way, and so the picture the other. */
export const panStep = (direction: Xy, pixels: number): Xy => direction.map((unit) => -unit * pixels);
