import { InputError } from '../../../errors.js';
import type { Heap } from '../../adopt.js';
import { unpacked } from '../../link.js';
import type { Project } from '../../project.js';
import type { Answers, Opened, Question } from '../../results.js';
import { problemText } from '../../sentence.js';
import { isAddressBusy, isFirstVisit, keepInAddress, linkTo, projectInAddress } from './address.js';
import { Analysis } from './analysis.js';
import { type Dropped, heapOf } from './dropped.js';
import { Edits } from './edits.js';
import { LongWork } from './long-work.js';
import { Notices } from './notices.js';
import { Observed } from './observed.js';
import { isStop, Latest, Runner } from './runner.js';

interface StudioState {
  readonly screen: 'gallery' | 'design';
  readonly isOpening: boolean;
}

/** For a run of changes, as from typing or a held key. */
const ADDRESS_DELAY_MS = 300;

/** One of the studio's own files. */
export async function fetched(path: string): Promise<Response> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok)
    throw new InputError({ file: path, message: 'it could not be loaded. Check that the server still runs' });
  return response;
}

/** Which design is open, and the ways to open another. */
export class Studio extends Observed<StudioState> {
  readonly edits = new Edits();
  readonly notices = new Notices();
  readonly analysis = new Analysis();
  readonly longWork = new LongWork(this.edits, this.analysis, this.notices);
  /** For work that neither the layout nor the solver should wait for. */
  readonly errands = new Runner();
  private readonly opening = new Latest();
  private addressTimer?: number;

  constructor() {
    super({ screen: 'gallery', isOpening: false });
    let last = 0;
    this.edits.subscribe(({ project, opening, isTyped }) => {
      if (!project) return;
      this.notices.clear();
      void this.analysis.follow(project, { isTyped, isNew: opening !== last });
      last = opening;
      clearTimeout(this.addressTimer);
      if (isTyped || isAddressBusy())
        this.addressTimer = window.setTimeout(() => this.keep('replaceState'), ADDRESS_DELAY_MS);
      else this.keep('replaceState');
    });
    addEventListener('popstate', () => this.followAddress());
    const served = document.documentElement.dataset.design;
    if (served && isFirstVisit()) void this.openPacked(served, 'replaceState');
    else this.followAddress();
  }

  private keep(how: 'pushState' | 'replaceState'): void {
    clearTimeout(this.addressTimer);
    if (!keepInAddress(this.state.screen === 'design' ? this.edits.state.project : undefined, how))
      this.notices.show({ kind: 'caution', title: 'This design is too large for the browser to keep over a reload.' });
  }

  private followAddress(): void {
    clearTimeout(this.addressTimer);
    try {
      const project = projectInAddress();
      this.notices.clear();
      this.set({ screen: project ? 'design' : 'gallery' });
      if (project) this.edits.open(project);
    } catch (error) {
      this.notices.fail(this.unchanged('The link could not be opened.'), error);
      this.keep('replaceState');
    }
  }

  private unchanged(title: string): string {
    return this.state.screen === 'design' ? `${title} The design is as it was.` : title;
  }

  show(screen: StudioState['screen']): void {
    this.keep('replaceState');
    this.notices.clear();
    this.set({ screen });
    this.keep('pushState');
  }

  open(project: Project, how: 'pushState' | 'replaceState' = 'pushState'): void {
    this.opening.stop();
    this.keep('replaceState');
    keepInAddress(project, how);
    this.set({ screen: 'design', isOpening: false });
    this.edits.open(project);
  }

  /** A template, or the design that the server was started with. */
  async openPacked(path: string, how?: 'pushState' | 'replaceState'): Promise<void> {
    try {
      this.open(unpacked(new Uint8Array(await (await fetched(path)).arrayBuffer())), how);
    } catch (error) {
      this.notices.fail('The design could not be opened.', error);
    }
  }

  openFiles(dropped: Dropped | Promise<Dropped>): Promise<void> {
    return this.openHeap(Promise.resolve(dropped).then(heapOf), {});
  }

  stopOpening(): void {
    this.opening.stop();
    this.set({ isOpening: false });
  }

  private async openHeap(reading: Promise<Heap>, answers: Answers): Promise<void> {
    const signal = this.opening.restart();
    this.set({ isOpening: true });
    try {
      const heap = await reading;
      const current = this.state.screen === 'design' ? this.edits.state.project : undefined;
      const opened = await this.errands.run('open', { heap, current, answers }, { signal, graceMs: 0 });
      signal.throwIfAborted();
      const { question } = opened;
      if (question) this.ask(question, (answer) => void this.openHeap(reading, { ...answers, [question.key]: answer }));
      else this.offer(opened);
    } catch (error) {
      if (!isStop(error)) this.notices.fail(this.unchanged('That could not be opened.'), error);
    } finally {
      if (!signal.aborted) this.set({ isOpening: false });
    }
  }

  private ask({ key, text, choices, example = '' }: Question, answer: (text: string) => void): void {
    if (choices)
      this.notices.show({
        kind: 'plain',
        title: text,
        actions: choices.map((label) => ({ label, run: () => answer(label) })),
      });
    else
      this.notices.show({
        kind: 'plain',
        title: `The circuit does not make its ${key} clear.`,
        lines: [text],
        field: { label: key === 'ports' ? 'Port nodes, in order' : 'Ground nodes', value: example },
        actions: [{ label: 'Open', run: answer }],
      });
  }

  private offer({ project, problems = [], isUpdate, measured = [], notes = [] }: Opened): void {
    const take = (): void => {
      this.notices.clear();
      if (project && isUpdate) this.edits.change(project);
      else if (project) this.open(project);
      const others = this.analysis.state.measured.filter(({ name }) => measured.every((own) => own.name !== name));
      if (measured.length > 0) this.analysis.setMeasured([...others, ...measured]);
      if (notes.length > 0)
        this.notices.show({ kind: 'plain', title: isUpdate ? 'Updated.' : 'Opened.', lines: notes });
    };
    if (problems.length === 0) take();
    else
      this.notices.show({
        kind: 'error',
        title: this.unchanged('That has errors.'),
        lines: problems.map(problemText),
        actions: [{ label: 'Open it anyway, to mend it', run: take }],
      });
  }

  async copyLink(): Promise<void> {
    const link = linkTo(this.edits.state.project as Project);
    if (!link)
      return this.notices.show({
        kind: 'caution',
        title: 'This design is too large for a link.',
        lines: ['Save its spec, and send that with the files that it names.'],
      });
    const lines = ['It holds the whole design, and opens wherever this studio can be reached.'];
    try {
      await navigator.clipboard.writeText(link);
      this.notices.show({ kind: 'good', title: 'The link is copied.', lines });
    } catch {
      this.notices.show({ kind: 'plain', title: 'Copy this link.', lines, field: { label: 'Link', value: link } });
    }
  }
}
