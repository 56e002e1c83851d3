import type { Card, Lazy, Microstrip, Parameters, Scope } from '../deck.js';
import type { Substrate } from '../microstrip/lines.js';
import { ValueError } from '../values.js';
import { MICROSTRIPS } from './qucs-microstrip-types.js';
import { byStrips, type Part, textOf, valueIn } from './qucs-parts.js';
import { refusal, shown } from './rows.js';

/** To the nanometre, so that 25 mil is 0.635 mm. */
const inMm = (metres: number): number => Number((1e3 * metres).toFixed(6));

const SUBSTRATE = {
  er: { unit: 'any', least: 1, most: 200, example: '4.5' },
  h: { unit: 'm', least: 1e-6, most: 0.1, example: '1.5 mm' },
  t: { unit: 'm', least: 0, most: 1e-3, example: '35 um' },
  tand: { unit: 'any', least: 0, most: 1, example: '0.02' },
} as const;

/** No variable has a space in its name. */
const keyOf = (substrate: string, key: string): string => `${substrate} ${key}`;

/** A substrate's values are parameters of its block, so that its subcircuits see them too. */
export function defineSubstrate(part: Part, parameters: Parameters): void {
  const { place, name, properties } = part;
  if (parameters.has(keyOf(name, 'er'))) throw refusal(place, `the name ${shown(name)} is used twice`);
  for (const [key, { unit, least, most, example }] of Object.entries(SUBSTRATE))
    parameters.set(keyOf(name, key), (scope) => {
      // QucsStudio's substrate also says what lies under it.
      if (properties.some(([, text]) => text === 'Air'))
        throw refusal(place, `${shown(name)} has air under it, and a microstrip needs its ground; set it to Metal`);
      try {
        const value = valueIn(part, key, unit, least > 0 ? undefined : '0')(scope);
        if (value >= least && value <= most) return value;
        throw new ValueError(`"${shown(textOf(part, key) ?? '')}" is out of range; write it like "${example}"`);
      } catch (error) {
        throw error instanceof ValueError ? refusal(place, `${key} of ${shown(name)}: ${error.message}`) : error;
      }
    });
}

function substrateOf(part: Part, scope: Scope): Substrate {
  const name = textOf(part, 'Subst')?.trim() ?? '';
  const [er, h, t, tanD] = Object.keys(SUBSTRATE).map((key) => {
    const value = scope.parameter(keyOf(name, key));
    if (value === undefined)
      throw new ValueError(
        `${shown(part.name)} lies on "${shown(name)}", and no active substrate has that name; add a SUBST`,
      );
    return value;
  });
  return { name, er, tanD, heightMm: inMm(h), copperMm: inMm(t) };
}

/** Anything longer has lost its unit. */
const LONGEST_MM = 999;

export function microstripCard(part: Part): Card {
  const { place, type, name } = part;
  const { shape, keys } = MICROSTRIPS[type];
  const size = (key: string): Lazy => {
    const metres = valueIn(part, key, 'm');
    return (scope) => {
      const mm = inMm(metres(scope));
      // A line of no length is a wire.
      if ((mm > 0 || (mm === 0 && key === 'L' && shape === 'line')) && mm <= LONGEST_MM) return mm;
      throw new ValueError(`${shown(name)} has ${key} = ${mm} mm; give a positive size with its unit, like "1.5 mm"`);
    };
  };
  const widths = keys.filter((key) => /^[WD]/.test(key)).map(size);
  const [length, gap] = ['L', 'S'].map((key) => (keys.includes(key) ? size(key) : undefined));
  const microstrip: Lazy<Microstrip> = (scope) => ({
    shape: textOf(part, 'Backside') === 'Metal' ? 'backed coplanar' : shape,
    substrate: substrateOf(part, scope),
    widthsMm: widths.map((width) => width(scope)),
    lengthMm: length?.(scope),
    gapMm: gap?.(scope),
  });
  // A schematic's via has one pin, and its other end is the ground.
  const nodes =
    shape === 'pair' ? byStrips(part.nodes) : shape === 'via' ? [part.nodes[0], part.nodes[1] ?? '0'] : part.nodes;
  return { place, name, nodes, kind: 'microstrip', microstrip };
}
