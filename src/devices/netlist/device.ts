// The device for one circuit that has been read.

import { analyser } from '../../circuit/analyse.js';
import { dcPathsOf } from '../../circuit/dc.js';
import type { Netlist } from '../../circuit/netlist.js';
import { GROUND, isLine } from '../../circuit/netlist.js';
import { wholeLadder } from '../../circuit/whole-ladder.js';
import { NotOnThisStack } from '../../errors.js';
import { isSpacer, planes } from '../../layout/stackup.js';
import { mapValues } from '../../math/arrays.js';
import type { Goal } from '../../network/goals.js';
import { loadReflection } from '../../network/load.js';
import { needsBridge } from '../../parts/process.js';
import type { Circuit } from '../../read/circuit/circuit.js';
import { bandAround, type Device } from '../device.js';
import { partsNear, type Reactance } from '../lumped/shopping.js';
import { lazily, perElements, perStack } from '../per-stack.js';
import { drawnFor, type Spec } from '../spec.js';
import { leakWarnings } from '../stop-bands.js';
import { LINE_MODEL } from '../strips/wiring.js';
import { edgesNear, edgesOf } from './as-filter.js';
import type { Parts } from './choose.js';
import { LOAD_PLANE } from './ends.js';
import { anyPrinted, equivalentDimensions } from './equivalents.js';
import { type Ideal, remembered } from './features.js';
import { contrastGoals, netlistGoals, netlistLandmarks } from './goals.js';
import { recognise } from './known-cells.js';
import { ladderDimensions, valueDimensions } from './ladder-dimensions.js';
import { loadedGoals, sampledLoad, withLoad } from './load.js';
import { lossFault, lossyChips, lossyCircuit } from './loss.js';
import { portGoals } from './port-goals.js';
import { printOrBuy } from './print-or-buy.js';
import { circuitLines, departures, difference } from './reading.js';
import { plainLineDoubts, unjudgedNotchWarnings, unmatchedWarnings, unstoppedWarnings } from './target-warnings.js';
import { portOhms, type Targets, targetsFor } from './targets.js';
import { isMeant, onStack, typedLineNotes } from './typed-lines.js';
import { WithChips } from './with-chips.js';

/** What a spec says of its circuit's printing. */
interface Wishes {
  readonly parts: Parts;
  /** Whether the circuit is as it is only by an older release's guesses. */
  guesses(): boolean;
  readonly keepsDc: boolean;
}

