import { z } from 'zod/v4';
import { coppers, dielectrics, mainBoard, type Stackup } from '../../layout/stackup.js';
import { LIMITS } from '../../limits.js';
import { count, type Field, frequency, impedance, keys, line, list, oneOf, quantity } from '../../read/spec/fields.js';
import type { Path } from '../../read/spec/yaml-tree.js';
import { suggest } from '../../text/suggest.js';

const file = line(2000);
const layer = line(LIMITS.nameLength);
const coordinate = quantity('length', '-10 m', '10 m');
const socket = quantity('length', '0.01 mm', '10 mm').describe('For wire posts: how deep they stand in the board');
// Not z.record, which takes a map with the key "constructor" for an instance of a class.
const filesByLayer: Field<Record<string, string>> = z
  .object(
    {},
    {
      error: (issue) =>
        `${issue.input === undefined ? 'is missing; give' : 'must be'} a map such as { top: board-F_Cu.gbr }`,
    },
  )
  .catchall(file);

export const ARTWORK_KEYS = {
  copper: filesByLayer.describe("A Gerber file for each copper layer, by its name; the ground's is optional"),
  drills: list(keys({ file, from: layer, to: layer, socket: socket.optional() }), 0, 32)
    .default([])
    .describe('Excellon files, each with the layers that its holes join'),
  outline: oneOf<string | Record<string, string>>([file, filesByLayer], (input) => Number(typeof input !== 'string'))
    .optional()
    .describe("The Gerber file of the board's profile, or one for each dielectric by its name"),
  ports: list(keys({ layer, at: list(coordinate, 2), impedance: impedance.default(50) }), 1, 8).describe(
    "Each is a point on the straight end of a strip, in the Gerber files' coordinates",
  ),
  sweep: keys({ from: frequency, to: frequency, points: count(2, LIMITS.sweepPoints).default(451) }),
};

export type ArtworkKeys = z.output<z.ZodObject<typeof ARTWORK_KEYS>> & { readonly stackup: Stackup };

function socketFault(
  stackup: Stackup,
  ends: readonly string[],
  depthMm: number,
  drills: ArtworkKeys['drills'],
): string | false {
  const [top, base] = mainBoard(stackup);
  const isAbove = (name: string): boolean => !mainBoard(stackup).some((own) => own.name === name);
  if (!ends.includes(top.name) || !ends.some(isAbove))
    return `only a post from above a spacer down to ${top.name} has a socket`;
  if (drills.some((other) => other.socket && other.socket !== depthMm)) return 'all sockets must be equally deep';
  return depthMm >= base.thicknessMm && `this must be less than the ${base.thicknessMm} mm of ${base.name}`;
}

/** What is wrong between the keys, once each is sound by itself. */
export function keyFaults({ stackup, copper, drills, outline, ports, sweep }: ArtworkKeys): [Path, string][] {
  const names = coppers(stackup).map(({ name }) => name);
  const slabs = dielectrics(stackup).map(({ name }) => name);
  const unknown = (name: string, known = names, kind = 'copper'): string | false =>
    !known.includes(name) && `"${name}" is not a ${kind} layer of the stackup; ${suggest(name, known)}`;
  const absent = names.slice(0, -1).filter((name) => !Object.hasOwn(copper, name));
  const faults: [Path, string | false][] = [];
  for (const name of Object.keys(copper)) faults.push([['copper', name], unknown(name)]);
  if (absent.length > 0 && !faults.some(([, fault]) => fault))
    faults.push([['copper'], `give a Gerber file for ${absent.join(' and ')} too, or a stackup without that layer`]);
  drills.forEach(({ from, to, socket: depthMm }, k) => {
    if (depthMm) faults.push([['drills', k, 'socket'], socketFault(stackup, [from, to], depthMm, drills)]);
    faults.push([['drills', k, 'from'], unknown(from)]);
    faults.push([['drills', k, 'to'], unknown(to) || (from === to && 'a hole joins two different layers')]);
  });
  for (const name of typeof outline === 'object' ? Object.keys(outline) : [])
    faults.push([['outline', name], unknown(name, slabs, 'dielectric')]);
  ports.forEach(({ layer: name }, k) => {
    const onGround = name === names.at(-1) && 'the last copper is the ground, and a port lies on a strip above it';
    faults.push([['ports', k, 'layer'], unknown(name) || onGround]);
  });
  faults.push([['sweep'], sweep.from >= sweep.to && '"from" must be below "to"']);
  return faults.filter((fault): fault is [Path, string] => fault[1] !== false);
}
