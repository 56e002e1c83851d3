// A file's microstrip parts as lines. A discontinuity has no part of its own: it lengthens the lines that meet it.
import { GROUND, isLine, type Typed } from '../../../circuit/netlist.js';
import { InputError } from '../../../errors.js';
import { clamp } from '../../../math/arrays.js';
import { DisjointSets } from '../../../math/disjoint-sets.js';
import type { Band } from '../../../network/band.js';
import type { Mode } from '../../../statics/microstrip-formulas.js';
import { formatQuantity, short } from '../../../text/units.js';
import { type Flat, type LineValues, type Microstrip, pairValues } from '../deck.js';
import { cardsAt, islandsOf, live, namesOf, renamed } from '../extract/graph.js';
import { bendSeconds, cross, type Excess, gap, openEndFarads, step, tee, viaHenries } from './discontinuities.js';
import { coplanarMode, pairModes, type Substrate, secondsPerMm, stripMode } from './lines.js';

type Strip = Flat & { readonly microstrip: Microstrip };

/** A bend that is shorter than this is only a discontinuity. */
const LEAST_BEND_MM = 0.3;
/** A tee's planes may lie beyond the far end of a short line, which then keeps this share of its delay. */
const LEAST_SHARE = 0.05;

const isStrip = (card: Flat): card is Strip => card.microstrip !== undefined;
const isBend = ({ microstrip }: Flat): boolean => microstrip?.shape === 'corner' || microstrip?.shape === 'mitre';
/** A fingerprint is taken of these values, so they must not hang on a machine's last digits. */
const rounded = (value: number): number => Number(value.toPrecision(6));

/** The frequency at which dispersion is taken: where the longest line is a quarter wave, within the file's sweep. */
function workingHz(strips: readonly Strip[], sweep?: Band): number {
  const delays = strips.map(
    ({ microstrip: { substrate, widthsMm, lengthMm = 0 } }) =>
      lengthMm * secondsPerMm(stripMode(substrate, widthsMm[0], 0)),
  );
  const hz = 0.25 / Math.max(1e-12, ...delays);
  return Number((sweep ? clamp(hz, sweep.fromHz, sweep.toHz) : hz).toPrecision(2));
}

/** The line that a part is, if it is one. A bend becomes a straight line of the same delay. */
function lineOf(card: Strip, hz: number): Flat | undefined {
  const { place, name, nodes, microstrip } = card;
  const { shape, substrate, widthsMm, gapMm = 0 } = microstrip;
  const [widthMm] = widthsMm;
  const single = stripMode(substrate, widthMm, hz);
  const lengthMm = isBend(card)
    ? Number((bendSeconds(substrate, widthMm, hz, shape === 'mitre') / secondsPerMm(single)).toFixed(3))
    : microstrip.lengthMm;
  if (!lengthMm || (isBend(card) && lengthMm < LEAST_BEND_MM)) return undefined;
  const along = (mode: Mode): LineValues => ({
    impedanceOhm: rounded(mode.impedanceOhm),
    seconds: lengthMm * secondsPerMm(mode),
  });
  const typed: Typed = { widthMm, lengthMm, ...(shape === 'pair' && { gapMm }) };
  if (shape === 'pair') {
    const [even, odd] = pairModes(substrate, widthMm, gapMm, hz).map(along);
    return { place, name, nodes, kind: 'P', ...pairValues(even, odd), typed, substrate };
  }
  const isCoplanar = shape === 'coplanar' || shape === 'backed coplanar';
  const { impedanceOhm, seconds } = along(
    isCoplanar ? coplanarMode(substrate, widthMm, gapMm, shape !== 'coplanar') : single,
  );
  return { place, name, nodes, kind: 'T', value: seconds, impedanceOhm, ...(!isCoplanar && { typed }), substrate };
}

/** A cross's through line is the one that leads to more ports. */
function crossExcess(card: Strip, cards: readonly Flat[], hz: number): Excess[] {
  const { substrate, widthsMm } = card.microstrip;
  const islands = islandsOf(cards.filter((other) => other !== card));
  const fed = new Set(
    cards.flatMap(({ kind, nodes }) => (kind === 'port' ? live(nodes).map((node) => islands.find(node)) : [])),
  );
  const [a, up, b, down] = card.nodes.map((node) => Number(fed.has(islands.find(node))));
  const turned = <T>(arms: readonly T[], by: number): T[] => arms.map((_, k) => arms[(k + by) % 4]);
  const by = Number(up + down > a + b);
  return turned(cross(substrate, turned(widthsMm, by), hz), 4 - by);
}

/** What a part that is no line adds at each of its nodes. */
function excessOf(card: Strip, cards: readonly Flat[], hz: number): Excess[] {
  const { shape, substrate, widthsMm, gapMm = 0 } = card.microstrip;
  if (shape === 'open') return [{ farads: openEndFarads(substrate, widthsMm[0], hz) }];
  if (shape === 'via') return [{ henries: viaHenries(substrate, widthsMm[0]) }];
  if (shape === 'step') return step(substrate, widthsMm, hz);
  if (shape === 'tee') return tee(substrate, widthsMm, hz);
  if (shape === 'cross') return crossExcess(card, cards, hz);
  if (shape === 'gap') return gap(substrate, widthsMm, gapMm, hz).ends;
  if (!isBend(card)) return [];
  const seconds = bendSeconds(substrate, widthsMm[0], hz, shape === 'mitre') / 2;
  return [{ seconds }, { seconds }];
}

function isLopsided(substrate: Substrate, widthsMm: readonly number[], hz: number): boolean {
  const [a, b, side] = widthsMm.map((mm) => stripMode(substrate, mm, hz).impedanceOhm);
  return Math.sqrt(a * b) > 2 * side;
}

