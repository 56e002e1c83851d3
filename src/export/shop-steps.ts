// The order of work that the design assumes of a custom shop. It decides the finished copper.
import type { Layout } from '../layout/layout.js';
import { type Copper, coppers, type Dielectric, dielectrics, type Layer } from '../layout/stackup.js';
import { FINISH_NAMES, finishedCopperMm } from '../process/describe.js';
import { isPtfe } from '../process/laminates.js';
import { tolerancesOf } from '../process/tolerances.js';
import { short } from '../text/units.js';
import { sizeMm } from './fab-files.js';
import { copperFileName, partFileName, SPACER_CUT, testNetlistName } from './fab-names.js';
import { thicknessMm } from './gerber-job.js';
import { drillRows } from './holes.js';
import type { Order } from './order.js';

const sheetText = ({ name, material = 'dielectric', thicknessMm: mm }: Dielectric): string =>
  `${name} (${material}, ${short(mm)} mm)`;

/** Two PTFE sheets that the stack sets on each other, with no film to bond them. */
export function unbonded({ parts: [{ layers }] }: Layout): [Dielectric, Dielectric] | undefined {
  const [upper, lower, ...more] = dielectrics(layers);
  return lower && more.length === 0 && isPtfe(upper) && isPtfe(lower) ? [upper, lower] : undefined;
}

/** None for a pooled service, which has its own. */
export function shopSteps({ layout, service, quote }: Order): string[] {
  if (!quote) return [];
  const naming = service?.order.names;
  const [main, spacer, bridge] = layout.parts;
  const rows = drillRows(layout, naming);
  const holes = (...uses: string[]): string =>
    rows
      .filter(({ use }) => uses.includes(use))
      .map(({ text, file }) => `${text} (${file})`)
      .join('; ');
  const artwork = (layers: readonly Copper[]): string =>
    layers
      .map(
        (layer) =>
          `${layer.name} (${copperFileName(layout, layer.name, naming)}, ${short(1e3 * finishedCopperMm(layout, layer))} µm)`,
      )
      .join(' and ');
  const size = (part: typeof main): string => `${sizeMm(part).join(' × ')} mm`;
  const [copper, sheets] = [coppers(main.layers), dielectrics(main.layers)];
  const isPtfeLayer = (layer: Layer): boolean => layer.type === 'dielectric' && isPtfe(layer);
  const plating = `${main.layers.some(isPtfeLayer) ? 'Activate the PTFE in the holes, and plate' : 'Plate'}${layout.process.platingMm > 0 ? ` ${short(1e3 * layout.process.platingMm)} µm` : ' them'}.`;
  const steps = [
    holes('blind') && `Drill ${sheetText(sheets[0])} alone: ${holes('blind')}. ${plating}`,
    copper.length > 2 && `Etch ${artwork(copper.slice(1, -1))}.`,
    sheets.length > 1
      ? `Press, from the top, ${sheets.map(sheetText).join(', ')}. A face with no artwork is bare.${unbonded(layout) ? ' The stack names no film: fuse them, or agree on one first.' : ''}`
      : `Start from ${sheetText(sheets[0])}.`,
    holes('through') && `Drill ${holes('through')}. ${plating}`,
    `Etch ${artwork([copper[0], copper[copper.length - 1]])}.`,
    `Apply mask and legend as in their files. Finish: ${FINISH_NAMES[layout.process.finish]}.`,
    `Drill ${holes('socket', 'alignment', 'in the tabs')}.`,
    `Rout to ${size(main)} (${partFileName(main, 'outline', naming)}). Over its copper the board is ${short(thicknessMm(layout, main), 3)} mm thick.`,
    `Test it against ${testNetlistName(main)}.`,
    bridge &&
      `Bridge: etch ${artwork(coppers(bridge.layers))} on ${dielectrics(bridge.layers).map(sheetText).join(' and ')}, and strip its other face. Drill the alignment holes and ${holes('post')}. Cut to ${size(bridge)}.`,
    spacer &&
      `Spacer: buy or mill ${dielectrics(spacer.layers).map(sheetText).join(' and ')} to ±${short(1e3 * tolerancesOf(layout).spacerMm)} µm. Cut it to ${size(spacer)} by ${SPACER_CUT}, which has the alignment holes and the reliefs.`,
  ];
  return steps.filter((step): step is string => typeof step === 'string' && step !== '');
}
