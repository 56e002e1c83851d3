import type { MeshLevel } from '../../../engines/store.js';
import { type Problem, problemsIn } from '../../../errors.js';
import { pause } from '../../pause.js';
import type { Project } from '../../project.js';
import type { Draft, Measured, MeasuredFile, Solved } from '../../results.js';
import { hasCrashed, marked } from './crash-mark.js';
import { Observed } from './observed.js';
import { isStop, Latest, Runner } from './runner.js';

export type SolverStatus = 'idle' | 'waiting' | 'running' | 'stopped' | 'failed';

export interface AnalysisState {
  /** Of the present text, as far as it has come. */
  readonly draft: Draft;
  /** Each part as it last was, to show faded until the present text has its own. */
  readonly earlier: Draft;
  readonly isDrafting: boolean;
  readonly problems: readonly Problem[];
  readonly mesh: MeshLevel;
  readonly solver: SolverStatus;
  /** The solver's last line of progress, or why it failed. */
  readonly solverLines: readonly string[];
  /** These two are only ever of the present text. */
  readonly solved?: Solved;
  readonly compared?: readonly Measured[];
  readonly measured: readonly MeasuredFile[];
  readonly measurementProblems: readonly Problem[];
}

/** How long a change must stand before each model takes it up. */
const QUIET_MS = { typing: 150, solver: 500 };

const CRASHED =
  'This tab closed in a solve, probably for lack of memory, so the solver waits. A coarser mesh needs less';

/** What follows the project: the layout and the quick model in one worker, and then the field solver in another. */
export class Analysis extends Observed<AnalysisState> {
  readonly solverRunner = new Runner();
  private readonly draftRunner = new Runner();
  private readonly drafting = new Latest();
  private readonly solving = new Latest();
  private project?: Project;
  private isHeld = false;
  private mayCrash = hasCrashed;

  constructor() {
    super({
      draft: {},
      earlier: {},
      isDrafting: false,
      problems: [],
      mesh: 'normal',
      solver: 'idle',
      solverLines: [],
      measured: [],
      measurementProblems: [],
    });
  }

  async follow(project: Project, { isTyped, isNew }: { isTyped: boolean; isNew: boolean }): Promise<void> {
    const signal = this.drafting.restart();
    this.solving.stop();
    this.project = project;
    const { draft, earlier, problems } = this.state;
    const isPreviewOver = draft.board !== undefined || problems.length > 0;
    this.set({
      draft: {},
      earlier: { ...earlier, ...draft, ...(isPreviewOver && { preview: undefined }) },
      isDrafting: true,
      solver: 'waiting',
      solverLines: [],
      solved: undefined,
      compared: undefined,
      ...(isNew && { earlier: {}, problems: [], measured: [], measurementProblems: [] }),
    });
    const show = (part: Draft): void => {
      this.set({ draft: { ...this.state.draft, ...part }, problems: part.refusal ?? [] });
    };
    try {
      await pause(isTyped ? QUIET_MS.typing : 0, signal);
      await this.draftRunner.run('draft', project, { signal, show });
      signal.throwIfAborted();
      this.set({ isDrafting: false });
      if (this.mayCrash) this.set({ solver: 'failed', solverLines: [CRASHED] });
      else void this.solve(QUIET_MS.solver);
    } catch (error) {
      if (!signal.aborted) this.set({ isDrafting: false, problems: problemsIn(error), solver: 'idle' });
    }
  }

  /** Solves the present text if it has a layout, and compares it with the measurements. */
  async solve(delayMs = 0): Promise<void> {
    const { project, solverRunner: runner } = this;
    const { mesh, measured, isDrafting, problems } = this.state;
    if (!project || isDrafting || problems.length > 0 || this.isHeld) return;
    const signal = this.solving.restart();
    const options = { signal, tell: (line: string): void => this.set({ solverLines: [line] }) };
    this.mayCrash = false;
    let isSolved = false;
    try {
      await pause(delayMs, signal);
      this.set({ solver: 'running', solverLines: [] });
      const solved = await marked(() => runner.run('solve', { project, mesh }, options));
      signal.throwIfAborted();
      isSolved = true;
      this.set({ solved });
      const compared =
        measured.length > 0
          ? await marked(() => runner.run('compare', { project, mesh, measured }, options))
          : undefined;
      signal.throwIfAborted();
      this.set({ solver: 'idle', solverLines: [], compared, measurementProblems: [] });
    } catch (error) {
      if (signal.aborted || isStop(error)) return;
      const found = problemsIn(error);
      if (isSolved) return this.set({ solver: 'idle', solverLines: [], measurementProblems: found });
      runner.release();
      this.set({ solver: 'failed', solverLines: found.map(({ message }) => message) });
    }
  }

  stopSolving(): void {
    this.solving.stop();
    this.set({ solver: 'stopped', solverLines: [] });
  }

  setMesh(mesh: MeshLevel): void {
    this.set({ mesh, solved: undefined, compared: undefined });
    void this.solve();
  }

  setMeasured(measured: readonly MeasuredFile[]): void {
    this.set({ measured, compared: undefined, measurementProblems: [] });
    void this.solve();
  }

  /** Lends the solver's worker to other work. */
  async held<T>(work: () => Promise<T>): Promise<T> {
    this.isHeld = true;
    this.solving.stop();
    if (!this.state.solved) this.set({ solver: 'waiting', solverLines: [] });
    try {
      return await marked(work);
    } finally {
      this.isHeld = false;
      void this.solve(QUIET_MS.solver);
    }
  }
}
