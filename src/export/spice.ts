import { type Component, type CoupledPair, modesOf, type Netlist } from '../circuit/netlist.js';
import type { Sweep } from '../network/band.js';
import { asciiLine } from '../text/plain-text.js';

// Values are plain exponents: SPICE's suffixes mean different things to different readers.
const number = (value: number): string => Number(value.toPrecision(15)).toExponential();

/** ngspice's own coupled lines have no AC analysis. So each mode is a line, and controlled sources add the two up. */
function pairCards(pair: CoupledPair): string[] {
  const { name, nodes } = pair;
  const modes = modesOf(pair);
  const lines = modes.map((mode) => {
    const own = `${name}_${mode.name}`;
    return `T${own} ${own}0 0 ${own}1 0 Z0=${mode.impedanceOhm} TD=${number(mode.seconds)}`;
  });
  const pins = nodes.flatMap((node, k) => {
    const pin = `${name}_${k + 1}`;
    const stack = [`${pin}a`, `${pin}b`, '0'];
    const sources = modes.flatMap((mode, m) => {
      const end = `${name}_${mode.name}${k % 2}`;
      const sign = k < 2 ? 1 : mode.sign;
      return [
        `E${pin}${mode.name} ${stack[m]} ${stack[m + 1]} ${end} 0 ${sign}`,
        `F${pin}${mode.name} 0 ${end} V${pin} ${sign / 2}`,
      ];
    });
    return [`V${pin} ${node} ${stack[0]} 0`, ...sources];
  });
  return [
    `* ${name}: coupled lines from ${nodes[0]} to ${nodes[1]}, and from ${nodes[2]} to ${nodes[3]}`,
    ...lines,
    ...pins,
  ];
}

function cards(component: Component): string[] {
  const { name, nodes, value } = component;
  if (component.kind === 'T')
    return [`${name} ${nodes[0]} 0 ${nodes[1]} 0 Z0=${component.impedanceOhm} TD=${number(value)}`];
  if (component.kind === 'P') return pairCards(component);
  if (component.kind !== 'M') return [`${name} ${nodes.join(' ')} ${number(value)}`];
  // SPICE has no bare mutual inductance: this is a coupled pair with its self inductances cancelled.
  const side = (k: number): string[] => [
    `${name}_${k + 1} ${nodes[2 * k]} ${name}_n${k + 1} ${number(2 * value)}`,
    `${name}_${k + 1}n ${name}_n${k + 1} ${nodes[2 * k + 1]} ${number(-2 * value)}`,
  ];
  return [...side(0), ...side(1), `K${name} ${name}_1 ${name}_2 0.5`];
}

export function spiceSubcircuit({ components, couplings = [], ports }: Netlist, name: string): string {
  // A subcircuit's pins must differ, so a port on an earlier one's node gets its own, joined by a source of 0 V.
  const taken = new Set(components.flatMap(({ nodes }) => nodes.map((node) => node.toLowerCase())));
  const unused = (node: string): string => (taken.has(node.toLowerCase()) ? unused(`${node}_`) : node);
  const pins = ports.map(({ node }, k) =>
    ports.findIndex((other) => other.node === node) < k ? unused(`${node}_p${k + 1}`) : node,
  );
  return [
    `* Design: ${asciiLine(name)}`,
    '* The ideal lumped circuit, not the board. The pins are the ports in order, against node 0.',
    `.subckt device ${pins.join(' ')}`,
    ...components.flatMap(cards),
    ...couplings.map(({ name: own, inductors, k }) => `${own} ${inductors.join(' ')} ${number(k)}`),
    ...ports.flatMap(({ node }, k) => (pins[k] === node ? [] : `Vthrough${k + 1} ${node} ${pins[k]} 0`)),
    '.ends device',
    '',
  ].join('\n');
}

/** A bench with one copy of the device for each driven port, in which the voltage at node s21 is S21, and so on. */
export function spiceBench({ ports }: Netlist, sweep: Sweep, subcircuitFile: string): string {
  const copies = ports.flatMap((driven, j) => [
    `* Port ${j + 1} driven`,
    `X${j + 1} ${ports.map((_, i) => `p${i + 1}${j + 1}`).join(' ')} device`,
    `V${j + 1} source${j + 1} 0 DC 0 AC 1`,
    ...ports.flatMap(({ impedanceOhm }, i) => {
      const [tag, source] = [`${i + 1}${j + 1}`, i === j ? `source${j + 1}` : '0'];
      const gain = 2 * Math.sqrt(driven.impedanceOhm / impedanceOhm);
      return [
        `R${tag} p${tag} ${source} ${impedanceOhm}`,
        `E${tag} s${tag} ${i === j ? `minus${j + 1}` : '0'} p${tag} 0 ${gain}`,
      ];
    }),
    `Eminus${j + 1} minus${j + 1} 0 source${j + 1} 0 -1`,
  ]);
  const outputs = ports.flatMap((_, j) =>
    ports.map((__, i) => `.print ac vr(s${i + 1}${j + 1}) vi(s${i + 1}${j + 1})`),
  );
  return [
    'S-parameter bench. Run it with: ngspice -b bench.cir',
    `.include ${subcircuitFile}`,
    ...copies,
    '* The circuit is linear, and its inductor loops and floating nodes have no operating point.',
    '.options noopac',
    `.ac lin ${sweep.points} ${number(sweep.fromHz)} ${number(sweep.toHz)}`,
    ...outputs,
    '.end',
    '',
  ].join('\n');
}
