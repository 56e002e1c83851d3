// Which part makes an element.
import { DesignError } from '../../errors.js';
import type { Process } from '../../parts/process.js';
import type { Part, Site } from './parts/part.js';
import * as registry from './parts/registry.js';

export const PARTS: readonly Part[] = Object.values(registry).sort(
  (a, b) => (a.rank ?? 0) - (b.rank ?? 0) || (a.name < b.name ? -1 : Number(a.name > b.name)),
);

export const PART_NAMES = [...new Set(PARTS.map(({ name }) => name))].sort() as [string, ...string[]];
/** What `parts` may say of an element. A loss is not printed. */
export const PART_CHOICES = [...PART_NAMES, 'loss'] as const;
/** The names of the spec's own choices, by element. */
export type Parts = Readonly<Record<string, string | undefined>>;

export interface Choice {
  readonly part: Part;
  readonly why: string;
}

export function choose(site: Site, asked?: string): Choice {
  const able = PARTS.filter((part) => part.prints(site));
  // What is bought is a chip, whatever else could print it.
  const name = site.series ? registry.bought.name : asked;
  const part = able.find((own) => (name ? own.name === name : own.suits(site)));
  if (!part)
    throw new DesignError(
      `${site.component.element} cannot be printed${name ? ` as ${name}` : ''} where it stands, with this stack and these rules.` +
        (able.length > 0 ? ` Use ${able.map((own) => own.name).join(' or ')}.` : ''),
    );
  return { part, why: asked ? 'the spec asks for it' : (part.suits(site) as string) };
}

/** What to change when a value is under, and when it is over, what its part can give. */
export const adviceFor = (part: Part, process: Process): [string, string] => [
  'To keep the circuit, ask for another part, or use another stackup.',
  `A larger part would resonate near the top of targets.band. To keep the circuit, end that band lower, or use ${part.forMore?.(process) ?? 'another part or stackup'}; or else buy that part.`,
];
