import { z } from 'zod/v4';
import type { Copper, Dielectric, Layer, Stackup } from '../layout/stackup.js';
import { coppers, isSpacer, mainBoard } from '../layout/stackup.js';
import { LIMITS } from '../limits.js';
import {
  choice,
  type Field,
  flag,
  keys,
  line,
  list,
  oneOf,
  plainNumber,
  quantity,
  scalar,
  share,
} from '../read/spec/fields.js';
import { suggest } from '../text/suggest.js';
import { exactMm, short } from '../text/units.js';

type Material = Pick<Dielectric, 'material' | 'er' | 'tanD' | 'spacer' | 'atHz' | 'fill'>;
const RT5880: Material = { material: 'RT/duroid 5880', er: 2.2, tanD: 0.0009, spacer: false };
const RO3003: Material = { material: 'RO3003', er: 3, tanD: 0.0013, spacer: false };
// The design permittivity, not the 3.48 of the process specification.
const RO4350B: Material = { material: 'RO4350B', er: 3.66, tanD: 0.0037, spacer: false };
const RO4450F: Material = { material: 'RO4450F bondply', er: 3.52, tanD: 0.004, spacer: false };
const FR4: Material = { material: 'FR-4', er: 4.4, tanD: 0.02, spacer: false };
const CUCLAD_6700: Material = { material: 'CuClad 6700 bonding film', er: 2.3, tanD: 0.0025, spacer: false };
const FOAM: Material = { material: 'ROHACELL 31 HF', er: 1.05, tanD: 0.001, spacer: true };

const foil = (name: string, thicknessMm = 0.017): Copper => ({ type: 'copper', name, thicknessMm });
const slab = (name: string, thicknessMm: number, material: Material): Dielectric => ({
  type: 'dielectric',
  name,
  thicknessMm,
  ...material,
});
const threeLayer = (core: Dielectric, ...base: Dielectric[]): Stackup => [
  foil('top'),
  core,
  foil('inner'),
  ...base,
  foil('ground'),
];
const twoLayer = (base: Dielectric): Stackup => [foil('top'), base, foil('ground')];
const suspended = (filmMm: number, material: Material): Stackup => [
  foil('bridge'),
  slab('film', filmMm, material),
  slab('foam', 0.381, FOAM),
  foil('top'),
  slab('base', 1.524, material),
  foil('ground'),
];

export const STACKUPS = {
  // The thinner film, 0.038 mm, would not fill round the plated inner copper.
  'rt5880-bonded': threeLayer(
    slab('core', 0.127, RT5880),
    slab('bond', 0.076, CUCLAD_6700),
    slab('base', 1.524, RT5880),
  ),
  'rt5880-three-layer': threeLayer(slab('core', 0.127, RT5880), slab('base', 1.524, RT5880)),
  'ro4350b-three-layer': threeLayer(
    slab('core', 0.168, RO4350B),
    slab('bondply', 0.102, RO4450F),
    slab('base', 1.524, RO4350B),
  ),
  'fr4-three-layer': threeLayer(slab('core', 0.2, FR4), slab('base', 1.3, FR4)),
  'rt5880-two-layer': twoLayer(slab('base', 1.575, RT5880)),
  'ro4350b-two-layer': twoLayer(slab('base', 1.524, RO4350B)),
  'fr4-two-layer': twoLayer(slab('base', 1.5, FR4)),
  'ro3003-suspended': suspended(0.127, RO3003),
  'ro4350b-suspended': suspended(0.168, RO4350B),
  'fr4-suspended': suspended(0.2, FR4),
} as const satisfies Record<string, Stackup>;

export type StackupName = keyof typeof STACKUPS;

export const presetName = (stackup: Stackup): string | undefined =>
  Object.entries(STACKUPS).find(([, preset]) => preset === stackup)?.[0];

// Layer names become file and DXF layer names, so they are kept to what every system accepts.
const layerName = scalar<string>('top', { type: 'string', pattern: '^[A-Za-z][A-Za-z0-9_-]{0,23}$' }, (text) =>
  /^[A-Za-z][\w-]{0,23}$/.test(text)
    ? { value: text }
    : { error: `"${text}" cannot name a layer; start with a letter and use up to 24 letters, digits, - or _` },
);
const layerType = choice(['copper', 'dielectric']);

/** No laminate comes near air, so a layer under this is foam unless the spec says otherwise. */
const FOAM_ER = 1.2;

