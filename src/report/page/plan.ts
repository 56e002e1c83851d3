import { part } from './dom.js';
import { arrowKeys, type Keys, panStep, zoomKeys } from './input.js';
import { Ruler } from './ruler.js';
import type { Xy } from './snap.js';
import { Tips } from './tips.js';
import type { Stage, View } from './view.js';
import { ViewBox } from './view-box.js';

const MARGIN_MM = 1;
const LEAST_WIDTH_MM = 0.2;
const PAN_PIXELS = { small: 40, large: 200 };

/** The top view, with its ruler and its hover text. */
export class Plan implements View {
  private readonly view: ViewBox;
  private readonly ruler: Ruler;
  private readonly tips: Tips;

  constructor(private readonly stage: Stage) {
    this.view = new ViewBox(part<SVGElement>(stage.root, 'plan'), LEAST_WIDTH_MM, 2);
    this.ruler = new Ruler(stage, this.view);
    this.tips = new Tips(stage);
  }

  drag(by: Xy): void {
    this.pan(by);
  }

  pan(by: Xy): void {
    this.view.pan(by);
  }

  zoom(factor: number, about: Xy): void {
    this.view.zoom(factor, about);
  }

  fit(): void {
    this.view.show();
  }

  tap(at: Xy, byMouse: boolean): void {
    const { ruler, tips } = this;
    if (ruler.isOn) {
      ruler.aim(at);
      ruler.mark();
      ruler.aim();
    } else if (byMouse) {
      tips.pick();
      tips.pointer = at;
    } else tips.pick(at);
    this.say();
  }

  hover(at?: Xy): void {
    if (this.ruler.isOn) this.ruler.aim(at);
    else this.tips.pointer = at;
  }

  /** Takes the hover text away, which would otherwise lie over whatever has the focus now. */
  leave(): void {
    this.tips.pick();
    this.tips.draw();
  }

  /** For the keys, the crosshair starts on the element that was stepped to. */
  toggleRuler(byKeys: boolean): void {
    const { ruler, tips } = this;
    ruler.toggle();
    if (ruler.isOn && byKeys) ruler.startAt(this.attention());
    tips.pick();
    this.say();
  }

  keys(): Keys {
    const { ruler, view } = this;
    const mark = (): void => {
      ruler.mark();
      this.say();
    };
    const steer = (direction: Xy, toEdge: boolean): void => {
      ruler.steer(direction, toEdge);
      this.say();
    };
    const pan = (direction: Xy, isLarge: boolean): void =>
      view.pan(panStep(direction, PAN_PIXELS[isLarge ? 'large' : 'small']));
    return {
      ...arrowKeys(ruler.isOn ? steer : pan),
      ...zoomKeys(
        (factor) => view.zoom(factor, view.toWindow(this.attention())),
        () => this.fit(),
      ),
      ...(ruler.isOn && { Enter: mark, ' ': mark }),
      n: () => this.step(1),
      p: () => this.step(-1),
      r: () => this.toggleRuler(true),
      Escape: () => (ruler.isOn ? this.toggleRuler(true) : this.leave()),
    };
  }

  draw(): void {
    const { view } = this;
    const { size } = this.stage.board;
    view.whole = { centre: size.map((mm) => mm / 2), size: size.map((mm) => mm + 2 * MARGIN_MM) };
    view.show(view.moved);
    this.ruler.draw();
    this.tips.draw();
  }

  private step(by: 1 | -1): void {
    const { ruler, tips, view } = this;
    tips.step(by);
    const point = tips.middle;
    if (point) view.reveal(point);
    if (point && ruler.isOn) ruler.startAt(point);
    this.say(tips.text);
  }

  /** The point that the keys zoom about. */
  private attention(): Xy {
    return this.ruler.crosshair ?? this.tips.middle ?? this.view.shown.centre;
  }

  private say(text = this.ruler.text || this.tips.text): void {
    part(this.stage.root, 'spoken').textContent = text;
  }
}
