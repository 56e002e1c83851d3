import { Document, parse, stringify } from 'yaml';
import { analyser } from '../circuit/analyse.js';
import { isLine } from '../circuit/netlist.js';
import { wholeLadder } from '../circuit/whole-ladder.js';
import { type Ideal, lossDb, notchesNear, pathOf, quietestHz, remembered } from '../devices/netlist/features.js';
import { isAmong, notchAt, SPARE_DB } from '../devices/netlist/goals.js';
import { recognise } from '../devices/netlist/known-cells.js';
import { modelReflection, withLoad } from '../devices/netlist/load.js';
import { lossWithChipsDb } from '../devices/netlist/loss.js';
import { naturalBand } from '../devices/netlist/natural-band.js';
import { fileOhms, LOSS_DB, ohmsText } from '../devices/netlist/targets.js';
import { isMeant, stackupOf } from '../devices/netlist/typed-lines.js';
import { BUYS_FIRST_UNDER_HZ } from '../devices/netlist/with-chips.js';
import type { Spec } from '../devices/spec.js';
import type { StopBand } from '../devices/stop-bands.js';
import { DesignError, InputError, OutOfProportion } from '../errors.js';
import { LIMITS } from '../limits.js';
import { clamp, geometricMean, groupBy, minBy } from '../math/arrays.js';
import { TWO_PI } from '../math/constants.js';
import type { Band } from '../network/band.js';
import type { WrittenService } from '../process/services.js';
import { type StackupName, stackupField, writtenStackup } from '../process/stackups.js';
import { type Circuit, readCircuit } from '../read/circuit/circuit.js';
import type { Ask } from '../read/circuit/extract/graph.js';
import { typicalOmega } from '../read/circuit/extract/losses.js';
import { withSuppliesGrounded } from '../read/circuit/extract/supplies.js';
import type { Named } from '../read/circuit/extract/without-bench.js';
import type { ReadFile } from '../read/circuit/open.js';
import { formatQuantity, short } from '../text/units.js';
import { designOf } from './design.js';
import { readSpec } from './parse.js';

// A circuit file in place of a spec. It is built through the very text that `init` writes, so the two cannot differ.

interface Choice<T> {
  readonly value: T;
  readonly why: string;
}

/** A board is asked for the usual, or for what its circuit can spare. */
const RETURN_LOSS_DB = { usual: 12, least: 3 };
const COIL_LOSS = "for the loss of bought coils, by their makers' models";
const HIGHEST_HZ = 200e9;
const hzText = (hz: number): string => formatQuantity(hz, 'Hz', 4);

/** A band, and the circuit's notches just beyond it, which a wider band would leave no room for parts to reach. */
interface Bands {
  readonly band: Band;
  readonly notches: readonly StopBand[];
  /** The most that the ideal circuit has in the band. */
  readonly returnLossDb: number;
  /** For a circuit that will be made of bought parts. */
  readonly lossDb?: number;
}

/** As many as `targets.stop` takes, and from the lowest frequency that it takes. */
const STOPS = { most: 8, leastHz: 1e6 };

function withNotches(ideal: Ideal, band: Band, circuit: Circuit): Bands {
  const beyond = ideal(band.toHz).length > 2 ? [] : notchesNear(ideal, band).filter((hz) => !isAmong([band], hz));
  const notches = beyond
    .filter((hz) => hz > STOPS.leastHz && hz < HIGHEST_HZ && isMeant(circuit, hz))
    .slice(0, STOPS.most)
    .map((hz) => notchAt(ideal, pathOf(ideal, band), hz));
  return { band, notches, returnLossDb: lossDb(ideal(quietestHz(ideal, band)), 0) };
}

