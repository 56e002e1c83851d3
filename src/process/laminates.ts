import type { Dielectric } from '../layout/stackup.js';

interface Laminate {
  /** Where its data sheet gives εr and tan δ. */
  readonly atHz: number;
  /** Rms, of the bonded face of its standard foil. */
  readonly roughnessMm: number;
  /** Of εr, each way. */
  readonly erTolerance: number;
}

const FR4: Laminate = { atHz: 1e9, roughnessMm: 0.0015, erTolerance: 0.2 };
const BY_MATERIAL: readonly (readonly [RegExp, Laminate])[] = [
  [/\bRO ?4\d{3}/i, { atHz: 10e9, roughnessMm: 0.003, erTolerance: 0.05 }],
  [/\bRO ?3\d{3}/i, { atHz: 10e9, roughnessMm: 0.0022, erTolerance: 0.04 }],
  [/duroid|\b(RT ?)?5880|CuClad ?6700/i, { atHz: 10e9, roughnessMm: 0.0022, erTolerance: 0.02 }],
];

/** What a layer's `material` implies. One that is not known is taken for FR-4. */
export function laminateOf({ material = '', atHz }: Dielectric): Laminate {
  const known = BY_MATERIAL.find(([name]) => name.test(material))?.[1] ?? FR4;
  return { ...known, atHz: atHz ?? known.atHz };
}

/** PTFE needs its holes treated before plating, and does not bond to itself in an ordinary press. */
export const isPtfe = ({ material = '' }: Dielectric): boolean =>
  /\bRO ?3\d{3}|duroid|\b(RT ?)?5880|PTFE|Teflon/i.test(material);
