import type { BoardData } from '../page-data.js';
import type { Gestures, Keys } from './input.js';
import type { Xy } from './snap.js';

/** What the viewer gives the parts that draw in it. */
export interface Stage {
  readonly root: HTMLElement;
  board: BoardData;
  /** The names of the layers and marks that are switched off. */
  readonly hidden: ReadonlySet<string>;
}

/** The plan or the stack. The viewer draws it after each gesture and key. */
export interface View extends Pick<Gestures, 'pan' | 'zoom'> {
  drag(by: Xy): void;
  keys(): Keys;
  fit(): void;
  draw(): void;
}
