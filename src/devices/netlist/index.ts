import { z } from 'zod/v4';
import { analyser } from '../../circuit/analyse.js';
import { ladderOf } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { GROUND } from '../../circuit/netlist.js';
import { isSpacer, planes } from '../../layout/stackup.js';
import { needsBridge } from '../../parts/process.js';
import { type Circuit, readCircuit } from '../../read/circuit/circuit.js';
import { choice, keys, line, list, oneOrList } from '../../read/spec/fields.js';
import { bandAround, type Device, type DeviceLoader } from '../device.js';
import type { Spec } from '../spec.js';
import { PART_NAMES, type Parts } from './choose.js';
import { netlistGoals, netlistLandmarks, unmatchedWarnings } from './figures.js';
import { recognise } from './known-cells.js';
import { ladderDimensions } from './ladder-printer.js';
import { printerFor, type WarningPrinter } from './print.js';
import { circuitLines, departures, difference } from './reading.js';
import { portOhms, type Targets, targetsFor, writtenTargets } from './targets.js';

const source = {
  netlist: line(1000).describe("A netlist or a schematic, by its path from the spec's folder"),
  ports: list(line(200), 2, 4).optional().describe("The two port nodes; or a lattice's in+, in-, out+, out-"),
  ground: oneOrList(line(200), 1, 20).optional().describe('The node or nodes that are the ground, besides 0'),
};

const part = choice(PART_NAMES).optional();

function deviceFor(circuit: Circuit, parts: Parts): Device<Targets> {
  const lumped = circuit.components.filter(({ kind }) => kind !== 'T');
  const netlistOf = ({ elements, targets: own }: Spec<Targets>): Netlist => ({
    components: circuit.components.map((component) => ({
      ...component,
      value: elements[component.element] ?? component.value,
    })),
    couplings: circuit.couplings,
    ports: circuit.ports.map((node, k) => ({ node, impedanceOhm: portOhms(own, circuit.ports.length)[k] })),
  });
  const { sections } = ladderOf(circuit.components, circuit.ports[0], circuit.ports[1]);
  const known = Object.keys(parts).length === 0 ? recognise(sections) : undefined;

  const printers = new WeakMap<Spec, WarningPrinter>();
  function printer(spec: Spec<Targets>): WarningPrinter {
    const make = (): WarningPrinter =>
      printerFor({
        spec,
        band: spec.targets.band,
        netlist: netlistOf(spec),
        places: circuit.places,
        parts,
        asCell: !!known,
      });
    return printers.get(spec) ?? (printers.set(spec, make()).get(spec) as WarningPrinter);
  }

  return {
    // The circuit counts among the targets, so that a tuning goes stale when it changes.
    targets: targetsFor(circuit).transform((own) => ({
      ...own,
      parts,
      circuit: circuit.components.map(({ name, nodes, value, ...rest }) => [
        name,
        nodes,
        value,
        'impedanceOhm' in rest && rest.impedanceOhm,
      ]),
    })),
    elements: Object.fromEntries(
      lumped.map(({ element }) => [element, `${circuit.places[element].file}:${circuit.places[element].line}`]),
    ),
    dimensions: {
      ...ladderDimensions(circuit, sections),
      ...Object.fromEntries(
        Object.entries(known?.device.dimensions ?? {}).map(([name, info]) => [name, { ...info, paper: undefined }]),
      ),
    },
    defaults: { stackup: known?.device.defaults.stackup ?? 'rt5880-three-layer', cells: 1, connectors: 'sma' },
    maxCells: 1,
    stackupFault: (stackup) =>
      !stackup.some(isSpacer) || !needsBridge(stackup)
        ? undefined
        : "a netlist needs one board, or the paper's suspended stack; try ro4350b-two-layer or rt5880-three-layer",
    sweep: (own) => bandAround([own.band.fromHz, own.band.toHz], 1.06, 1.06),
    centreHz: (own) => Math.sqrt(own.band.fromHz * own.band.toHz),

    synthesize(spec) {
      const elements = Object.fromEntries(netlistOf(spec).components.map(({ element, value }) => [element, value]));
      return {
        elements,
        printed: elements,
        model: 'ideal circuit: the netlist as read',
        circuit: circuitLines(circuit, netlistOf(spec)),
        warnings: [
          ...circuit.notes,
          ...departures(circuit, portOhms(spec.targets, circuit.ports.length), spec.targets.band),
          ...unmatchedWarnings(analyser(netlistOf(spec)), spec.targets.band, spec.targets.returnLoss),
        ],
      };
    },
    netlist: netlistOf,
    cells: () => [],
    goals: (spec) => netlistGoals(analyser(netlistOf(spec)), spec.targets.band, spec.targets.returnLoss),
    landmarks: (spec, response) => netlistLandmarks(analyser(netlistOf(spec)), spec.targets.band, response),

    vias: ({ board, stackup }) => ({
      through:
        board.connectors !== 'none' ||
        planes(stackup).length > 1 ||
        lumped.some(({ kind, nodes }) => kind === 'L' && nodes.includes(GROUND)),
      blind: lumped.some(
        ({ kind, nodes, element }) =>
          kind === 'C' && !nodes.includes(GROUND) && (parts[element] ?? 'plates') === 'plates',
      ),
    }),
    asPrinted: (spec, printed) => printer(spec).cell ?? printed,
    size: (spec, _process, _printed, sizer) => printer(spec).size(sizer),
    implied: (spec, _process, d) => printer(spec).implied(d),
    warnings(spec, _process, d) {
      const drawn = printer(spec).cell && printer(spec).core(d).netlist;
      const change = drawn && difference(netlistOf(spec), drawn, spec.targets.band);
      return change
        ? [`the paper's cell is not quite this circuit: by the ideal lumped circuit, at worst ${change}`]
        : [...printer(spec).warnings];
    },
    movable: (name, d, spec) => printer(spec).movable(name, d),
    slacks: (spec, _process, d) => printer(spec).slacks(d),
    core: (spec, _process, d) => printer(spec).core(d),
  };
}

export const netlist: DeviceLoader = {
  keys: {
    ...source,
    parts: z
      .record(z.string(), choice(PART_NAMES))
      .optional()
      .describe('The printed part for an element, in place of the one chosen'),
  },
  targets: writtenTargets,
  load(data, { read, invalid }) {
    const given = z.object(source).safeParse(data).data;
    if (!given) return undefined;
    const named = { ports: given.ports, ground: given.ground === undefined ? undefined : [given.ground].flat() };
    const circuit = readCircuit(given.netlist.replaceAll('\\', '/'), named, read, (key, message, example) =>
      invalid(
        [key],
        `${message}${example ? `. For example: ${key}: ${JSON.stringify(example).replaceAll('","', '", "')}` : ''}`,
      ),
    );
    const partsField = keys(Object.fromEntries(circuit.components.map(({ element }) => [element, part]))).optional();
    const parts = (partsField.safeParse((data as { parts?: unknown }).parts).data ?? {}) as Parts;
    return { device: deviceFor(circuit, parts), keys: { ...source, parts: partsField } };
  },
};
