// The board's viewer, which the review page and the studio share.
import type { BoardData } from '../page-data.js';
import { part } from './dom.js';
import { startPlan, type View } from './plan.js';
import { startStack } from './stack.js';

export class BoardViewer {
  private readonly hidden = new Set(['_dimensions']);
  private readonly resize = new ResizeObserver(() => this.refresh());
  private mode: 'plan' | 'stack' = 'plan';
  private views?: Readonly<Record<'plan' | 'stack', View>>;

  constructor(private readonly root: HTMLElement) {}

  /**
   * `markup` is the source of `boardView`. After the first call only the drawing and the list of layers are replaced,
   * so that the view, the ruler, the focus and a drag all go on.
   */
  show(markup: string, data: BoardData): void {
    const { content } = Object.assign(document.createElement('template'), { innerHTML: markup });
    if (this.views) {
      part(this.root, 'drawing').replaceWith(part(content, 'drawing'));
      this.replaceLayers(part(content, 'layers'));
    } else this.root.replaceChildren(content);
    this.adopt(data);
  }

  /** As `show`, for markup that is in the root already. */
  adopt(data: BoardData): void {
    this.views ??= this.start();
    for (const view of Object.values(this.views)) view.setBoard(data);
    this.refresh();
  }

  fit(): void {
    this.views?.[this.mode].fit();
  }

  dispose(): void {
    this.resize.disconnect();
    this.root.replaceChildren();
    this.views = undefined;
  }

  private start(): Record<'plan' | 'stack', View> {
    const { root, hidden } = this;
    part(root, 'layers').onchange = ({ target }) => {
      const { checked, dataset } = target as HTMLInputElement;
      hidden[checked ? 'delete' : 'add'](dataset.toggle as string);
      this.refresh();
    };
    for (const mode of ['plan', 'stack'] as const) {
      part(root, `show-${mode}`).onclick = () => {
        this.mode = mode;
        this.refresh();
      };
    }
    part(root, 'fit').onclick = () => this.fit();
    this.resize.observe(part(root, 'stage'));
    return { plan: startPlan(root, hidden), stack: startStack(root, hidden) };
  }

  private replaceLayers(next: HTMLElement): void {
    const layers = part(this.root, 'layers');
    if (layers.innerHTML === next.innerHTML) return;
    const focused = layers.querySelector<HTMLElement>(':focus')?.dataset.toggle;
    layers.replaceChildren(...next.childNodes);
    [...layers.querySelectorAll('input')].find((box) => box.dataset.toggle === focused)?.focus({ preventScroll: true });
  }

  private refresh(): void {
    const { root, hidden, mode } = this;
    (root.querySelector('.viewer') as HTMLElement).dataset.mode = mode;
    for (const name of ['plan', 'stack']) part(root, `show-${name}`).ariaPressed = String(name === mode);
    for (const box of root.querySelectorAll<HTMLInputElement>('[data-toggle]'))
      box.checked = !hidden.has(box.dataset.toggle as string);
    for (const group of root.querySelectorAll<SVGElement>('[data-toggled]'))
      group.style.display = hidden.has(group.dataset.toggled as string) ? 'none' : '';
    this.views?.[mode].draw();
  }
}
