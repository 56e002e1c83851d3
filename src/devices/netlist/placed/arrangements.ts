// The arrangements of any circuit: its parts before they have places, and then in a placement.
import type { Netlist } from '../../../circuit/netlist.js';
import { type Core, IN_LINE } from '../../../layout/core.js';
import { minBy, sum } from '../../../math/arrays.js';
import type { Process } from '../../../parts/process.js';
import type { Dimensions, Sizer } from '../../../parts/sizer.js';
import { assembled, misplaced } from '../../../placement/assembly.js';
import { longestJointMm } from '../../../placement/closing.js';
import { contactsOf } from '../../../placement/nodes.js';
import { CircuitPieces, endOnLines, LEAD } from '../../../placement/pieces.js';
import { JOINT_WIDTH, Placed } from '../../../placement/placed.js';
import { isJoint, isLeg, type Placement } from '../../../placement/placement.js';
import { allowanceMm } from '../../../placement/search/lengths.js';
import type { Fit, Found } from '../../../placement/search/settle.js';
import { leastMm, type Stock } from '../../../placement/stock.js';
import { placementLines } from '../../../placement/text.js';
import { listed } from '../../../read/circuit/extract/graph.js';
import { short } from '../../../text/units.js';
import { atLeast } from '../../device.js';
import type { Arrangement, Kit } from '../arrangement.js';
import { waveMm } from '../parts/copper.js';
import { jointMmOf, jointWidthMm, type Outlet, seatsOf, stockOf } from './stock.js';
import { absorbedBy, jointsOf, USUAL_JOINTS } from './strays.js';

export interface Setting {
  readonly process: Process;
  readonly netlist: Netlist;
  readonly lineWidthMm: number;
  readonly outlets: readonly Outlet[];
}

const elementsOf = ({ netlist }: Setting): string[] => netlist.components.map(({ element }) => element);

/** Its copper is the parts in a row, unjoined, which tells only about how large they are. */
export const unplaced = (setting: Setting): Arrangement => ({
  seats: seatsOf(setting.netlist),
  twins: new Map(),
  lineWidthMm: setting.lineWidthMm,
  start: (sizer) => sizer.pick(JOINT_WIDTH, jointWidthMm(setting.process, setting.lineWidthMm)),
  absorbed: (kit) => absorbedBy(kit, setting.netlist, USUAL_JOINTS),
  slacks: () => ({}),
  movable: () => false,
  core(kit) {
    const bodies = elementsOf(setting).map(kit.body);
    const lengthsMm = bodies.map(({ xMm }) => xMm[1] - xMm[0]);
    return {
      lengthMm: sum(lengthsMm),
      terminals: IN_LINE,
      draw(sketch) {
        for (const [k, body] of bodies.entries()) body.draw(sketch.at(sum(lengthsMm.slice(0, k)) - body.xMm[0], 0));
      },
    };
  },
});

/** Shares of the wavelength at the top of the band. Tuning takes back a line's miss, and makes up for a joint. */
const MOST_MISS = 1 / 36;
export const LONG_JOINT = 1 / 12;

/** How much longer than it should be a strip is. */
interface Miss {
  readonly element: string;
  readonly mm: number;
}

/** The strip that its loops leave furthest past the miss that it may have, if any is. */
export function worstMiss({ missesMm }: Fit, { members }: Stock, process: Process): Miss | undefined {
  const pastMm = ({ element, mm }: Miss): number => {
    // A wider trace makes up for a longer inductor, but it starts too thin to make up for a shorter one.
    const stretchMm = mm > 0 ? (members.find((own) => own.element === element)?.strip?.stretchMm ?? 0) : 0;
    return Math.abs(mm) - Math.max(waveMm(process, MOST_MISS), stretchMm);
  };
  const misses = [...missesMm].map(([element, mm]) => ({ element, mm })).filter((own) => pastMm(own) > 0);
  return misses.length > 0 ? minBy(misses, (own) => -pastMm(own)) : undefined;
}