const copperLayer = keys({
  type: layerType,
  name: layerName,
  thickness: quantity('foil', '0 mm', '0.21 mm'),
}).transform(({ name, thickness }): Layer => foil(name, thickness));
const dielectricLayer = keys({
  type: layerType,
  name: layerName,
  thickness: quantity('length', '0.01 mm', '10 mm'),
  er: plainNumber(1, 30),
  tanD: plainNumber(0, 0.2).default(0),
  at: quantity('frequency', '1 kHz', '200 GHz').optional().describe('Where er and tanD hold'),
  fill: share(0, 100).optional().describe('For a prepreg quoted face to face: the inner copper at that thickness'),
  material: line(80).optional(),
  spacer: flag.optional(),
}).transform(({ name, thickness, er, tanD, at, fill, material, spacer }): Layer => {
  return slab(name, thickness, { material, er, tanD, spacer: spacer ?? er < FOAM_ER, atHz: at, fill });
});

/** A dielectric outside the outer copper is its solder mask. */
function withMasks(listed: Stackup): Stackup {
  const [first, last] = [listed[0], listed[listed.length - 1]].map((layer) =>
    layer.type === 'dielectric' ? layer : undefined,
  );
  return listed.slice(first ? 1 : 0, last ? -1 : undefined).map((layer, i, { length }) => {
    const mask = i === 0 ? first : i === length - 1 ? last : undefined;
    return mask && layer.type === 'copper' ? { ...layer, mask } : layer;
  });
}

const THICKEST_MASK_MM = 0.1;

function stackupFault(listed: Stackup): string | undefined {
  const layers = withMasks(listed);
  if (layers.length < 3 || layers[0].type !== 'copper' || layers.at(-1)?.type !== 'copper') {
    return 'list the layers from the top copper down to the ground copper, with at most a solder mask outside each';
  }
  if (coppers(layers).some(({ mask }) => mask && (mask.spacer || mask.thicknessMm > THICKEST_MASK_MM))) {
    return `a dielectric outside the copper is solder mask, which is no spacer and at most ${THICKEST_MASK_MM} mm thick; list the layers from the top copper down to the ground copper`;
  }
  if (layers.some((layer, i) => layer.type === 'copper' && layers[i + 1]?.type === 'copper')) {
    return 'two copper layers touch; put a dielectric between them';
  }
  if (new Set(listed.map((layer) => layer.name.toLowerCase())).size < listed.length) {
    return 'two layers have the same name; give each its own';
  }
  if (layers.filter(isSpacer).length > 1) return 'only one layer can be a spacer';
  const main = mainBoard(layers);
  if (main[0].type !== 'copper' || main.length < 3)
    return 'a spacer must lie on the top copper of a board with a ground';
  return undefined;
}

/** The stack with the named copper as its ground, or why that cannot be. */
export function grounded(stackup: Stackup, name?: string): Stackup | string {
  if (name === undefined) return stackup;
  const below = coppers(mainBoard(stackup)).slice(1);
  const ground = below.find((layer) => layer.name.toLowerCase() === name.toLowerCase());
  if (!ground) {
    const names = below.map((layer) => layer.name);
    return `"${name}" is not a copper layer under the line; ${suggest(name, names)}`;
  }
  return stackup.map((layer) => (layer === ground && layer !== below.at(-1) ? { ...ground, ground: true } : layer));
}

const isCopper = (input: unknown): boolean => /^\s*copper/i.test(String((input as { type?: unknown } | null)?.type));

const layerList = list(
  oneOf([dielectricLayer, copperLayer], (input) => Number(isCopper(input))),
  3,
  LIMITS.layers,
).transform((layers, context) => {
  const message = stackupFault(layers);
  if (!message) return withMasks(layers);
  context.issues.push({ code: 'custom', message, input: layers });
  return z.NEVER;
});

export const stackupField: Field<Stackup> = oneOf<Stackup>(
  [
    choice(Object.keys(STACKUPS) as StackupName[]).transform((name) => STACKUPS[name]),
    layerList,
    keys({ layers: layerList }).transform(({ layers }) => layers),
  ],
  (input) => (typeof input === 'string' ? 0 : Array.isArray(input) ? 1 : 2),
);

const writtenDielectric = ({ name, thicknessMm, er, tanD, atHz, fill, material, spacer }: Dielectric): object => ({
  type: 'dielectric',
  name,
  thickness: exactMm(thicknessMm),
  er,
  tanD,
  at: atHz && `${short(atHz / 1e6, 13)} MHz`,
  fill: fill === undefined ? undefined : `${short(100 * fill, 13)} %`,
  material,
  spacer: spacer === er < FOAM_ER ? undefined : spacer,
});

/** A stack as a spec lists it. */
export const writtenStackup = (stackup: Stackup): object[] =>
  stackup.flatMap((layer, at) => {
    if (layer.type === 'dielectric') return writtenDielectric(layer);
    const own = { type: 'copper', name: layer.name, thickness: exactMm(layer.thicknessMm) };
    const mask = layer.mask ? [writtenDielectric(layer.mask)] : [];
    return at === 0 ? [...mask, own] : [own, ...mask];
  });
