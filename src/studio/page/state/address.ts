// The project in the page's address and history, which gives reload, Back and links.
import { InputError } from '../../../errors.js';
import { LINK_START, linkOf, projectOf } from '../../link.js';
import type { Project } from '../../project.js';

/** For a design that is too large for a link, and lives in this tab's history alone. */
const UNLINKED = '#unlinked';

const bare = (): string => location.pathname + location.search;

export function linkTo(project: Project): string | undefined {
  const link = linkOf(project);
  return link && location.origin + bare() + link;
}

/** Safari refuses more than 100 changes of address in ten seconds. */
const RATE = { changes: 10, withinMs: 2000 };
let changedAtMs: number[] = [];

export const isAddressBusy = (): boolean =>
  changedAtMs.length === RATE.changes && performance.now() - changedAtMs[0] < RATE.withinMs;

/** Undefined is the gallery. False if the browser will not keep it. */
export function keepInAddress(project: Project | undefined, how: 'pushState' | 'replaceState'): boolean {
  changedAtMs = [...changedAtMs, performance.now()].slice(-RATE.changes);
  try {
    history[how]({ project }, '', bare() + (project ? (linkOf(project) ?? UNLINKED) : ''));
    return true;
  } catch {
    // An older state of the design must not come back in its place.
    history[how](null, '', bare() + UNLINKED);
    return false;
  }
}

export const isFirstVisit = (): boolean => !history.state && !location.hash;

/** Throws if the address should hold a design and does not. */
export function projectInAddress(): Project | undefined {
  const kept: Project | undefined = history.state?.project;
  if (kept || location.hash.length <= 1) return kept;
  if (location.hash === UNLINKED)
    throw new InputError({ message: 'This design was too large to travel in its address. Drop its files here.' });
  return projectOf(location.hash.startsWith(LINK_START) ? location.hash : LINK_START);
}
