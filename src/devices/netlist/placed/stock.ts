// A netlist's sized parts, as the search and the renderer take them.
import { withStubsClosed } from '../../../circuit/ladder.js';
import { type Component, GROUND, isLine, type Netlist } from '../../../circuit/netlist.js';
import type { Strip } from '../../../layout/body.js';
import { clamp, groupBy } from '../../../math/arrays.js';
import { linkBody, withUnderpass } from '../../../parts/chips/crossing.js';
import { microstrip } from '../../../parts/microstrip.js';
import type { Process } from '../../../parts/process.js';
import { JOINT_WIDTH } from '../../../placement/placed.js';
import type { Foldable, Member, Stock } from '../../../placement/stock.js';
import { lazily } from '../../per-stack.js';
import type { Kit } from '../arrangement.js';
import type { Seat } from '../parts/part.js';
import { typedOf } from '../typed-lines.js';

/** How each port's feed starts. */
export interface Outlet {
  readonly widthMm: number;
  readonly isPad: boolean;
}

export function seatsOf({ components, ports }: Netlist): Seat[] {
  const nodes = ports.map(({ node }) => node);
  const closed = withStubsClosed(components, nodes);
  const arms = groupBy([...nodes, ...closed.flatMap((own) => own.nodes)], (node) => node);
  return closed.map((component) => {
    const isStub = component.nodes.length === 2 && component.nodes.includes(GROUND);
    // A patch on a passing line is shielded at its root, as in a ladder.
    const isOnLine = component.kind === 'C' && component.nodes.every((node) => node === GROUND || arms.get(node)?.[2]);
    const openNodes = component.nodes.filter((node) => node !== GROUND && !arms.get(node)?.[1]);
    return { component, position: isStub ? (isOnLine ? 'shunt' : 'tail') : 'through', openNodes };
  });
}

/** About a chip's land, so that a joint adds little capacitance and still takes solder's heat. */
export const jointWidthMm = ({ rules }: Process, lineWidthMm: number): number =>
  Math.max(rules.width, clamp(lineWidthMm, 0.5, 0.95));

/** A placement with no joining trace has no such dimension. */
export const jointMmOf = ({ dimensions, process, lineWidthMm }: Kit): number =>
  dimensions[JOINT_WIDTH] ?? jointWidthMm(process, lineWidthMm);

/** Half of the corner's square, which is near the best mitre for any usual strip, or as much as the rules leave. */
const halfMitreMm = ({ rules }: Process, widthMm: number): number => Math.min(widthMm, 2 * widthMm - 1.5 * rules.width);

function foldable({ process, lineWidthMm }: Kit, component: Component, strip: Strip, isExact: boolean): Foldable {
  const { heightMm } = process.top;
  return {
    ...strip,
    isLine: isLine(component),
    isExact,
    stretchMm: isLine(component) ? 0 : component.value / microstrip(process, lineWidthMm).henriesPerMm - strip.lengthMm,
    mitreMm: isLine(component) ? halfMitreMm(process, strip.widthMm) : 0,
    // Fitted to the notches of folded stubs by the built-in solver, so it holds the coupling between legs too.
    cornerMm: Math.min(0.6 * strip.widthMm, 0.84 * strip.widthMm - heightMm),
  };
}

/** `isPinned` tells whose length the spec gives. Such a strip is drawn at just that length, as a typed line is. */
export function stockOf(
  kit: Kit,
  { components, ports }: Netlist,
  outlets: readonly Outlet[],
  isPinned: (element: string) => boolean = () => false,
): Stock {
  const { process } = kit;
  const arms = groupBy([...ports.map(({ node }) => node), ...components.flatMap((own) => own.nodes)], (node) => node);
  const members = components.map(({ element }): Member => {
    const { component, position } = kit.site(element);
    const { name, element: _, nodes: all, ...values } = component;
    const [body, strip, part] = [kit.body(element), kit.strip(element), kit.part(element).name];
    const live = position === 'through' ? all : all.filter((node) => node !== GROUND);
    const nodes = live.flatMap((node, k) => (node !== GROUND && arms.get(node)?.[1] ? [['abcd'[k], node]] : []));
    const isChip = part === 'chip';
    const underpass = lazily(() => (isChip && position === 'through' ? withUnderpass(process, body) : undefined));
    return {
      element,
      nodes: Object.fromEntries(nodes),
      body,
      strip: strip && foldable(kit, component, strip, !!typedOf(component) || isPinned(element)),
      get underpass() {
        return underpass();
      },
      // A chip's land needs a dam of mask between it and the next.
      isFlush: !strip && !isChip && position !== 'through' && body.ports.a.widthMm >= body.yMm[1] - body.yMm[0] - 1e-9,
      lines:
        !strip && isLine(component)
          ? { mitreMm: halfMitreMm(process, Object.values(body.ports)[0].widthMm) }
          : undefined,
      likeness: JSON.stringify([values, part, position, kit.site(element).series?.name]),
      apartMm: body.apartMm ?? process.top.heightMm,
    };
  });
  const isAllChips = components.every(({ element }) => kit.part(element).name === 'chip');
  const links = new Map<string, Member['body']>();
  return {
    members,
    ports: ports.map(({ node, impedanceOhm }, k) => ({
      node,
      ...outlets[k],
      mitreMm: halfMitreMm(process, outlets[k].widthMm),
      likeness: String(impedanceOhm),
    })),
    layer: process.top.name,
    jointMm: jointMmOf(kit),
    jointApartMm: isAllChips ? 0.5 : clamp(process.top.heightMm, 0.5, 1),
    feedApartMm: 2.5 * process.top.heightMm,
    spacingMm: process.rules.spacing,
    link: (element) =>
      links.get(element) ?? (links.set(element, linkBody(process, element)).get(element) as Member['body']),
  };
}
