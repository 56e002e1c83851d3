import type { BoardData } from '../page-data.js';
import { onDrag, onZoom, part } from './dom.js';
import { apart, snap, type Xy } from './snap.js';

export interface View {
  setBoard(board: BoardData): void;
  draw(): void;
  fit(): void;
}

function showTips(root: HTMLElement, board: () => BoardData): void {
  const svg = part<SVGSVGElement>(root, 'plan');
  const stage = part(root, 'stage');
  const tip = part(root, 'tip');
  svg.addEventListener('pointerleave', () => {
    tip.hidden = true;
  });
  svg.addEventListener('pointermove', (event) => {
    const under = document
      .elementsFromPoint(event.clientX, event.clientY)
      .map((element) => element.closest<SVGElement>('[data-element],[data-tip]')?.dataset);
    const blocks = [
      ...new Set(under.map((data) => data?.tip ?? (data?.element && board().tips[data.element].join('\n')))),
    ].filter(Boolean);
    tip.hidden = blocks.length === 0;
    tip.textContent = blocks.slice(0, 2).join('\n\n');
    const box = stage.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    tip.style.left = `${x > box.width / 2 ? x - tip.offsetWidth - 16 : x + 16}px`;
    tip.style.top = `${Math.max(0, Math.min(y + 16, box.height - tip.offsetHeight))}px`;
  });
}

/** Pan, zoom, the ruler and the hover text of the top view. */
export function startPlan(root: HTMLElement, hidden: ReadonlySet<string>): View {
  const svg = part<SVGSVGElement>(root, 'plan');
  let board: BoardData;
  let whole: number[];
  let viewBox: number[] | undefined;
  const show = (box: number[] | undefined): void => {
    viewBox = box;
    svg.setAttribute('viewBox', (box ?? whole).join(' '));
  };
  const toScreen = (): DOMMatrix => svg.getScreenCTM() as DOMMatrix;
  const place = (event: MouseEvent): Xy => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen().inverse());
    return [x, y];
  };

  const [ruler, line, measure] = ['ruler', 'ruler-line', 'readout'].map((name) => part(root, name));
  let first: Xy | undefined;
  const draw = (from: Xy, to: Xy): void => {
    for (const [name, value] of Object.entries({ x1: from[0], y1: from[1], x2: to[0], y2: to[1] }))
      line.setAttribute(name, String(value));
  };
  ruler.onclick = () => {
    first = undefined;
    ruler.ariaPressed = String(ruler.ariaPressed !== 'true');
    measure.textContent = ruler.ariaPressed === 'true' ? 'Click two points' : '';
    line.style.display = 'none';
  };
  const mark = (event: PointerEvent): void => {
    if (ruler.ariaPressed !== 'true') return;
    const at = snap(place(event), board, hidden, 1 / toScreen().a, first);
    const mm = (value: number): string => Math.abs(value).toFixed(3);
    measure.textContent = first
      ? `${mm(apart(first, at))} mm (Δx ${mm(at[0] - first[0])}, Δy ${mm(at[1] - first[1])})`
      : `From (${mm(at[0])}, ${mm(board.size[1] - at[1])})`;
    line.style.display = 'inline';
    draw(first ?? at, at);
    first = first ? undefined : at;
  };

  onDrag(
    svg,
    (dx, dy) => {
      const [x, y, width, height] = viewBox ?? whole;
      show([x - dx / toScreen().a, y - dy / toScreen().a, width, height]);
    },
    mark,
  );
  onZoom(svg, (wished, event) => {
    const [[x, y, width, height], [px, py]] = [viewBox ?? whole, place(event)];
    const factor = Math.min(width / 0.2, Math.max(width / whole[2] / 2, wished));
    show([px + (x - px) / factor, py + (y - py) / factor, width / factor, height / factor]);
  });
  showTips(root, () => board);
  return {
    setBoard(next) {
      board = next;
      whole = [-1, -1, board.size[0] + 2, board.size[1] + 2];
    },
    draw: () => show(viewBox),
    fit: () => show(undefined),
  };
}
