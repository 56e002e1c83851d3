/** One of a viewer's parts, by the name that `boardView` gave it. */
export const part = <T extends Element = HTMLElement>(root: ParentNode, name: string): T =>
  root.querySelector(`.viewer-${name}`) as T;

export function svgElement(tag: string, attributes: Readonly<Record<string, string | number>>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** Calls `move` with each step in pixels while the pointer is held down, and `click` if it was not moved. */
export function onDrag(
  target: HTMLElement | SVGElement,
  move: (dx: number, dy: number) => void,
  click?: (event: PointerEvent) => void,
): void {
  let last: PointerEvent | undefined;
  let travelled = 0;
  target.onpointerdown = (event) => {
    [last, travelled] = [event, 0];
    target.setPointerCapture(event.pointerId);
  };
  target.onpointermove = (event) => {
    if (!last) return;
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    [last, travelled] = [event, travelled + Math.hypot(dx, dy)];
    move(dx, dy);
  };
  target.onpointerup = (event) => {
    if (last && travelled < 4) click?.(event);
    last = undefined;
  };
}

export function onZoom(target: Element, zoom: (factor: number, event: WheelEvent) => void): void {
  const listener = (event: Event): void => {
    event.preventDefault();
    zoom(Math.exp(-Math.max(-300, Math.min(300, (event as WheelEvent).deltaY)) / 400), event as WheelEvent);
  };
  target.addEventListener('wheel', listener, { passive: false });
}
