import { ValueError } from '../values.js';
import type { Statement } from './text.js';

const SECTION = /^\.lib\s+["']?([^\s"']+)["']?$/i;

/** A file's lines: those of each section from `.lib NAME` to `.endl` by its name in lower case, and the rest. */
function sectionsOf(all: readonly Statement[]): { sections: Map<string, Statement[]>; rest: Statement[] } {
  const sections = new Map<string, Statement[]>();
  const rest: Statement[] = [];
  // With no .endl, the same words include a whole file.
  let start: number | undefined;
  for (const statement of all) {
    if (/^\.endl\b/i.test(statement.text) && start !== undefined) {
      const [head, ...body] = rest.splice(start);
      sections.set((SECTION.exec(head.text) as string[])[1].toLowerCase(), body);
      start = undefined;
    } else if (rest.push(statement) && SECTION.test(statement.text)) start = rest.length - 1;
  }
  return { sections, rest };
}

/** The lines that a simulator reads of a file: those of one section, or those of none. */
export function linesOf(all: readonly Statement[], section?: string): Statement[] {
  const { sections, rest } = sectionsOf(all);
  const own = section === undefined ? rest : sections.get(section.toLowerCase());
  if (own) return own;
  const known = [...sections.keys()].slice(0, 8).join(', ');
  throw new ValueError(
    `the library has no section "${section?.slice(0, 40)}"; ${known ? `name one of ${known}` : 'remove that name'}`,
  );
}
