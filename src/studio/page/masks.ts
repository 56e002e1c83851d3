// A mask of each type to start from.
import { type Data, withValue } from './spec-edits.js';

export const MASKS = {
  'low-pass': { pass: { to: '470 MHz' }, stop: [{ from: '860 MHz', to: '1500 MHz', loss: '35 dB' }] },
  'high-pass': { pass: { from: '400 MHz', to: '1000 MHz' }, stop: [{ to: '200 MHz', loss: '35 dB' }] },
  'band-pass': {
    pass: { from: '2.4 GHz', to: '2.5 GHz' },
    stop: [
      { to: '2 GHz', loss: '25 dB' },
      { from: '3 GHz', to: '4 GHz', loss: '25 dB' },
    ],
  },
  'band-stop': { pass: { from: '60 MHz', to: '160 MHz' }, stop: [{ from: '88 MHz', to: '108 MHz', loss: '25 dB' }] },
} as const satisfies Record<string, Record<string, Data>>;

export type MaskType = keyof typeof MASKS;
export const MASK_TYPES = Object.keys(MASKS) as MaskType[];

/** One type's bands make no sense for another, and nor does its form. */
export const withMaskType = (text: string, type: MaskType): string =>
  Object.entries({ type, ...MASKS[type], form: undefined }).reduce(
    (own, [key, value]) => withValue(own, ['targets', key], value),
    text,
  );

export function maskSpec(type: MaskType): string {
  // FR-4 loses too much for a narrow printed band.
  const service = type === 'band-pass' ? 'jlcpcb-2-layer-ro4350b' : 'jlcpcb-2-layer';
  const text = withMaskType(`version: 1\nname: my ${type}\ndevice: filter\nservice: ${service}\n`, type);
  return `${text}  returnLoss: 12 dB\n  loss: 3 dB\n`;
}