const missText = ({ element, mm }: Miss): string =>
  `no placement was found that has room for every part: in the best, ${element} is ${short(Math.abs(mm), 2)} mm too ${mm > 0 ? 'long' : 'short'}, which changes the circuit. ` +
  `Use a thinner substrate, whose strips are narrower and lie closer, or ${element.startsWith('T') ? 'lengthen that line by a wave' : 'buy that part'}.`;

/** The fit takes no account of pinned legs, so those are not the cause. */
function unfitText(pins: Dimensions): string {
  const names = Object.keys(pins).filter((name) => !isLeg(name));
  const mend =
    names.length > 0
      ? `Remove the pin${names.length > 1 ? 's' : ''} of ${listed(names)}`
      : 'Use a thinner substrate, whose strips are narrower and lie closer, or split the circuit between boards';
  return `with its parts at these sizes, no lengths of the placement's legs close its loops and keep the parts apart. ${mend}.`;
}

export class InPlacement implements Arrangement {
  readonly seats: Arrangement['seats'];
  readonly lineWidthMm: number;
  readonly choices: Arrangement['choices'];
  private readonly legs: readonly string[];
  private readonly hasJoints: boolean;
  private readonly known = new WeakMap<Kit, Placed>();

  constructor(
    private readonly setting: Setting,
    private readonly placement: Placement,
    readonly twins: ReadonlyMap<string, string>,
    /** Where it has just been found, and so can be fitted to other sizes of its parts. */
    private readonly found?: Found,
  ) {
    // A twin takes its part from the one that it mirrors, which must come first.
    this.seats = seatsOf(setting.netlist).sort(
      (a, b) => Number(twins.has(a.component.element)) - Number(twins.has(b.component.element)),
    );
    this.lineWidthMm = setting.lineWidthMm;
    this.choices = {
      placement: placementLines(placement),
      ...(twins.size > 0 && { twins: Object.fromEntries(twins) }),
    };
    const all = new Set(placement.abutments.flatMap(({ path }) => path?.legs ?? []));
    const isPair = (piece: string): boolean =>
      setting.netlist.components.some(({ element, kind }) => element === piece && kind === 'P');
    this.hasJoints = placement.abutments.some((own) => isJoint(own) && !endOnLines(own, isPair));
    this.legs = [...all].filter((leg) => !placement.free?.has(leg));
  }

  private readonly ownerOf = (element: string): string => this.twins.get(element) ?? element;

  private stock(kit: Kit, pins = {}): Stock {
    const isPinned = (element: string): boolean => `${this.ownerOf(element)}_length` in pins;
    return stockOf(kit, this.setting.netlist, this.setting.outlets, isPinned);
  }

  private isClosed({ dimensions }: Kit): boolean {
    return this.legs.every((leg) => leg in dimensions);
  }

  private placed(kit: Kit): Placed {
    const givenMm = (name: string): number => kit.dimensions[isLeg(name) ? name : `${name}_length`];
    if (!this.known.has(kit)) this.known.set(kit, new Placed(this.placement, this.stock(kit), this.ownerOf, givenMm));
    return this.known.get(kit) as Placed;
  }

  start(sizer: Sizer): void {
    if (this.hasJoints) sizer.pick(JOINT_WIDTH, jointWidthMm(this.setting.process, this.lineWidthMm));
    for (const leg of this.legs) sizer.drop(leg);
  }

  close(kit: Kit, sizer: Sizer): void {
    if (!this.found) contactsOf(this.placement, this.stock(kit));
    const open = this.legs.filter((leg) => !(leg in sizer.pins));
    if (open.length > 0) {
      if (!this.found) throw misplaced(`"dimensions" lacks ${open[0]}`);
      this.fit(this.found, this.stock(kit, sizer.pins), sizer);
    }
    for (const leg of this.legs) sizer.pick(leg, sizer.current[leg]);
    for (const name of this.placement.free ?? []) sizer.drop(isLeg(name) ? name : `${name}_length`);
    const collision = sizer.sound && this.placed(kit).collision();
    sizer.require(
      'its room',
      !collision,
      () => `with these dimensions ${collision}. Restore or remove the dimension that was pinned.`,
    );
  }