function bandChoices(circuit: Circuit, path: string): Choice<() => Bands>[] {
  const ohms = fileOhms(circuit);
  const components = withSuppliesGrounded(circuit.components, circuit.supplies);
  const ports = circuit.ports.map((node, k) => ({ node, impedanceOhm: ohms[k] }));
  const netlist = { components, couplings: circuit.couplings, ports };
  const bare = analyser(netlist);
  const allowedDb = (band: Band): number | undefined =>
    band.toHz < BUYS_FIRST_UNDER_HZ && !circuit.load ? lossWithChipsDb(netlist, band) : undefined;
  const ideal = remembered(circuit.load ? withLoad(bare, modelReflection(circuit.load, ohms[1])) : bare);
  const nearHz = typicalOmega(components, geometricMean(ohms)) / TWO_PI;
  const { feature, featureHz, centreHz, bands } = naturalBand(ideal, nearHz, {
    matches: !!circuit.load || Math.abs(Math.log(ohms[0] / ohms[1])) > 0.2,
    repeats: components.some(isLine),
    sweep: circuit.sweep,
  });
  const at = featureHz.map((hz) => formatQuantity(hz, 'Hz', 3)).join(' to ');
  if (!(bands[0].toHz <= HIGHEST_HZ && bands[0].fromHz >= 1e-3))
    throw new InputError({
      file: path,
      line: 1,
      message: `the circuit works at ${at}, where nothing can be printed; check its values' units`,
    });
  const { sweep } = circuit;
  const holds = sweep && (centreHz ? [centreHz] : featureHz).every((hz) => sweep.fromHz < hz && hz < sweep.toHz);
  // A sweep is often far wider than the circuit needs, and would only forbid parts. Lines have features without end,
  // so where their file sweeps none of those found, it knows better.
  const own = sweep && (holds ? sweep.toHz <= 1.2 * bands[0].toHz : !!circuit.substrates);
  return [
    ...(own
      ? [{ value: { ...sweep, fromHz: Math.max(sweep.fromHz, sweep.toHz / 20) }, why: "from the file's own analysis" }]
      : []),
    ...bands.map((value) => ({ value, why: `round ${feature} at ${at}` })),
  ].map(({ value, why }) => ({
    value: () => ({ ...withNotches(ideal, value, circuit), lossDb: allowedDb(value) }),
    why,
  }));
}

/** The substrate that most of the file's microstrips lie on, if a spec can have it. */
function ownStackup({ substrates = {} }: Circuit): Choice<object[]>[] {
  const groups = [...groupBy(Object.values(substrates), (own) => JSON.stringify(own)).values()];
  if (groups.length === 0) return [];
  const [substrate] = minBy(groups, ({ length }) => -length);
  const value = writtenStackup(stackupOf(substrate));
  return stackupField.safeParse(parse(stringify(value), { schema: 'failsafe' })).success
    ? [{ value, why: "the file's own substrate" }]
    : [];
}

function stackupChoices(circuit: Circuit): Choice<StackupName | object[]>[] {
  const sections = circuit.couplings ? undefined : wholeLadder(circuit.components, circuit.ports);
  const cell = sections && recognise(sections);
  const others: StackupName[] = [
    'rt5880-two-layer',
    'fr4-two-layer',
    'ro4350b-three-layer',
    'rt5880-three-layer',
    'fr4-three-layer',
  ];
  const own = ownStackup(circuit);
  const why = 'the first preset on which the circuit prints';
  return [
    ...own,
    ...(cell ? [{ value: cell.device.defaults.stackup, why: `as the circuit is the paper's ${cell.name}` }] : []),
    { value: 'ro4350b-two-layer', why: own.length > 0 ? why : 'a plain two-layer RF board' },
    ...others.map((value) => ({ value, why })),
  ];
}

/** A pooled service as a spec names it, or a preset with why it was chosen. */
type Stack = { readonly service: WrittenService } | Choice<StackupName | object[]>;

