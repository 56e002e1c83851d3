import type { Project } from '../../project.js';
import { Observed } from './observed.js';

interface EditsState {
  readonly project?: Project;
  /** Counts the designs that were opened. Undo brings back the count of the design that it returns to. */
  readonly opening: number;
  /** It came of typing, so more may follow at once. */
  readonly isTyped: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

type Step = Required<Pick<EditsState, 'project' | 'opening'>>;

/** Keys that follow each other within this are undone together. */
const TYPING_MS = 700;
const MOST_STEPS = 500;

/** The project and its history. The editor, the forms, a tuning and a dropped file all change it here. */
export class Edits extends Observed<EditsState> {
  private steps: Step[] = [];
  private index = -1;
  private openings = 0;
  private typedAtMs = -Infinity;

  constructor() {
    super({ opening: 0, isTyped: false, canUndo: false, canRedo: false });
  }

  open(project: Project): void {
    this.add({ project, opening: ++this.openings }, false);
  }

  change(change: Partial<Project>, isTyped = false): void {
    const { project, opening } = this.steps[this.index];
    if ((change.text ?? project.text) === project.text && !change.files) return;
    this.add({ project: { ...project, ...change }, opening }, isTyped);
  }

  undo(): void {
    if (this.state.canUndo) this.goTo(this.index - 1, false);
  }

  redo(): void {
    if (this.state.canRedo) this.goTo(this.index + 1, false);
  }

  private add(step: Step, isTyped: boolean): void {
    const goesOn = isTyped && performance.now() - this.typedAtMs < TYPING_MS;
    this.steps = [...this.steps.slice(0, this.index + (goesOn ? 0 : 1)), step].slice(-MOST_STEPS);
    this.goTo(this.steps.length - 1, isTyped);
  }

  private goTo(index: number, isTyped: boolean): void {
    this.index = index;
    this.typedAtMs = isTyped ? performance.now() : -Infinity;
    this.set({ ...this.steps[index], isTyped, canUndo: index > 0, canRedo: index < this.steps.length - 1 });
  }
}
