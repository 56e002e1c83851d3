import { z } from 'zod/v4';
import { analyser } from '../../circuit/analyse.js';
import { junctionsOf } from '../../circuit/junctions.js';
import { ladderOf } from '../../circuit/ladder.js';
import type { Netlist } from '../../circuit/netlist.js';
import { GROUND } from '../../circuit/netlist.js';
import { isSpacer, planes } from '../../layout/stackup.js';
import { mapValues } from '../../math/arrays.js';
import { needsBridge } from '../../parts/process.js';
import { type Circuit, readCircuit } from '../../read/circuit/circuit.js';
import { choice, keys, line, list, oneOrList } from '../../read/spec/fields.js';
import { bandAround, type Device, type DeviceLoader } from '../device.js';
import { perStack } from '../per-stack.js';
import type { Spec } from '../spec.js';
import { leakWarnings } from '../stop-bands.js';
import { edgesNear, edgesOf } from './as-filter.js';
import { PART_NAMES, type Parts } from './choose.js';
import { anyPrinter, equivalentDimensions } from './equivalents.js';
import { type Ideal, netlistGoals, netlistLandmarks, unmatchedWarnings, unstoppedWarnings } from './figures.js';
import { recognise } from './known-cells.js';
import { ladderDimensions } from './ladder-dimensions.js';
import { portGoals } from './port-goals.js';
import { circuitLines, departures, difference } from './reading.js';
import { portOhms, type Targets, targetsFor, writtenTargets } from './targets.js';

const source = {
  netlist: line(1000).describe("A netlist or a schematic, by its path from the spec's folder"),
  ports: list(line(200), 2, 4).optional().describe("Two to four port nodes; or a lattice's in+, in-, out+, out-"),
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
  const isTwoPort = circuit.ports.length === 2;
  const mayBeCell = isTwoPort && !circuit.couplings?.length && Object.keys(parts).length === 0;
  const known = mayBeCell
    ? recognise(ladderOf(circuit.components, circuit.ports[0], circuit.ports[1]).sections)
    : undefined;
  const ownDimensions = {
    ...ladderDimensions(circuit.components),
    ...mapValues(known?.device.dimensions ?? {}, (info) => ({ ...info, paper: undefined })),
  };
  const printer = perStack(
    (spec: Spec<Targets>) => {
      const job = {
        spec,
        band: spec.targets.band,
        netlist: netlistOf(spec),
        places: circuit.places,
        parts,
        asCell: !!known && (spec.drawn?.form ?? 'cell') === 'cell',
      };
      return anyPrinter(job, spec.targets, ownDimensions);
    },
    ({ dimensions }) => known && dimensions,
  );
  const idealOf = (spec: Spec<Targets>): Ideal => analyser(netlistOf(spec));
  const goalsOf = perStack((spec: Spec<Targets>) =>
    (isTwoPort ? netlistGoals : portGoals)(idealOf(spec), spec.targets),
  );

  return {
    // The circuit counts among the targets, so that a tuning goes stale when it changes.
    targets: targetsFor(circuit).transform((own) => ({
      ...own,
      parts,
      couplings: circuit.couplings?.length ? circuit.couplings : undefined,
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
      ...equivalentDimensions({ ...circuit, ports: circuit.ports.map((node) => ({ node, impedanceOhm: 1 })) }),
      ...ownDimensions,
    },
    defaults: { stackup: known?.device.defaults.stackup ?? 'rt5880-three-layer', cells: 1, connectors: 'sma' },
    maxCells: 1,
    stackupFault: (stackup) =>
      !stackup.some(isSpacer) || !needsBridge(stackup)
        ? undefined
        : "a netlist needs one board, or the paper's suspended stack; try ro4350b-two-layer or rt5880-three-layer",
    sweep: ({ band, stop = [] }) =>
      bandAround(
        [band, ...stop].flatMap(({ fromHz, toHz }) => [fromHz, toHz]),
        1.06,
        1.06,
      ),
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
          ...unmatchedWarnings(idealOf(spec), spec.targets.band, spec.targets.returnLoss),
          ...unstoppedWarnings(idealOf(spec), spec.targets),
          ...leakWarnings(spec.targets.stop ?? []),
        ],
      };
    },
    netlist: netlistOf,
    cells: () => [],
    goals: goalsOf,
    landmarks: (spec, response) => (isTwoPort ? netlistLandmarks(idealOf(spec), spec.targets.band, response) : []),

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
    asPrinted: (spec, printed) => printer(spec).values(printed),
    size: (spec, _process, _printed, sizer) => printer(spec).size(sizer),
    implied: (spec, _process, d) => printer(spec).at(d).implied(d),
    warnings(spec, _process, d) {
      const own = printer(spec).at(d);
      const drawn = own.cell && own.core(d).netlist;
      const change = drawn && difference(netlistOf(spec), drawn, spec.targets.band);
      return change
        ? [`the paper's cell is not quite this circuit: by the ideal lumped circuit, at worst ${change}`]
        : [...own.warnings];
    },
    choices: (spec, d) => printer(spec).at(d).choices,
    outlook(spec, d) {
      // A matching network has an edge somewhere too, but is no filter.
      const isMatch = new Set(portOhms(spec.targets, 2)).size > 1;
      const edges = isTwoPort ? (isMatch ? edgesOf : edgesNear)(idealOf(spec), spec.targets.band) : undefined;
      const lines = edges && printer(spec).at(d).lines?.(d);
      return lines && { edges, lines };
    },
    movable: (name, d, spec) => printer(spec).at(d).movable(name, d),
    slacks: (spec, _process, d) => printer(spec).at(d).slacks(d),
    core: (spec, _process, d) => printer(spec).at(d).core(d),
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
    const junctions = circuit.ports.length > 2 ? junctionsOf(circuit.components, circuit.ports) : [];
    if (typeof junctions === 'string') throw invalid(['netlist'], junctions);
    const partsField = keys(Object.fromEntries(circuit.components.map(({ element }) => [element, part]))).optional();
    const parts = (partsField.safeParse((data as { parts?: unknown }).parts).data ?? {}) as Parts;
    return { device: deviceFor(circuit, parts), keys: { ...source, parts: partsField } };
  },
};
