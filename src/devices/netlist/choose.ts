import { DesignError } from '../../errors.js';
import { floatingCapacitance, LEAST_FLOATING, mustFloat } from '../../parts/floating-plate.js';
import { plateCapacitance } from '../../parts/plate-capacitor.js';
import type { Process } from '../../parts/process.js';
import { shortedStubInductance } from '../../parts/shorted-stub.js';
import { seriesStripInductance } from '../../parts/strip-inductor.js';
import { viaInductance } from '../../parts/via.js';
import { fingers, floating, plates } from './capacitor-forms.js';
import { bypass, chipResistor, shortedResistor } from './chip-forms.js';
import type { Position } from './forms.js';
import { type Form, type Site, traceWidthMm, waveMm } from './forms.js';
import { patch, shortedLine, shortedMeander, stub, via } from './grounded-forms.js';
import { line, meander, strip, transmissionLine } from './series-forms.js';

export const PART_NAMES = [
  'plates',
  'floating',
  'fingers',
  'patch',
  'line',
  'strip',
  'meander',
  'via',
  'stub',
  'chip',
] as const;
/** What `parts` may say of an element. A loss is not printed. */
export const PART_CHOICES = [...PART_NAMES, 'loss'] as const;
export type PartName = (typeof PART_NAMES)[number];
/** The spec's own choices, by element. */
export type Parts = Readonly<Record<string, PartName | undefined>>;

export interface Choice {
  readonly part: PartName;
  readonly form: Form;
  readonly why: string;
}

function options({ component, process }: Site, position: Position): Partial<Record<PartName, Form>> {
  if ('bypass' in component) return { chip: bypass };
  if (component.kind === 'R') return { chip: position === 'through' ? chipResistor : shortedResistor };
  if (component.kind === 'T')
    return { line: position === 'through' || component.open ? transmissionLine : shortedLine };
  if (component.kind === 'C' && position !== 'through') return { patch };
  if (component.kind === 'C')
    return { ...(process.plate.level > 0 && { ...(!mustFloat(process) && { plates }), floating }), fingers };
  if (position === 'through') return { line, strip, meander };
  return { ...(position === 'shunt' && { via }), stub, meander: shortedMeander };
}

function natural({ component, process, lineWidthMm, inLane }: Site, position: Position): [PartName, string] {
  const { kind, value } = component;
  if ('bypass' in component) return ['chip', "it holds a supply's pad at the ground"];
  if (kind === 'R') return ['chip', 'copper has no resistance to speak of'];
  if (kind === 'T') return ['line', 'it is a line'];
  if (kind === 'C') {
    if (position !== 'through') return ['patch', 'it ends on the ground plane'];
    if (process.plate.level === 0) return ['fingers', 'the stack has no inner layer for a plate'];
    if (mustFloat(process))
      return value >= floatingCapacitance(process, { ...LEAST_FLOATING, gapMm: 0.2 }) * 1.1
        ? ['floating', 'the rules allow no blind via to join a plate by']
        : ['fingers', 'the smallest sound floating plate is larger'];
    const least = plateCapacitance(process, { widthMm: 1.2, gapMm: 0.2, overlapMm: 0.4 });
    return value >= least
      ? ['plates', 'plates resonate far higher than fingers']
      : ['fingers', 'the smallest sound plate is larger'];
  }
  const widthMm = traceWidthMm(process);
  if (position === 'through') {
    if (value < seriesStripInductance(process, widthMm, 0.8))
      return ['line', 'what the joining copper leaves of it is too small for a thin trace'];
    const straight = value <= seriesStripInductance(process, widthMm, inLane ? 4 : waveMm(process, 1 / 6));
    return straight
      ? ['strip', 'a straight trace is short enough']
      : [
          'meander',
          `a straight trace would be ${inLane ? 'longer than its neighbour' : 'over λ/6 at the top of the band'}`,
        ];
  }
  if (position === 'shunt' && value <= viaInductance(process, process.rules.drill, lineWidthMm))
    return ['via', 'a via alone is enough'];
  const longest = shortedStubInductance(process, { widthMm: 0.3, lengthMm: waveMm(process, 1 / 7), drillMm: 0.35 });
  return value <= longest
    ? ['stub', 'a via needs a trace to reach it']
    : ['meander', 'a straight stub would be over λ/7 at the top of the band'];
}

export function choose(site: Site, position: Position, asked?: PartName): Choice {
  const forms = options(site, position);
  const [part, why] = asked ? [asked, 'the spec asks for it'] : natural(site, position);
  const form = forms[part];
  if (!form)
    throw new DesignError(
      `${site.component.element} cannot be printed as ${part} where it stands, with this stack and these rules. Use ${Object.keys(forms).join(' or ')}.`,
    );
  return { part, form, why };
}

/** What to change when a value is under, and when it is over, what its part can give. */
export function adviceFor(part: PartName, { plate }: Process): [string, string] {
  const other =
    part === 'fingers' && plate.level === 0
      ? 'a stack with an inner layer, whose plates give more'
      : part === 'patch'
        ? 'a thinner substrate or one of higher εr'
        : 'another part or stackup';
  return [
    'To keep the circuit, ask for another part, or use another stackup.',
    `A larger part would resonate near the top of targets.band. To keep the circuit, end that band lower, or use ${other}; or else buy that part.`,
  ];
}
