import { LIMITS } from '../../limits.js';
import { decodeText } from '../../text/decode.js';
import { formatOf } from './open.js';
import { spiceNetlist } from './spice/spice.js';

/** Whether a text has a spec's `device` key. */
export const namesDevice = (text: string): boolean => /(^|[{,])[ \t]{0,40}["']?device["']? ?:/m.test(text);

/** By content; the name decides only for a file that is neither a sound spec nor a known format. */
export function isCircuit(file: string, bytes: Uint8Array): boolean {
  const namedAsSpec = /\.(ya?ml|json)$/i.test(file);
  let text: string;
  try {
    text = decodeText(bytes, LIMITS.netlistBytes, file).text;
  } catch {
    return !namedAsSpec;
  }
  if (namesDevice(text)) return false;
  return formatOf(text) !== spiceNetlist || !(namedAsSpec || /^(targets|stackup):/m.test(text));
}
