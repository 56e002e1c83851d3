import type { Rules } from '../layout/rules.js';
import { mainBoard } from '../layout/stackup.js';
import { type Process, processOf } from '../parts/process.js';
import { THICK } from '../process/fabrication.js';
import { drawnFor, type Spec } from './spec.js';

/** A pin of these asks for the paper's anchored plates, whatever the rules allow. The checks then judge its vias. */
const ANCHORS = ['plateDrill', 'landLength'];

const withAnchors = (rules: Rules, { dimensions }: Spec): Rules =>
  ANCHORS.some((name) => name in dimensions) ? { ...rules, drillSpans: [...rules.drillSpans, 'blind'] } : rules;

/** What a spec's parts are sized in, on its whole stack or on a part of it. */
export function sizingProcess(spec: Spec, frequencyHz: number, stackup = drawnFor(spec).stackup): Process {
  const { rules, process } = drawnFor(spec);
  const fabrication = spec.definition.ignoresErrors ? { ...process, errors: THICK.errors } : process;
  return processOf(stackup, withAnchors(rules, spec), frequencyHz, fabrication, spec.definition.vias?.(spec));
}

/** A search draws one spec again and again, and slow models are remembered by their process. */
const boards = new WeakMap<Spec, Process>();

/** The same for feeds, which lie mostly outside any spacer and film. */
export function boardProcess(spec: Spec, frequencyHz: number): Process {
  const known = boards.get(spec);
  const process =
    known?.frequencyHz === frequencyHz ? known : sizingProcess(spec, frequencyHz, mainBoard(drawnFor(spec).stackup));
  boards.set(spec, process);
  return process;
}
