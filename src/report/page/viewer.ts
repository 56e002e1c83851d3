// The board's viewer, which the review page and the studio share.
import type { BoardData } from '../page-data.js';
import { htmlElement, part } from './dom.js';
import { type Gestures, onGestures, onKeys } from './input.js';
import { Plan } from './plan.js';
import { Stack } from './stack.js';
import type { Stage } from './view.js';

const MODES = ['plan', 'stack'] as const;

interface Mounted {
  readonly stage: Stage;
  readonly plan: Plan;
  readonly stack: Stack;
  readonly listening: AbortController;
}

export class BoardViewer {
  private readonly hidden = new Set(['_dimensions']);
  private readonly resize = new ResizeObserver(() => this.draw());
  private mode: (typeof MODES)[number] = 'plan';
  private mounted?: Mounted;

  constructor(private readonly root: HTMLElement) {}

  /**
   * `markup` is the source of `boardView`. After the first call only the drawing and the list of layers are replaced,
   * so that the view, the ruler, the focus and a drag all go on.
   */
  show(markup: string, data: BoardData): void {
    const { content } = htmlElement('template', { innerHTML: markup });
    if (this.mounted) {
      part(this.root, 'drawing').replaceWith(part(content, 'drawing'));
      this.replaceLayers(part(content, 'layers'));
    } else this.root.replaceChildren(content);
    this.adopt(data);
  }

  /** As `show`, for markup that is in the root already. */
  adopt(data: BoardData): void {
    this.mounted ??= this.mount({ root: this.root, board: data, hidden: this.hidden });
    this.mounted.stage.board = data;
    this.refresh();
  }

  /** Fits the plan and the stack, as for another design. */
  fit(): void {
    for (const mode of MODES) this.mounted?.[mode].fit();
    this.draw();
  }

  dispose(): void {
    this.resize.disconnect();
    this.mounted?.listening.abort();
    this.mounted = undefined;
    this.root.replaceChildren();
  }

  private mount(stage: Stage): Mounted {
    const mounted = { stage, plan: new Plan(stage), stack: new Stack(stage), listening: new AbortController() };
    this.listenToTools(mounted);
    this.listenToStage(mounted);
    this.resize.observe(part(this.root, 'stage'));
    return mounted;
  }

  private listenToTools(mounted: Mounted): void {
    const { root, hidden } = this;
    part(root, 'layers').onchange = ({ target }) => {
      const { checked, dataset } = target as HTMLInputElement;
      hidden[checked ? 'delete' : 'add'](dataset.toggle as string);
      this.refresh();
    };
    for (const mode of MODES) {
      part(root, `show-${mode}`).onclick = () => {
        this.mode = mode;
        mounted.plan.leave();
        this.refresh();
      };
    }
    part(root, 'explode').oninput = () => this.draw();
    part(root, 'fit').onclick = () => {
      mounted[this.mode].fit();
      this.draw();
    };
    // A click that a key made counts no presses of the mouse.
    part(root, 'ruler').onclick = ({ detail }) => {
      mounted.plan.toggleRuler(detail === 0);
      part(root, 'stage').focus({ preventScroll: detail > 0 });
      this.draw();
    };
  }

  private listenToStage(mounted: Mounted): void {
    const { plan } = mounted;
    const { signal } = mounted.listening;
    const stage = part(this.root, 'stage');
    const drawn =
      <Given extends unknown[]>(action: (...given: Given) => unknown) =>
      (...given: Given): void => {
        action(...given);
        this.draw();
      };
    const gestures: Gestures = {
      drag: drawn((by) => mounted[this.mode].drag(by)),
      pan: drawn((by) => mounted[this.mode].pan(by)),
      zoom: drawn((factor, about) => mounted[this.mode].zoom(factor, about)),
      tap: (at, byMouse) => this.mode === 'plan' && drawn(() => plan.tap(at, byMouse))(),
      hover: (at) => this.mode === 'plan' && drawn(() => plan.hover(at))(),
    };
    onGestures(stage, gestures, { signal });
    onKeys(stage, () => mounted[this.mode].keys(), signal);
    stage.addEventListener('keydown', (event) => event.defaultPrevented && this.draw());
    stage.addEventListener('blur', () => document.hasFocus() && plan.leave());
    // The hover text is fixed in the window, where no pane's edge can cut it, so it must follow the board.
    addEventListener('scroll', () => this.mode === 'plan' && plan.draw(), { signal, capture: true, passive: true });
  }

  private replaceLayers(next: HTMLElement): void {
    const layers = part(this.root, 'layers');
    if (layers.innerHTML === next.innerHTML) return;
    const focused = layers.querySelector<HTMLElement>(':focus')?.dataset.toggle;
    layers.replaceChildren(...next.childNodes);
    if (focused === undefined) return;
    const same = [...layers.querySelectorAll('input')].find((box) => box.dataset.toggle === focused);
    (same ?? part<HTMLElement>(this.root, 'stage')).focus({ preventScroll: true });
  }

  private refresh(): void {
    const { root, hidden, mode } = this;
    (root.querySelector('.viewer') as HTMLElement).dataset.mode = mode;
    for (const name of MODES) part(root, `show-${name}`).ariaPressed = String(name === mode);
    for (const box of root.querySelectorAll<HTMLInputElement>('[data-toggle]'))
      box.checked = !hidden.has(box.dataset.toggle as string);
    for (const group of root.querySelectorAll<SVGElement>('[data-toggled]'))
      group.style.display = hidden.has(group.dataset.toggled as string) ? 'none' : '';
    this.draw();
  }

  private draw(): void {
    this.mounted?.[this.mode].draw();
  }
}
