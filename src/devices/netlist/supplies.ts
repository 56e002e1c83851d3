// A supply is fed in at a pad, which a bought capacitor holds at the ground for RF.

import { type Component, GROUND } from '../../circuit/netlist.js';
import { geometricMean } from '../../math/arrays.js';
import type { Circuit, Supply } from '../../read/circuit/circuit.js';
import { typicalOmega } from '../../read/circuit/extract/losses.js';
import { withSuppliesGrounded } from '../../read/circuit/extract/supplies.js';
import { formatQuantity } from '../../text/units.js';
import { fileOhms } from './targets.js';

/** Reactances at the circuit's frequency: of a user's bypass that is enough, and of ours. */
const BYPASS_OHM = { enough: 2, ours: 1 };
/** About a small ceramic capacitor's series resistance. */
const LEAST_OHM = 0.3;

/** Marks each capacitor from a supply to the ground as a chip, and adds one where those are too small. */
function withBypass(circuit: Circuit, { name, node, place }: Supply, omega: number): Circuit {
  const isBypass = ({ kind, nodes }: Component): boolean =>
    kind === 'C' && nodes.includes(node) && nodes.includes(GROUND);
  const isEnough = circuit.components.some((own) => isBypass(own) && omega * own.value * BYPASS_OHM.enough >= 1);
  let element = 'Cbypass';
  for (let count = 2; Object.hasOwn(circuit.places, element); count++) element = `Cbypass${count}`;
  const value = Number(`1e${Math.ceil(-Math.log10(omega * BYPASS_OHM.ours))}`);
  const ours: Component = { kind: 'C', name: element, element, nodes: [node, GROUND], value };
  const all = isEnough ? circuit.components : [...circuit.components, ours];
  const first = all.find(isBypass);
  const components = all.map((own) => {
    if (!isBypass(own)) return own;
    const ohms = Number(Math.max(LEAST_OHM, 1 / (omega * own.value)).toPrecision(2));
    return { ...own, bypass: { ohms, pad: own === first ? name : undefined } };
  });
  if (isEnough) return { ...circuit, components };
  const warning = `the supply ${name} has no bypass that is enough at this frequency, so ours is added: ${element}, a ${formatQuantity(value, 'F')} chip from its pad to the ground. To choose your own, put it in the circuit`;
  const places = { ...circuit.places, [element]: place };
  return { ...circuit, components, places, warnings: [...circuit.warnings, warning] };
}

export function withBypasses(circuit: Circuit): Circuit {
  const omega = typicalOmega(
    withSuppliesGrounded(circuit.components, circuit.supplies),
    geometricMean(fileOhms(circuit)),
  );
  return circuit.supplies.reduce((own, supply) => withBypass(own, supply, omega), circuit);
}
