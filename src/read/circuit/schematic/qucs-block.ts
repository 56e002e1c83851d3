import type { Band } from '../../../network/band.js';
import type { Block, Deck, Lazy, Parameters, Place } from '../deck.js';
import { ADDS_PARTS } from '../spice/settings.js';
import { ValueError } from '../values.js';
import { defineSubstrate, microstripCard } from './qucs-microstrip.js';
import { isMicrostrip } from './qucs-microstrip-types.js';
import { cardOf, mutualCards, OPEN, type Part, THROUGH, textOf } from './qucs-parts.js';
import { qucsValue, spiceKey, spiceValue } from './qucs-values.js';
import { listed, refusal, shown } from './rows.js';

/** Simulations, equations and settings, which have no pins. */
export const isSetting = (type: string): boolean =>
  /^(\..+|Eqn|SpicePar|SpGlobPar|SUBST|NutmegEq|INCLSCR|SPICEINIT|Spice(Options|IC|Nodeset|Model|Func|CSPar|Include|Lib))$/.test(
    type,
  );

/** Node names have no case in a deck. Qucs's own simulator tells Out from out, and Qucs-S's SPICE does not. */
export function nodeNamer(): (name: string, place: Place) => string {
  const spellings = new Map<string, string>();
  return (name, place) => {
    if (/^gnd$/i.test(name)) return '0';
    const other = spellings.get(name.toLowerCase()) ?? name;
    if (other !== name)
      throw refusal(
        place,
        `"${shown(other)}" and "${shown(name)}" differ only in letter case, so they are one node to SPICE and two to Qucs; rename one`,
      );
    spellings.set(name.toLowerCase(), name);
    return name.toLowerCase();
  };
}

/** A fault in a variable is told once, at its own line, and not at every part that uses it. */
const faultAt =
  (place: Place, name: string, value: Lazy): Lazy =>
  (scope) => {
    try {
      return value(scope);
    } catch (error) {
      throw error instanceof ValueError ? refusal(place, `${shown(name)}: ${error.message}`) : error;
    }
  };

const isList = (part: Part): boolean => /^(list|const)$/.test(textOf(part, 'Type') ?? '');
const listOf = (part: Part): string[] => (textOf(part, 'Values') ?? '').replace(/[[\]]/g, '').split(';');

function bandOf(part: Part): Lazy<Band> {
  const edges = isList(part) ? listOf(part) : [textOf(part, 'Start') ?? '', textOf(part, 'Stop') ?? ''];
  return (scope) => {
    const sorted = edges.map((text) => qucsValue(text, 'Hz')(scope)).sort((a, b) => a - b);
    return { fromHz: sorted[0], toHz: sorted[sorted.length - 1] };
  };
}

/** Equations are read only when a value needs them, so those that plot results do no harm. */
function defineVariables({ place, type, properties }: Part, parameters: Parameters, defined: Set<string>): void {
  for (const [name, text] of properties) {
    if (name === 'Export') continue;
    const [key, value] = type === 'Eqn' ? [name, qucsValue(text)] : [spiceKey(name), spiceValue(text)];
    const twice: Lazy = () => {
      throw new ValueError('this variable is defined twice; remove one');
    };
    parameters.set(key, faultAt(place, name, defined.has(key) && !defined.has(`${key}=${text}`) ? twice : value));
    if (!defined.has(key)) defined.add(key).add(`${key}=${text}`);
  }
}

function defineOptimised({ place, name, properties }: Part, parameters: Parameters, notes: string[]): void {
  const variables = properties.filter(([key]) => key === 'Var').map(([, text]) => text.split('|'));
  for (const [key, , text = ''] of variables) parameters.set(key, faultAt(place, key, qucsValue(text)));
  if (variables.length > 0)
    notes.push(`${shown(name)} is not run: ${listed(variables.map(([key]) => key))} have the values stored in it`);
}