/** The one delay of a pair takes the mean of what its two strips gain. */
function addedSeconds({ kind, impedanceOhm = 50 }: Flat, { seconds = 0, farads = 0, henries = 0 }: Excess): number {
  return (seconds + farads * impedanceOhm + henries / impedanceOhm) / (kind === 'P' ? 2 : 1);
}

export interface AsLines {
  readonly cards: readonly Flat[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The cards with no microstrip part left. Where nodes become one, any of `kept` keeps its name. */
export function withMicrostripsAsLines(written: readonly Flat[], kept: readonly string[], sweep?: Band): AsLines {
  const strips = written.filter(isStrip);
  if (strips.length === 0) return { cards: written, notes: [], warnings: [] };
  const hz = workingHz(strips, sweep);
  const cards = written.map((card) => (isStrip(card) && lineOf(card, hz)) || card);
  const joints = cards.filter(isStrip);
  const at = cardsAt(cards);
  const added = new Map<Flat, number>();
  const lumped = new Map<Flat, Flat>();
  const leftOut = new Set<Flat>();
  const joined = new DisjointSets<string>();
  for (const joint of joints) {
    const { place, name, nodes, microstrip } = joint;
    const { shape, substrate, widthsMm, gapMm = 0 } = microstrip;
    const beside = (node: string): Flat[] =>
      (node === GROUND ? [] : (at.get(node) ?? [])).filter((card) => card !== joint);
    const excess = excessOf(joint, cards, hz);
    if (shape === 'via' && !(beside(nodes[0]).length === 1 && isLine(beside(nodes[0])[0]) && nodes[1] === GROUND)) {
      lumped.set(joint, { place, name, nodes, kind: 'L', value: rounded(excess[0].henries as number) });
      continue;
    }
    if (shape === 'gap')
      lumped.set(joint, {
        place,
        name,
        nodes,
        kind: 'C',
        value: rounded(gap(substrate, widthsMm, gapMm, hz).seriesFarads),
      });
    else for (const node of nodes) joined.join(nodes[0], node);
    for (const [k, own] of excess.entries()) {
      // A short bend is part of the line on either side of it.
      const near = (isBend(joint) ? [nodes[k], nodes[1 - k]] : [nodes[k]]).flatMap(beside);
      const others = [...near, ...near.filter(isBend).flatMap((bend) => bend.nodes.flatMap(beside))];
      const line = others.find(isLine);
      // A step on a pair is mostly in the middle of a resonator, where there is no voltage to charge it.
      const counted = shape === 'step' && line?.kind === 'P' ? { ...own, farads: 0 } : own;
      if (line) added.set(line, (added.get(line) ?? 0) + addedSeconds(line, counted));
      // On a port it would only move the plane.
      else if (!others.some(({ kind }) => kind === 'port')) leftOut.add(joint);
    }
  }
  const names = new Map([GROUND, ...kept].toReversed().map((node) => [joined.find(node), node]));
  const parts = cards.flatMap((card): Flat | Flat[] => {
    if (isStrip(card)) return lumped.get(card) ?? [];
    if (!card.substrate && !added.has(card)) return card;
    const value = rounded(Math.max(card.value + (added.get(card) ?? 0), LEAST_SHARE * card.value));
    if (!Number.isFinite(value + (card.impedanceOhm ?? 0)))
      throw new InputError({
        ...card.place,
        message: `${card.name} has sizes far outside its model; check their units`,
      });
    const { modes } = card;
    return { ...card, value, ...(modes && { modes: { ...modes, skew: Number((modes.skew ?? 0).toFixed(5)) } }) };
  });

  const about = (some: readonly Flat[], text: (list: string) => string): string[] =>
    some.length > 0 ? [text(namesOf(some))] : [];
  const shaped = (...shapes: Microstrip['shape'][]): Strip[] =>
    strips.filter(({ microstrip }) => shapes.includes(microstrip.shape));
  const coplanar = parts.filter(({ substrate, typed }) => substrate && !typed);
  return {
    cards: renamed(parts, (node) => names.get(joined.find(node)) ?? joined.find(node)),
    notes: [
      `each microstrip is a lossless line with its impedance and delay at ${formatQuantity(hz, 'Hz', 2)}, by Hammerstad–Jensen with Kirschning–Jansen dispersion${shaped('pair').length > 0 ? ', and for a pair by a static method of moments' : ''}. Loss, and dispersion away from there, are left out`,
      ...about(
        joints.filter((joint) => !lumped.has(joint)),
        (list) =>
          `counted in the delays of the lines that they meet: ${list}. A junction's own susceptance is left out`,
      ),
      ...about(
        shaped('tee').filter(({ microstrip: { substrate, widthsMm } }) => isLopsided(substrate, widthsMm, hz)),
        (list) =>
          `the side arm has under half the impedance of the others, where a tee's closed form is poor, so the copper as typed may be far from the circuit: ${list}`,
      ),
      ...about([...leftOut], (list) => `left out on each side that meets no line: ${list}`),
      ...about(
        strips.filter(isBend),
        (list) => `drawn straight, with their delays, since the layout makes its own bends: ${list}`,
      ),
      ...about(shaped('gap'), (list) => `taken as capacitors, and printed as any other: ${list}`),
      ...about(shaped('via'), (list) => `taken as their inductance, and drilled as the board's other vias: ${list}`),
    ],
    warnings: coplanar.map(
      ({ name, impedanceOhm = 0 }) =>
        `${name} is a coplanar line, and is printed as a microstrip with its delay and its ${short(impedanceOhm, 3)} ohm, by conformal mapping`,
    ),
  };
}
