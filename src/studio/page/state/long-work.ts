import type { Project } from '../../project.js';
import type { Tuning } from '../../results.js';
import type { Analysis } from './analysis.js';
import type { Edits } from './edits.js';
import type { Notices } from './notices.js';
import { Observed } from './observed.js';
import { isStop, Latest, type RunOptions } from './runner.js';

export interface Progress {
  readonly title: string;
  readonly startedAtMs: number;
  readonly lines: readonly string[];
  readonly isStopping: boolean;
}

/** A stopped tuning solves its best design once more, to judge it. */
const WIND_UP_MS = 20_000;

/** Tune and yield, one at a time. */
export class LongWork extends Observed<{ readonly progress?: Progress }> {
  private readonly latest = new Latest();

  constructor(
    private readonly edits: Edits,
    private readonly analysis: Analysis,
    private readonly notices: Notices,
  ) {
    super({});
    addEventListener('beforeunload', (event) => this.state.progress && event.preventDefault());
  }

  tune(): Promise<void> {
    return this.run('Tuning', async (project, options) => {
      const tuning = await this.analysis.solverRunner.run('tune', project, { ...options, graceMs: WIND_UP_MS });
      this.offer(project, tuning);
    });
  }

  estimateYield(): Promise<void> {
    return this.run('Estimating the yield', async (project, options) => {
      const lines = await this.analysis.solverRunner.run('yield', project, options);
      const isCurrent = this.edits.state.project === project;
      this.notices.show({
        kind: 'plain',
        title: isCurrent ? 'Yield' : 'Yield of the design before your last changes',
        lines,
      });
    });
  }

  stop(): void {
    this.latest.stop();
    this.update({ isStopping: true });
  }

  private update(change: Partial<Progress>): void {
    const { progress } = this.state;
    if (progress) this.set({ progress: { ...progress, ...change } });
  }

  private async run(
    title: string,
    work: (project: Project, options: RunOptions<never>) => Promise<void>,
  ): Promise<void> {
    const { project } = this.edits.state;
    if (!project || this.state.progress) return;
    const signal = this.latest.restart();
    const tell = (line: string): void => this.update({ lines: [...(this.state.progress?.lines ?? []), line] });
    this.notices.clear();
    this.set({ progress: { title, startedAtMs: performance.now(), lines: [], isStopping: false } });
    try {
      await this.analysis.held(() => work(project, { signal, tell }));
    } catch (error) {
      if (isStop(error)) return this.notices.show({ kind: 'plain', title: 'Stopped. The design is as it was.' });
      this.analysis.solverRunner.release();
      this.notices.fail(`${title} failed. The design is as it was.`, error);
    } finally {
      this.set({ progress: undefined });
    }
  }

  /** A result takes the design's place unasked only if it is whole, and nothing was changed meanwhile. */
  private offer(project: Project, { text, interrupted, met, lines }: Tuning): void {
    const { edits, notices } = this;
    const use = (): void => edits.change({ ...project, text });
    if (text === project.text) notices.show({ kind: 'good', title: 'This design is tuned already.', lines });
    else if (!interrupted && edits.state.project === project) {
      use();
      const title = met ? 'Tuned: every target is met.' : 'Tuned, but a target is missed.';
      notices.show({ kind: met ? 'good' : 'caution', title, lines });
    } else {
      const title = interrupted
        ? 'Tuning was stopped. Its best design so far:'
        : 'Tuning has ended, for the design as it was before your last changes:';
      const actions = [{ label: 'Use that design', run: use }];
      notices.show({ kind: 'caution', title, lines, actions }, { isLasting: true });
    }
  }
}
