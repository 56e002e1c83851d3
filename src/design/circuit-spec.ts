import { Document } from 'yaml';
import { analyser } from '../circuit/analyse.js';
import { wholeLadder } from '../circuit/whole-ladder.js';
import { type Ideal, notchesNear, pathOf, remembered } from '../devices/netlist/features.js';
import { isAmong, notchAt } from '../devices/netlist/goals.js';
import { recognise } from '../devices/netlist/known-cells.js';
import { naturalBand } from '../devices/netlist/natural-band.js';
import { withSuppliesGrounded } from '../devices/netlist/supplies.js';
import { fileOhms, ohmsText } from '../devices/netlist/targets.js';
import { TooLow } from '../devices/netlist/too-low.js';
import type { Spec } from '../devices/spec.js';
import type { StopBand } from '../devices/stop-bands.js';
import { DesignError, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { geometricMean } from '../math/arrays.js';
import { TWO_PI } from '../math/constants.js';
import type { Band } from '../network/band.js';
import type { WrittenService } from '../process/services.js';
import type { StackupName } from '../process/stackups.js';
import { type Circuit, readCircuit } from '../read/circuit/circuit.js';
import type { Ask } from '../read/circuit/extract/graph.js';
import { typicalOmega } from '../read/circuit/extract/losses.js';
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

const HIGHEST_HZ = 200e9;
const hzText = (hz: number): string => formatQuantity(hz, 'Hz', 4);

/** A band, and the circuit's notches just beyond it, which a wider band would leave no room for parts to reach. */
interface Bands {
  readonly band: Band;
  readonly notches: readonly StopBand[];
}

/** As many as `targets.stop` takes, and from the lowest frequency that it takes. */
const STOPS = { most: 8, leastHz: 1e6 };

function withNotches(ideal: Ideal, band: Band): Bands {
  const beyond = ideal(band.toHz).length > 2 ? [] : notchesNear(ideal, band).filter((hz) => !isAmong([band], hz));
  const notches = beyond
    .filter((hz) => hz > STOPS.leastHz && hz < HIGHEST_HZ)
    .slice(0, STOPS.most)
    .map((hz) => notchAt(ideal, pathOf(ideal, band), hz));
  return { band, notches };
}

function bandChoices(circuit: Circuit, path: string): Choice<() => Bands>[] {
  const ohms = fileOhms(circuit);
  const components = withSuppliesGrounded(circuit);
  const ports = circuit.ports.map((node, k) => ({ node, impedanceOhm: ohms[k] }));
  const ideal = remembered(analyser({ components, couplings: circuit.couplings, ports }));
  const nearHz = typicalOmega(components, geometricMean(ohms)) / TWO_PI;
  const { feature, featureHz, bands } = naturalBand(ideal, nearHz, Math.abs(Math.log(ohms[0] / ohms[1])) > 0.2);
  const at = featureHz.map((hz) => formatQuantity(hz, 'Hz', 3)).join(' to ');
  if (!(bands[0].toHz <= HIGHEST_HZ && bands[0].fromHz >= 1e-3))
    throw new InputError({
      file: path,
      line: 1,
      message: `the circuit works at ${at}, where nothing can be printed; check its values' units`,
    });
  const { sweep } = circuit;
  // A sweep is often far wider than the circuit needs, and would only forbid parts.
  const own =
    sweep && featureHz.every((hz) => sweep.fromHz < hz && hz < sweep.toHz) && sweep.toHz <= 1.2 * bands[0].toHz;
  return [
    ...(own
      ? [{ value: { ...sweep, fromHz: Math.max(sweep.fromHz, sweep.toHz / 20) }, why: "from the file's own analysis" }]
      : []),
    ...bands.map((value) => ({ value, why: `round ${feature} at ${at}` })),
  ].map(({ value, why }) => ({ value: () => withNotches(ideal, value), why }));
}

function stackupChoices(circuit: Circuit): Choice<StackupName>[] {
  const sections = circuit.couplings ? undefined : wholeLadder(circuit.components, circuit.ports);
  const cell = sections && recognise(sections);
  const others: StackupName[] = [
    'rt5880-two-layer',
    'fr4-two-layer',
    'ro4350b-three-layer',
    'rt5880-three-layer',
    'fr4-three-layer',
  ];
  return [
    ...(cell ? [{ value: cell.device.defaults.stackup, why: `as the circuit is the paper's ${cell.name}` }] : []),
    { value: 'ro4350b-two-layer', why: 'a plain two-layer RF board' },
    ...others.map((value) => ({ value, why: 'the first preset on which the circuit prints' })),
  ];
}

/** A pooled service as a spec names it, or a preset with why it was chosen. */
type Stack = { readonly service: WrittenService } | Choice<StackupName>;

function specText(
  path: string,
  name: string,
  named: Named,
  circuit: Circuit,
  band: Choice<() => Bands>,
  stack: Stack,
): { text: string; defaults: string[] } {
  const { band: judged, notches } = band.value();
  const edges = { from: hzText(judged.fromHz), to: hzText(judged.toHz) };
  const stop = notches.map(({ fromHz, lossDb }) => ({
    from: hzText(fromHz),
    to: hzText(fromHz),
    loss: `${lossDb} dB`,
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
      targets: { band: edges, impedance, returnLoss: '12 dB', stop: stop.length > 0 ? stop : undefined },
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
      ...stop.map(({ from, loss }) => `targets.stop ${loss} at ${from}, for its notch there`),
      ...(preset ? [`stackup ${preset.value}, ${preset.why}; and rules fine`] : []),
      'targets.returnLoss 12 dB and board.connectors sma; "etchwave init FILE SPEC" writes a spec in which to change any default',
    ].map((choice) => `default: ${choice}`),
  };
}

/** Whether the search can end: the circuit prints, or is too low in frequency for any stack to help. */
function settles(spec: Spec, isFirst: boolean): boolean {
  try {
    return Boolean(designOf(spec));
  } catch (error) {
    if (error instanceof DesignError) return isFirst && error instanceof TooLow;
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
  let first: { text: string; spec: Spec } | undefined;
  for (const stack of service ? [{ service }] : stackupChoices(circuit)) {
    for (const band of bands) {
      const { text, defaults } = specText(path, name, named, circuit, band, stack);
      const found = { text, spec: { ...readSpec(text, undefined, read), remarks: defaults } };
      if (settles(found.spec, !first)) return found;
      first ??= found;
    }
  }
  return first as { text: string; spec: Spec };
}