export function deviceFor(circuit: Circuit, { parts, guesses, keepsDc }: Wishes): Device<Targets> {
  const lumped = circuit.components.filter((own) => !isLine(own));
  const netlistOf = ({ elements, targets: own }: Pick<Spec<Targets>, 'elements' | 'targets'>): Netlist => ({
    components: circuit.components.map((component) => ({
      ...component,
      value: elements[component.element] ?? component.value,
    })),
    couplings: circuit.couplings,
    ports: circuit.ports.map((node, k) => ({ node, impedanceOhm: portOhms(own, circuit.ports.length)[k] })),
  });
  const isTwoPort = circuit.ports.length === 2;
  const mayBeCell = isTwoPort && !circuit.couplings?.length && Object.keys(parts).length === 0;
  const sections = mayBeCell ? wholeLadder(circuit.components, circuit.ports) : undefined;
  const known = sections && recognise(sections);
  const ownDimensions = {
    ...ladderDimensions(circuit.components),
    ...mapValues(known?.device.dimensions ?? {}, (info) => ({ ...info, paper: undefined })),
  };
  const paths = dcPathsOf(
    { ...circuit, ports: circuit.ports.map((node) => ({ node, impedanceOhm: 1 })) },
    circuit.supplies,
  );
  const dc = keepsDc ? paths : undefined;
  const isLineAtDc = paths.map(({ is }) => is).join() === 'shorted,open,open';
  const idealOf = perElements<Targets, Ideal>((spec) => remembered(analyser(netlistOf(spec))));
  const goalsOf = perElements<Targets, Goal[]>((spec) =>
    spec.targets.load
      ? loadedGoals(idealOf(spec), spec.targets, spec.targets.load)
      : (isTwoPort ? netlistGoals : portGoals)(idealOf(spec), spec.targets),
  );
  const lossyOf = perStack((spec: Spec<Targets>) => lossyCircuit(spec, netlistOf(spec)));
  const printer = perStack(
    (spec: Spec<Targets>) => {
      const job = {
        spec,
        band: spec.targets.band,
        netlist: {
          ...netlistOf(spec),
          components: onStack(netlistOf(spec).components, circuit, drawnFor(spec).stackup),
        },
        places: circuit.places,
        parts,
        inPhase: () => [...new Set(goalsOf(spec).flatMap(({ outputs = [] }) => outputs))],
        asCell: !!known && !spec.targets.load && (spec.drawn?.form ?? 'cell') === 'cell',
      };
      const printed = lazily(() => anyPrinted(job, { ideal: idealOf(spec), targets: spec.targets, dc }, ownDimensions));
      return printOrBuy(job, printed, new WithChips(job, () => goalsOf(spec)), () => {
        const lossy = lossyOf(spec);
        const fault = lossy && lossFault(lossy, goalsOf(spec), 'a laminate with less loss');
        if (fault) throw new NotOnThisStack(`${fault}.`);
      });
    },
    ({ dimensions }) => known && dimensions,
  );

  return {
    // The circuit counts among the targets, so that a tuning goes stale when it changes.
    targets: (read) =>
      targetsFor(circuit, read).transform((own) => ({
        ...own,
        load: circuit.load ? sampledLoad(circuit.load, own.band) : own.load,
        parts,
        couplings: circuit.couplings?.length ? circuit.couplings : undefined,
        circuit: circuit.components.map(({ name, nodes, value, ...rest }) => [
          name,
          nodes,
          value,
          rest.kind === 'P' ? [rest.evenOhm, rest.oddOhm, rest.skew] : 'impedanceOhm' in rest && rest.impedanceOhm,
          ...('typed' in rest ? [rest.typed] : []),
        ]),
      })),
    elements: Object.fromEntries(
      lumped.map(({ element }) => [element, `${circuit.places[element].file}:${circuit.places[element].line}`]),
    ),
    dimensions: {
      ...equivalentDimensions({ ...circuit, ports: circuit.ports.map((node) => ({ node, impedanceOhm: 1 })) }),
      ...ownDimensions,
      ...valueDimensions(circuit.components),
    },
    defaults: { stackup: known?.device.defaults.stackup ?? 'rt5880-three-layer', cells: 1, connectors: 'sma' },
    maxCells: 1,
    buysChips: true,
    stackupFault: (stackup) =>
      !stackup.some(isSpacer) || !needsBridge(stackup)
        ? undefined
        : "a netlist needs one board, or the paper's suspended stack; try ro4350b-two-layer or rt5880-three-layer",
    sweep(targets) {
      const beyond = isTwoPort && !targets.load ? contrastGoals(idealOf({ targets, elements: {} }), targets) : [];
      const bands = [targets.band, ...(targets.stop ?? []), ...beyond.map(({ band }) => band)];
      return bandAround(
        bands.flatMap(({ fromHz, toHz }) => [fromHz, toHz]),
        1.06,
        1.06,
      );
    },
    centreHz: (own) => Math.sqrt(own.band.fromHz * own.band.toHz),

    synthesize(spec) {
      const elements = Object.fromEntries(netlistOf(spec).components.map(({ element, value }) => [element, value]));
      const { load } = spec.targets;
      const whole = load ? withLoad(idealOf(spec), loadReflection(load, portOhms(spec.targets)[1])) : idealOf(spec);
      return {
        elements,
        printed: elements,
        model: 'ideal circuit: the netlist as read',
        circuit: circuitLines(circuit, netlistOf(spec)),
        remarks: [
          ...circuit.notes,
          ...typedLineNotes(circuit, drawnFor(spec).stackup),
          ...(load ? [LOAD_PLANE] : []),
          ...departures(circuit, portOhms(spec.targets, circuit.ports.length), spec.targets.band),
        ],
        doubts: isLineAtDc ? plainLineDoubts(goalsOf(spec), spec.targets) : [],
        warnings: [
          ...circuit.warnings,
          ...unmatchedWarnings(whole, spec.targets),
          ...(isTwoPort && !load
            ? unjudgedNotchWarnings(idealOf(spec), spec.targets, (hz) => isMeant(circuit, hz))
            : []),
          ...unstoppedWarnings(idealOf(spec), spec.targets),
          ...leakWarnings(spec.targets.stop ?? []),
        ],
      };
    },
    netlist: netlistOf,
    cells: () => [],
    goals: goalsOf,
    loadOf: ({ targets }) => targets.load,
    landmarks: (spec, response) =>
      isTwoPort && !spec.targets.load ? netlistLandmarks(idealOf(spec), spec.targets.band, response) : [],

    // Sizing needs the plating before any via is drawn, so it goes by the circuit. The solvers use the vias as drawn.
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
      const isDoubtful = own.choices.series && !(spec.tuning === 'tuned' && spec.tuned?.met);
      const lossy =
        isDoubtful &&
        lossFault(
          lossyChips(netlistOf(spec), own.bought ?? {}, d, spec.targets.band),
          goalsOf(spec),
          'coils of higher Q, listed in chips.stock',
        );
      if (lossy) return [lossy, ...own.warnings];
      const drawn = own.cell && own.core(d).netlist;
      const change = drawn && difference(netlistOf(spec), drawn, spec.targets.band);
      return change
        ? [`the paper's cell is not quite this circuit: by the ideal lumped circuit, at worst ${change}`]
        : [...own.warnings];
    },
    choices: (spec, d) => ({ ...printer(spec).at(d).choices, guesses: guesses() || undefined }),
    userCircuit(spec, d) {
      const { form, parts: drawn = {} } = printer(spec).at(d).choices;
      // An older release tuned forms that change DC. They still build, and their verdict says what they lose.
      const isExcused = !!spec.drawn && !spec.tuned?.drawn && printer(spec).lost(d).length > 0;
      return {
        elements: form === 'parts' ? circuit.components.map(({ element }) => element) : Object.keys(drawn),
        supplies: circuit.supplies.map(({ name }) => name),
        dc: isExcused ? undefined : dc,
      };
    },
    twins: (spec, d) => printer(spec).at(d).twins,
    lost: (spec, d) => printer(spec).lost(d),
    lossy(spec, d) {
      const own = printer(spec).at(d);
      if (own.choices.series) return lossyChips(netlistOf(spec), own.bought ?? {}, d, spec.targets.band);
      return own.choices.form === 'strips' && own.lines ? { netlist: own.lines(d), model: LINE_MODEL } : lossyOf(spec);
    },
    outlook(spec, d) {
      // A matching network has an edge somewhere too, but is no filter.
      const isMatch = new Set(portOhms(spec.targets, 2)).size > 1;
      const edges =
        isTwoPort && !spec.targets.load ? (isMatch ? edgesOf : edgesNear)(idealOf(spec), spec.targets.band) : undefined;
      const lines = edges && printer(spec).at(d).lines?.(d);
      return lines && { edges, lines };
    },
    bought: (spec, d) =>
      mapValues(printer(spec).at(d).bought ?? {}, (own) => {
        const component = netlistOf(spec).components.find(({ element }) => own.elements.includes(element));
        return { ...own, near: partsNear(own.series, component as Reactance) };
      }),
    movable: (name, d, spec) => printer(spec).at(d).movable(name, d),
    slacks: (spec, _process, d) => printer(spec).at(d).slacks(d),
    core: (spec, _process, d) => printer(spec).at(d).core(d),
  };
}
