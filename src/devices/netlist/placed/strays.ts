// What the joining copper and the other parts add to each series inductor and each capacitor to the ground, in any circuit.
import { type Component, GROUND, type Netlist } from '../../../circuit/netlist.js';
import { groupBy, sum } from '../../../math/arrays.js';
import { microstrip } from '../../../parts/microstrip.js';
import type { Assembly } from '../../../placement/assembly.js';
import { isJunction, JOINT, nodeOf } from '../../../placement/pieces.js';
import type { Kit } from '../arrangement.js';
import { jointMmOf } from './stock.js';

/** The copper between the parts. */
export interface Joints {
  /** The length of joining trace that has a node's capacitance. */
  nodeMm(node: string): number;
  /** The length of joining trace that an element's current runs through. */
  elementMm(element: string): number;
}

/** Before there is a placement. */
export const USUAL_JOINTS: Joints = { nodeMm: () => 1.2, elementMm: () => 1 };

export function jointsOf({ routes, poses }: Assembly, legMm: (leg: string) => number, jointMm: number): Joints {
  const lengths = new Map<string, number>();
  const add = (key: string, mm: number): void => void lengths.set(key, (lengths.get(key) ?? 0) + mm);
  for (const [piece, { body }] of poses)
    if (isJunction(piece))
      add(
        `<${nodeOf(piece)}>`,
        (4 * body.xMm[1] * body.yMm[1]) / Math.max(jointMm, 2 * Math.min(body.xMm[1], body.yMm[1])),
      );
  for (const { abutment, path, element, widthMm } of routes) {
    const ends = [abutment.from, abutment.to];
    const junctions = ends.filter(({ piece }) => isJunction(piece));
    const traceMm = element === JOINT ? sum(path.legs.map(legMm)) + (path.bends.length * widthMm) / 2 : 0;
    // Across a junction the current spreads, and meets about half a trace's inductance.
    const acrossMm = sum(
      junctions.map(({ piece, port }) => Math.hypot(...(poses.get(piece)?.body.ports[port].at ?? [])) / 2),
    );
    if (junctions.length > 0) add(`<${nodeOf(junctions[0].piece)}>`, traceMm);
    for (const owner of path.element
      ? [path.element]
      : ends.map(({ piece }) => piece).filter((piece) => !isJunction(piece)))
      add(owner, traceMm + acrossMm);
  }
  return { nodeMm: (node) => lengths.get(`<${node}>`) ?? 0, elementMm: (element) => lengths.get(element) ?? 0 };
}

export function absorbedBy(kit: Kit, netlist: Netlist, joints: Joints): Map<string, number> {
  const elements = netlist.components.map(({ element }) => element);
  const trace = microstrip(kit.process, jointMmOf(kit));
  const components = elements.map((element) => kit.site(element).component);
  const strays = new Map(elements.map((element) => [element, kit.stray(element) ?? { farads: 0, henries: 0 }]));
  const isStub = ({ nodes }: Component): boolean => nodes.includes(GROUND);
  const henriesOf = ({ element }: Component): number =>
    trace.henriesPerMm * joints.elementMm(element) + (strays.get(element)?.henries ?? 0);
  const absorbed = new Map(components.flatMap((own) => (own.kind === 'L' ? [[own.element, henriesOf(own)]] : [])));
  const ends = components.flatMap((component) => component.nodes.map((node) => ({ node, component })));
  for (const [node, own] of groupBy(ends, (end) => end.node)) {
    if (node === GROUND) continue;
    const here = own.map(({ component }) => component);
    const takers = here.filter((component) => component.kind === 'C' && isStub(component) && !('bypass' in component));
    const parts = here.map((component) => (strays.get(component.element)?.farads ?? 0) / (isStub(component) ? 1 : 2));
    const farads = trace.faradsPerMm * joints.nodeMm(node) + sum(parts);
    for (const { element, value } of takers)
      absorbed.set(element, (farads * value) / sum(takers.map((each) => each.value)));
    // An inductor in a row with a capacitor takes that one's length too.
    const [coil, capacitor] = (['L', 'C'] as const).map((kind) => here.find((component) => component.kind === kind));
    const isInRow = here.length === 2 && netlist.ports.every((port) => port.node !== node);
    if (isInRow && coil && capacitor && !isStub(capacitor))
      absorbed.set(coil.element, (absorbed.get(coil.element) as number) + henriesOf(capacitor));
  }
  return absorbed;
}
