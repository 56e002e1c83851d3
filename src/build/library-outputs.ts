// What puts a design into the user's own board.
import { type Design, processFor } from '../design/design.js';
import { Bench } from '../devices/strips/bench.js';
import { recall, type Store } from '../engines/store.js';
import { describeLayer } from '../export/fab-notes.js';
import { kicadFootprint, kicadSymbol, LIBRARY } from '../export/kicad/library.js';
import { listedChips, solderLines } from '../export/parts-list.js';
import { revisionOf } from '../export/revision.js';
import { touchstone } from '../export/touchstone.js';
import { type Inset, insetFault, insetOf } from '../layout/inset.js';
import { planes } from '../layout/stackup.js';
import { complex, exp, mul } from '../math/complex.js';
import { LIGHT_MM_PER_S, TWO_PI } from '../math/constants.js';
import type { Network } from '../network/network.js';
import { sweptMicrostrip } from '../parts/microstrip.js';
import { FINISH_NAMES } from '../process/describe.js';
import { solidOf } from '../process/solid.js';
import { wrap } from '../text/plain-text.js';
import { short } from '../text/units.js';
import type { Output } from './outputs.js';

const FOLDER = 'em/kicad/library';

/** The revision keeps two designs apart in one library. */
const nameOf = ({ spec, layout }: Design): string => `${spec.device}_${revisionOf(layout)}`;

/** With each feed taken for a matched line. On `filter` that is within 0.031 in S of solving the copper cut off at the pads. */
export function atPads(design: Design, { ports }: Inset, network: Network): Network {
  const process = processFor(design.spec);
  const feeds = ports.map(({ port: { feed, impedanceOhm }, feedMm }) => ({
    feedMm,
    lineAt: sweptMicrostrip(process, feed.widthMm),
    q: new Bench(process, impedanceOhm, feed.widthMm).q(feed.widthMm),
  }));
  const s = network.s.map((own, k) => {
    const hz = network.frequenciesHz[k];
    const undone = feeds.map(({ feedMm, lineAt, q }) => {
      const angleRad = (TWO_PI * hz * feedMm * Math.sqrt(lineAt(hz).erEff)) / LIGHT_MM_PER_S;
      return exp(complex(angleRad / (2 * q), angleRad));
    });
    return own.map((row, i) => row.map((wave, j) => mul(wave, mul(undone[i], undone[j]))));
  });
  return { ...network, s };
}

/** `cautions` say why the design should not be ordered. */
export function libraryOutputs(design: Design, store: Store, cautions: readonly string[]): Output[] {
  const { spec, layout } = design;
  const fault = insetFault(layout);
  if (fault) return [[`${FOLDER}/README.md`, `This design has no footprint, since ${fault}.\n`]];
  const [inset, name] = [insetOf(layout), nameOf(design)];
  const stack = spec.service?.title ?? spec.stackName ?? 'its own stack';
  const layers = layout.stackup.map((layer) => describeLayer(layout, layer));
  const warning = cautions.map((caution) => `DO NOT ORDER: ${caution}.`);
  const description = [...warning, `${spec.name}, for ${stack} only: ${layers.join('; ')}.`].join(' ');
  const whole = recall(store, solidOf(layout)).find(({ network }) => network.s[0][0].length === network.s[0].length);
  const response = `${name}.s${layout.ports.length}p`;
  const notes = [
    ...warning,
    `This footprint holds only on the stack that it was drawn for, ${stack}, finished in ${FINISH_NAMES[layout.process.finish]}:`,
    ...layers.map((layer) => `- ${layer}`),
    `Add ${LIBRARY}.pretty and ${LIBRARY}.kicad_sym to KiCad 7 or later, as libraries named ${LIBRARY}, and place ${name} on the top side. Fill the layer that stands for "${planes(layout.stackup)[0].name}" with ground under all of it. Its rule areas keep other copper away, and its mask is part of the circuit.`,
    ...inset.ports.map(
      ({ port }) =>
        `- Pad ${port.number} takes a track ${short(port.feed.widthMm)} mm wide, straight out, for ${short(port.impedanceOhm)} ohm.`,
    ),
    ...solderLines(listedChips(layout)).map((line) => `${line} KiCad's BOM will not list it.`),
    whole
      ? `${response} is the response between the centres of the pads.`
      : `For the response at the pads, run "etchwave simulate SPEC --engine mom" and build again.`,
  ];
  const model = `${whole?.model}, less the feeds by the line model`;
  return [
    [`${FOLDER}/${LIBRARY}.pretty/${name}.kicad_mod`, kicadFootprint(layout, inset, spec.rules, { name, description })],
    [`${FOLDER}/${LIBRARY}.kicad_sym`, kicadSymbol(inset, { name, description })],
    [`${FOLDER}/README.md`, `${notes.map((note) => wrap(note, 120).join('\n')).join('\n\n')}\n`],
    ...(whole
      ? [[`${FOLDER}/${response}`, touchstone(atPads(design, inset, whole.network), spec.name, model)] as const]
      : []),
  ];
}