function specText(
  path: string,
  name: string,
  named: Named,
  circuit: Circuit,
  band: Choice<() => Bands>,
  stack: Stack,
): { text: string; defaults: string[]; warnings: string[] } {
  const { band: judged, notches, returnLossDb, lossDb: allowedDb } = band.value();
  const loss = allowedDb && `${allowedDb} dB`;
  const returnLoss = `${clamp(Math.floor(returnLossDb - SPARE_DB), RETURN_LOSS_DB.least, RETURN_LOSS_DB.usual)} dB`;
  const poorMatch = `the circuit's return loss is at best ${returnLossDb.toFixed(1)} dB between ports of ${ohmsText(fileOhms(circuit))}, so the board is asked for only ${returnLoss}. If its ports have other impedances, give them in targets.impedance`;
  const lossy = `chip coils lose much in this circuit, so the board is allowed ${loss} over the circuit's own loss, where ${LOSS_DB} dB is usual. For less, set targets.loss, and list coils of higher Q in chips.stock`;
  const edges = { from: hzText(judged.fromHz), to: hzText(judged.toHz) };
  const stop = notches.map(({ fromHz, lossDb: db }) => ({
    from: hzText(fromHz),
    to: hzText(fromHz),
    loss: `${db} dB`,
  }));
  const preset = 'service' in stack ? undefined : stack;
  const ohms = fileOhms(circuit);
  const open = circuit.terminations.flatMap((own, k) => (own ? [] : k + 1));
  const each = ohms.map((ohm) => `${short(ohm, 6)} ohm`);
  const impedance = open.length === 0 ? undefined : new Set(each).size > 1 ? each : each[0];
  const title = name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').slice(0, LIMITS.nameLength);
  const document = new Document(
    {
      version: 1,
      name: title,
      device: 'netlist',
      netlist: path,
      ...named,
      ...(preset ? { stackup: preset.value, rules: 'fine' } : stack),
      targets: { band: edges, impedance, returnLoss, loss, stop: stop.length > 0 ? stop : undefined },
    },
    { aliasDuplicateObjects: false },
  );
  const remark = (key: string[], comment?: string, flow = false): void =>
    void Object.assign(document.getIn(key, true) ?? {}, { comment: comment && ` ${comment}`, flow });
  const lacking = `the file gives none for ${open.length === ohms.length ? 'its ports' : `port ${open.join(' or ')}`}`;
  remark(['stackup'], preset?.why);
  remark(['service'], undefined, true);
  remark(['targets', 'stop'], 'its notches beyond the band', true);
  remark(['targets', 'band'], band.why, true);
  remark(['targets', 'loss'], COIL_LOSS);
  remark(['targets', 'impedance'], lacking, true);
  for (const key of Object.keys(named)) remark([key], undefined, true);
  document.commentBefore = [
    ` The circuit is read from its file at each run${impedance ? '' : `, with its ports of ${ohmsText(ohms)}`}.`,
    ' The rest are defaults: edit them, then tune and build.',
  ].join('\n');
  return {
    text: document.toString({ lineWidth: 0, flowCollectionPadding: false }),
    defaults: [
      `targets.band ${edges.from} to ${edges.to}, ${band.why}`,
      ...(impedance ? [`targets.impedance ${ohmsText(ohms)}, as ${lacking}`] : []),
      ...(loss ? [`targets.loss ${loss}, ${COIL_LOSS}`] : []),
      ...stop.map((own) => `targets.stop ${own.loss} at ${own.from}, for its notch there`),
      ...(preset
        ? [`stackup ${typeof preset.value === 'string' ? `${preset.value}, ` : 'of '}${preset.why}; and rules fine`]
        : []),
      `targets.returnLoss ${returnLoss} and board.connectors sma; "etchwave init FILE SPEC" writes a spec in which to change any default`,
    ].map((choice) => `default: ${choice}`),
    warnings: [
      ...(returnLossDb < RETURN_LOSS_DB.usual ? [poorMatch] : []),
      ...(allowedDb && allowedDb > LOSS_DB ? [lossy] : []),
    ],
  };
}

/** Undefined if the design prints. */
function refusalOf(spec: Spec): DesignError | undefined {
  try {
    return void designOf(spec);
  } catch (error) {
    if (error instanceof DesignError) return error;
    throw error;
  }
}

/** The spec for a circuit file at `path` from the spec's folder. Its remarks name each default. */
export function specForCircuit(
  path: string,
  name: string,
  named: Named,
  read: ReadFile,
  ask: Ask,
  service?: WrittenService,
): { text: string; spec: Spec } {
  const circuit = readCircuit(path, named, read, ask);
  const bands = bandChoices(circuit, path);
  const specOn = (stack: Stack, band: Choice<() => Bands>): { text: string; spec: Spec } => {
    const { text, defaults, warnings } = specText(path, name, named, circuit, band, stack);
    return { text, spec: { ...readSpec(text, undefined, read), remarks: defaults, warnings } };
  };
  const stacks = service ? [{ service }] : stackupChoices(circuit);
  const first = specOn(stacks[0], bands[0]);
  const refusal = refusalOf(first.spec);
  // No other stack or band makes up for a size that is out of all proportion.
  if (!refusal || refusal instanceof OutOfProportion) return first;
  const elsewhere = (found: typeof first, stack: Stack): typeof first => {
    if (stack === stacks[0] || !('value' in stacks[0]) || typeof stacks[0].value === 'string') return found;
    const warning = `the board is not on the file's own substrate, since there ${refusal.message.split('\n')[0]}`;
    return { ...found, spec: { ...found.spec, warnings: [warning, ...(found.spec.warnings ?? [])] } };
  };
  for (const stack of stacks) {
    // The last band is the narrowest, and what does not print in that prints in none.
    const narrowest = specOn(stack, bands[bands.length - 1]);
    if (refusalOf(narrowest.spec)) continue;
    for (const band of bands.slice(stack === stacks[0] ? 1 : 0, -1)) {
      const found = specOn(stack, band);
      if (!refusalOf(found.spec)) return elsewhere(found, stack);
    }
    return elsewhere(narrowest, stack);
  }
  return first;
}
