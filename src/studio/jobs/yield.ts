import { readSpec } from '../../design/parse.js';
import { estimateYield } from '../../optimise/estimate.js';
import { yieldLine } from '../../report/odds.js';
import { type Project, readerOf } from '../project.js';
import type { Watch } from './job.js';
import { store } from './store.js';

/** Gives a few sentences. The tables and the spread stay in the store, where the next solve finds them. */
export async function yieldOfProject(project: Project, { signal, tell }: Watch): Promise<string[]> {
  const found = await estimateYield(readSpec(project.text, undefined, readerOf(project)), { store, signal, tell });
  return [`${yieldLine(found)}.`, ...found.warnings];
}
