// From bare boards to a device, in order. A number in brackets is an item of the hardware list.
import { toMm } from '../layout/geometry.js';
import { islandAt, islandsOn, joinedBy } from '../layout/islands.js';
import type { Layout } from '../layout/layout.js';
import { planes } from '../layout/stackup.js';
import { groupBy } from '../math/arrays.js';
import { FILLET_MM } from '../process/sockets.js';
import { short } from '../text/units.js';
import { PARTS_LIST } from './fab-names.js';
import { type Hardware, hardwareOf, stackHeightMm } from './hardware.js';
import { holesOf, placeText, postsOf } from './holes.js';
import type { Order } from './order.js';
import { listedChips, solderLines } from './parts-list.js';

/** What an ohmmeter finds, where copper alone decides it. */
function ohmmeterStep(layout: Layout): string | false {
  if (layout.chips || layout.pieces) return false;
  const joined = joinedBy(
    layout,
    layout.holes.filter(({ kind }) => kind !== 'alignment'),
  );
  const ground = joined.find(islandsOn(layout, planes(layout.stackup)[0].name)[0]);
  const nets = groupBy(layout.ports, ({ layer, from, to }) => {
    const island = islandAt(layout, layer, { x: from.x, y: Math.round((from.y + to.y) / 2) });
    return island && joined.find(island);
  });
  const findings = [...nets].map(([net, ports]) => {
    const names = ports.map(({ number }) => `P${number}`).join(' and ');
    if (ports.length > 1)
      return `${names} are shorted ${net === ground ? 'to ground' : 'together, and open to all else'}`;
    return `${names} is ${net === ground ? 'shorted to ground' : 'open to all else'}`;
  });
  return `Check with an ohmmeter: ${findings.join('; ')}.`;
}

export function benchSteps({ layout, panel }: Order): string[] {
  const hardware = hardwareOf(layout);
  if (hardware.length === 0 && !layout.chips) return [];
  const of = (kind: Hardware['kind']): Hardware[] => hardware.filter((own) => own.kind === kind);
  const item = (kind: Hardware['kind']): string =>
    `(${of(kind)
      .map((own) => hardware.indexOf(own) + 1)
      .join(', ')})`;
  // A panel's places are not its boards'.
  const places = (kind: Hardware['kind']): string =>
    layout.pieces
      ? ''
      : ` at ${of(kind)
          .flatMap((own) => own.places.map(placeText))
          .join(', ')}`;
  const [[post], [, spacer]] = [postsOf(layout), layout.parts];
  const relief = post && holesOf(layout, spacer).find(({ kind }) => kind === 'post');
  const seat = post?.socketNm
    ? `to the floor of its socket, ${short(toMm(post.socketNm))} mm deep,`
    : 'on the main line, marked through the bridge laid on its screws,';
  const steps = [
    layout.pieces && 'Cut each board from its panel, and file its tabs flush.',
    of('jack').length > 0 &&
      `Push each jack ${item('jack')} against the board's edge, with its pin centred on the line${places('jack')}. Solder the pin, and the legs on both faces.`,
    ...solderLines(listedChips(layout, panel?.labels)).map((line) => `${line} ${PARTS_LIST} gives the places.`),
    ...(post && relief
      ? [
          `Stand a wire ${item('wire')} upright ${seat}${places('wire')}. Solder it to the line with a fillet ${FILLET_MM} mm high and wide, and clean off the flux.`,
          `Lay the spacer over the wires, which pass its Ø${toMm(relief.diameterNm)} mm reliefs. One screw hole is out of line, so it fits one way only. It must lie flat: if not, take solder away.`,
          `Lay the bridge on it, copper side up, with the wires through its Ø${toMm(post.diameterNm)} mm holes.`,
          `Fit the screws ${item('screw')} from above, with washers ${item('washer')} under their heads and nuts ${item('nut')} below,${places('screw')}. Tighten only until the bridge lies flat: over all copper the stack is ${short(stackHeightMm(layout), 3)} mm.`,
          'Solder each wire to the bridge, briefly so that its foot does not melt, and cut it off at the joint.',
        ]
      : []),
    ohmmeterStep(layout),
  ];
  return steps.filter((step) => typeof step === 'string');
}