  private fit(found: Found, stock: Stock, sizer: Sizer): void {
    const refitted = found.refitted(stock);
    // A refused design still gets dimensions, so that all of its faults are told together.
    const fit = refitted ?? found.fit;
    for (const leg of this.legs) sizer.pick(leg, fit.legMm(leg));
    for (const [element, mm] of fit.stripsMm) if (!this.twins.has(element)) sizer.pick(`${element}_length`, mm);
    const miss = refitted && worstMiss(refitted, stock, this.setting.process);
    sizer.require('the placement', !!refitted && !miss, () => (miss ? missText(miss) : unfitText(sizer.pins)));
  }

  derived(kit: Kit): Kit['dimensions'] {
    const elements = [...(this.placement.free ?? [])].filter((name) => !isLeg(name));
    if (elements.length === 0 || !this.isClosed(kit)) return {};
    const { closing, rendering } = this.placed(kit);
    return Object.fromEntries(
      elements.map((own) => [`${own}_length`, rendering.lengthsMm[closing.names.indexOf(own)]]),
    );
  }

  absorbed(kit: Kit): Map<string, number> {
    const { netlist } = this.setting;
    const jointMm = jointMmOf(kit);
    if (!this.isClosed(kit)) {
      const stock = this.stock(kit);
      const legMm = (leg: string): number => this.found?.fit.legMm(leg) ?? leastMm(stock);
      const assembly = assembled(this.placement, new CircuitPieces(stock, this.placement));
      return absorbedBy(kit, netlist, jointsOf(assembly, legMm, jointMm));
    }
    // Until then a strip is sized as if straight, and the fit of the legs allows for its corners and junctions.
    const placed = this.placed(kit);
    const absorbed = absorbedBy(
      kit,
      netlist,
      jointsOf(placed.assembly, (leg) => placed.rendering.legMm(leg), jointMm),
    );
    for (const route of placed.assembly.routes.filter(({ path }) => path.element)) {
      const share = allowanceMm(route, placed.pieces) / placed.lengthMm(route);
      absorbed.set(route.element, (absorbed.get(route.element) ?? 0) + share * kit.value(route.element));
    }
    return absorbed;
  }

  warnings(kit: Kit): string[] {
    const { assembly, rendering } = this.placed(kit);
    const longestMm = longestJointMm(assembly, rendering.lengthsMm);
    if (longestMm <= waveMm(kit.process, LONG_JOINT)) return [];
    return [
      `its loops need joining traces of up to ${short(longestMm, 2)} mm, which is over λ/12 at the top of the band. The circuit has no such lines, so tuning may not make up for them`,
    ];
  }

  slacks(kit: Kit): Record<string, number> {
    return {
      ...(this.hasJoints && atLeast(kit.dimensions, Math.max(0.3, kit.process.rules.width), JOINT_WIDTH)),
      ...this.placed(kit).slacks(),
    };
  }

  /**
   * A leg that only keeps two parts apart, and is as short as can be, has nothing to give. A lead's always moves, since
   * it makes room for the parts that grow toward the feeds, and gives it back to a board at its limit.
   */
  movable(name: string, kit: Kit): boolean {
    if (!isLeg(name)) return true;
    const { closing, assembly, pieces } = this.placed(kit);
    const isLead = assembly.routes.some(({ element, path }) => element === LEAD && path.legs.includes(name));
    return closing.bound.has(name) || isLead || kit.dimensions[name] > leastMm(pieces.stock) + 0.01;
  }

  core(kit: Kit): Core {
    const isPrinted = elementsOf(this.setting).some(
      (element) => /^[LC]/.test(element) && kit.part(element).name !== 'chip',
    );
    const { terminals, ...core } = this.placed(kit).core(this.setting.netlist);
    const advice = [
      isPrinted && 'buy its inductors and capacitors, with "chips: all"',
      kit.process.top.heightMm > 0.6 && 'use a thinner substrate',
      terminals.length > 2 && 'lower board.feeds.pitch',
      'split the circuit between boards',
    ].filter(Boolean);
    return {
      ...core,
      terminals: terminals.map((own, k) => {
        const { isPad, widthMm } = this.setting.outlets[k];
        return isPad ? { ...own, padWidthMm: widthMm } : own;
      }),
      shorten: `That is the smallest placement found. To shrink it, ${advice.join('; or ')}.`,
    };
  }
}
