import { InputError, type Problem } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import {
  attempt,
  type Block,
  type Card,
  type Deck,
  type Flat,
  type Lazy,
  pairValues,
  type Scope,
  scopeOf,
} from './deck.js';
import { ValueError } from './values.js';

type Call = Extract<Card, { kind: 'call' }>;

/** One use of a block. */
interface Instance {
  readonly block: Block;
  readonly scope: Scope;
  /** Ends the names of its parts and inner nodes. */
  readonly suffix: string;
  /** The nodes on its pins. */
  readonly outside: readonly string[];
  readonly callers: readonly Block[];
  /** How many copies of it lie in parallel. */
  readonly copies: number;
}

/** Such as Rloss, R_ESR1 or RdcrL2, but not Rdcreturn. */
const NAMED_AS_LOSS = /loss(?!less)|(esr|dcr)[lc]?(?![a-z])/i;

/** A level changes no printed part, so one that is stepped or cannot be read is only unknown. */
function levelOf(level: Lazy | undefined, scope: Scope): number {
  try {
    return level?.(scope) ?? 0;
  } catch (error) {
    if (error instanceof ValueError || error instanceof InputError) return Number.NaN;
    throw error;
  }
}

function valuesOf(
  card: Exclude<Card, { kind: 'call' }>,
  scope: Scope,
  suffix: string,
): Omit<Flat, 'place' | 'name' | 'nodes' | 'kind'> {
  if (card.kind === 'T') {
    const { seconds, impedanceOhm } = card.line(scope);
    return { value: seconds, impedanceOhm };
  }
  if (card.kind === 'P') {
    const { even, odd } = card.modes(scope);
    return pairValues(even, odd);
  }
  if (card.kind === 'microstrip') return { value: 0, microstrip: card.microstrip(scope) };
  if (card.kind === 'K') return { value: card.value(scope), inductors: card.inductors.map((name) => name + suffix) };
  if (card.kind === 'resistor')
    return { value: card.value(scope), ...(NAMED_AS_LOSS.test(card.name) && { marked: 'file' }) };
  if ('value' in card) return { value: card.value(scope), parasitics: card.parasitics?.(scope) };
  if (card.kind === 'port') return { value: card.number, impedanceOhm: card.ohm?.(scope) };
  return 'drives' in card
    ? { value: Number(card.drives), impedanceOhm: card.ohm?.(scope), dc: levelOf(card.dc, scope) }
    : { value: 0 };
}

/** The one part that stands for several in parallel. */
function inParallel(card: Flat, copies: number): Flat {
  if (copies === 1 || card.kind === 'K') return card;
  if (!['L', 'C', 'resistor'].includes(card.kind))
    throw new ValueError(`simulators differ on whether a call's m= multiplies ${card.name}; write each copy out`);
  const scaled = (value: number, isFarads: boolean): number => (isFarads ? value * copies : value / copies);
  const parasitics = Object.entries(card.parasitics ?? {}).map(([key, value]) => [
    key,
    scaled(value, key === 'parallelFarads'),
  ]);
  return { ...card, value: scaled(card.value, card.kind === 'C'), parasitics: Object.fromEntries(parasitics) };
}

function instanceOf(deck: Deck, call: Call, nodes: readonly string[], caller: Instance): Instance {
  const { place, name, subcircuit, parameters } = call;
  const block = deck.subcircuits.get(subcircuit);
  const callers = [...caller.callers, caller.block];
  if (!block) throw new ValueError(`there is no subcircuit "${subcircuit}"`);
  if (callers.includes(block))
    throw new InputError({ ...place, message: `the subcircuit "${subcircuit}" calls itself` });
  if (callers.length > LIMITS.nesting)
    throw new InputError({ ...place, message: `subcircuits are nested past the limit of ${LIMITS.nesting}` });
  if (block.pins.length !== nodes.length)
    throw new ValueError(`"${subcircuit}" has ${block.pins.length} pins, and ${name} gives ${nodes.length}`);
  const unknown = [...parameters.keys()].find((key) => !block.parameters.has(key) && key !== 'm');
  if (unknown) throw new ValueError(`"${subcircuit}" has no parameter "${unknown}"`);

  const atCall: Scope = {
    parameter: caller.scope.parameter,
    called: (key) => (block.parameters.has(key) ? scope.parameter(key) : undefined),
  };
  const given = [...parameters].flatMap(([key, define]) =>
    block.parameters.has(key) ? [[key, () => define(atCall)] as const] : [],
  );
  const scope = scopeOf(new Map([...block.parameters, ...given]), caller.scope);
  // Where the subcircuit has a parameter m, that is all that m= sets.
  const copies = block.parameters.has('m') ? 1 : (parameters.get('m')?.(atCall) ?? 1);
  if (!(copies > 0)) throw new ValueError(`${name} needs a positive m=`);
  return { block, scope, suffix: `_${name}${caller.suffix}`, outside: nodes, callers, copies: copies * caller.copies };
}

/** Expands every subcircuit call of `block`, which is the deck's top or one of its subcircuits. */
export function flatten(deck: Deck, block: Block): Flat[] {
  const flat: Flat[] = [];
  const problems: Problem[] = [];
  let visited = 0;
  const expand = (instance: Instance): void => {
    const { scope, suffix, outside } = instance;
    // LTspice's global nodes start with $G_.
    const nodeOf = (node: string): string =>
      outside[instance.block.pins.indexOf(node)] ??
      (deck.globals.has(node) || node.startsWith('$g_') ? node : node + suffix);
    for (const card of instance.block.cards) {
      const { place, name, kind } = card;
      if (++visited > 20 * LIMITS.netlistElements || flat.length > LIMITS.netlistElements) {
        throw new InputError({
          ...place,
          message: `the netlist expands past the limit of ${LIMITS.netlistElements} elements`,
        });
      }
      const nodes = card.nodes.map(nodeOf);
      attempt(problems, place, () => {
        if (kind === 'call') return expand(instanceOf(deck, card, nodes, instance));
        const own = { place, name: name + suffix, nodes, kind, ...valuesOf(card, scope, suffix) };
        flat.push(inParallel(own, instance.copies));
      });
    }
  };
  const top = scopeOf(deck.top.parameters);
  const scope = block === deck.top ? top : scopeOf(block.parameters, top);
  expand({ block, scope, suffix: '', outside: [], callers: [], copies: 1 });
  if (problems.length > 0) throw new InputError(problems);
  return flat;
}
