import type { BoardOptions } from '../../layout/core.js';
import { isSpacer, mainBoard } from '../../layout/stackup.js';
import { overNextPlane } from '../../parts/cut-out.js';
import { type Feed, type FeedWidths, unplacedFeeds } from '../../parts/feeds.js';
import type { Process } from '../../parts/process.js';
import { boardProcess, sizingProcess } from '../sizing-process.js';
import { drawnFor, type Spec } from '../spec.js';

export type Ports = readonly { readonly node: string; readonly impedanceOhm: number }[];

/** What one spec's frames have in common. */
export interface Framing {
  readonly options: BoardOptions;
  readonly process: Process;
  readonly hasSpacer: boolean;
  readonly holeInsetMm: number;
  /** One for each entry, which is the width of that port's pad if it has no feed. */
  unplacedFeeds(padWidthsMm: readonly (number | undefined)[]): Feed[];
}

export function framingOf(spec: Spec, ports: Ports, frequencyHz = spec.definition.centreHz(spec.targets)): Framing {
  const process = boardProcess(spec, frequencyHz);
  const hasSpacer = spec.stackup.some(isSpacer);
  const deep = overNextPlane(process, mainBoard(drawnFor(spec).stackup), (other) =>
    sizingProcess(spec, frequencyHz, other),
  );
  const widths = new Map<number, FeedWidths>();
  return {
    options: spec.board,
    process,
    hasSpacer,
    holeInsetMm: hasSpacer ? 3.2 : 2.5,
    unplacedFeeds: (padWidthsMm) =>
      unplacedFeeds(process, spec.board, padWidthsMm, ports, deep, spec.drawn?.ports, widths),
  };
}