function defineSwept(part: Part, parameters: Parameters, elements: ReadonlyMap<string, Part>): void {
  const name = textOf(part, 'Param') ?? '';
  const [first, ...others] = listOf(part);
  const which = (): never => {
    throw refusal(
      part.place,
      `${shown(part.name)} sweeps ${shown(name)}; which value should be printed? Deactivate the sweep, and give ${shown(name)} that value`,
    );
  };
  // Qucs-S may sweep a part by its own name.
  const element = elements.get(name.toLowerCase());
  if (element && element.properties[0]?.[1] !== name) which();
  const value = isList(part) && others.length === 0 ? faultAt(part.place, name, qucsValue(first)) : which;
  for (const key of [name, spiceKey(name)]) parameters.set(key, value);
}

function checkScript({ place, type, name, properties }: Part, { notes, warnings }: Deck): void {
  const texts = properties.map(([, text]) => text);
  const lines = texts.flatMap((text) => text.split('\\n')).map((line) => line.trim());
  const changes = lines.find((line) =>
    type === 'INCLSCR'
      ? !/^($|\*|\.(func|model|options?|temp|save|print)\b)/i.test(line)
      : type === '.CUSTOMSIM' && /^alter(param)?\s/i.test(line),
  );
  if (changes)
    throw refusal(
      place,
      `${shown(name)} may change the circuit with "${shown(changes)}"; deactivate it, or draw the change`,
    );
  const option = lines
    .flatMap((line) => line.toLowerCase().split(/\W+/))
    .find((word) => Object.hasOwn(ADDS_PARTS, word));
  if (option && /^(SpiceOptions|INCLSCR)$/.test(type))
    warnings.add(
      `${place.file}:${place.line}: the option ${option} adds parts to the simulated circuit, which the board will not have. Draw them if they belong to it, and remove the option`,
    );
  if (type === 'SpiceInclude' || type === 'SpiceLib')
    notes.push(`${shown(name)} is not read, since no printed part takes a model: ${shown(texts[0] ?? '')}`);
}

/** Puts parts and settings into `block`, but for subcircuit calls. A probe or a DC block is a source of 0 V. */
export function fillBlock(deck: Deck, block: Block, parts: readonly Part[]): void {
  const ofType = (type: RegExp): Part[] => parts.filter((part) => type.test(part.type));
  for (const part of parts) {
    const { place, name, nodes, type } = part;
    if (isSetting(type)) checkScript(part, deck);
    else if (THROUGH.test(type)) {
      if (nodes[0] !== nodes[1]) block.cards.push({ place, name, nodes, kind: 'voltage', drives: false });
    } else if (type === 'MUT') block.cards.push(...mutualCards(part));
    else if (isMicrostrip(type)) block.cards.push(microstripCard(part));
    else if (!OPEN.test(type)) block.cards.push(cardOf(part, deck.notes));
  }
  const note = (what: string, own: readonly Part[]): void => {
    if (own.length > 0) deck.notes.push(`${what}: ${listed(own.map(({ name }) => name))}`);
  };
  for (const { place, name, type } of ofType(/^DC(Block|Feed)$/)) {
    const [what, part] =
      type === 'DCBlock'
        ? ['block, and the board has a wire', 'a capacitor']
        : ['feed, and the board has nothing', 'an inductor'];
    deck.warnings.add(
      `${place.file}:${place.line}: ${shown(name)} is an ideal DC ${what} in its place. If the board needs one, draw it as ${part}`,
    );
  }
  note(
    'tolerances are set aside',
    parts.filter(({ properties }) => properties.some(([, text]) => /\b(tol|mc) *\(/.test(text))),
  );

  const defined = new Set<string>();
  for (const part of ofType(/^(Eqn|SpicePar|SpGlobPar)$/)) defineVariables(part, block.parameters, defined);
  for (const part of ofType(/^SUBST$/)) defineSubstrate(part, block.parameters);
  // Qucs runs no simulation that stands in a subcircuit.
  if (block !== deck.top) return;
  for (const part of ofType(/^\.Opt$/)) defineOptimised(part, block.parameters, deck.notes);
  const elements = new Map(ofType(/^([RLC](_SPICE)?|INDQ|CAPQ)$/).map((part) => [part.name.toLowerCase(), part]));
  for (const part of ofType(/^\.SW$/)) defineSwept(part, block.parameters, elements);
  const [simulation] = [...ofType(/^\.SP$/), ...ofType(/^\.AC$/)];
  if (simulation) deck.sweep = bandOf(simulation);
}
